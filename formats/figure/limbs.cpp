// Every three joints along a chain are scored as a limb, and the best two that mirror each other are taken. A
// limb is long, its bones are of like length, it moves skin, and it passes over no joint but a twist bone's.
// A leg goes down to the floor, and an arm starts above the legs and does not point up. Names add to the
// score, by enough to settle a doubt, and are not needed.
//
// Scores are logarithms of odds, roughly: 0.7 is what twice the length is worth.

#include "figure/limbs.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>

#include "build/model/skeleton_pose.hpp"

namespace qam::detail {
namespace {

constexpr std::size_t kMostStepsInABone = 5;
constexpr std::size_t kShortList = 160;

using LimbParts = std::array<unsigned, 3>;

class LimbSearch {
 public:
  /// `suits` scores a limb's place in the body, or rules it out.
  LimbSearch(const Body& body, LimbParts parts, std::function<std::optional<float>(const LimbJoints&)> suits)
      : body_(body), parts_(parts), suits_(std::move(suits)) {}

  std::optional<LimbPair> run() {
    for (std::size_t i = 0; i < body_.joints().size(); ++i) {
      const JointId end(i);
      if (!body_.isReal(end) || body_.matters(end) || isEndMarker(end))
        forEachAbove(end, [&](JointId lower) { consider(lower, end); });
      if (body_.isReal(end) && body_.matters(end) && hangsLoose(end)) looseEnds_.push_back(end);
    }
    for (std::size_t i = 0; i < body_.realCount(); ++i) {
      if (!isLastBone(JointId(i))) continue;
      for (const JointId end : looseEnds_) {
        if (!body_.holds(end, JointId(i)) && !body_.holds(JointId(i), end)) consider(JointId(i), end);
      }
    }
    shorten();
    return bestPair();
  }

 private:
  void forEachAbove(JointId joint, const auto& visit) const {
    for (std::size_t step = 0; step < kMostStepsInABone && body_.parentOf(joint); ++step) {
      joint = body_.parentOf(joint);
      visit(joint);
    }
  }

  /// A joint with no skin that only marks where its parent's bone ends, or holds the meshes of the next.
  [[nodiscard]] bool isEndMarker(JointId joint) const {
    const JointId parent = body_.parentOf(joint);
    return parent && body_.matters(parent);
  }

  /// No bone follows it but its own twist bones, which do not fork.
  [[nodiscard]] bool isLastBone(JointId joint) const {
    if (!body_.matters(joint) || looseEnds_.size() > kShortList) return false;
    const auto isEnd = [&](JointId child) {
      return body_.hasSkin() ? body_.reachOf(child) == 0 : body_.childrenOf(child).empty();
    };
    return std::ranges::all_of(body_.childrenOf(joint), isEnd);
  }

  /// A foot or a hand that an animator placed by IK hangs from the root or from a control.
  [[nodiscard]] bool hangsLoose(JointId joint) const {
    if (!body_.hasSkin())
      return body_.hint(joint).names(parts_[2]) &&
             !body_.hint(body_.parentOf(joint) ? body_.parentOf(joint) : joint).names(parts_[1]);
    JointId above = body_.parentOf(joint);
    while (above && body_.ownSkin(above) == 0) above = body_.parentOf(above);
    const bool isEnd = body_.ownSkin(joint) > 0 && body_.reachOf(joint) < 0.2f * body_.size();
    return isEnd && (!above || body_.carriedSkin(above) > 0.7f);
  }

  void consider(JointId lower, JointId end) {
    forEachAbove(lower, [&](JointId upper) {
      LimbJoints limb{upper, lower, end};
      const float shorter = std::min(body_.distance(upper, lower), body_.distance(lower, end));
      if (!body_.isReal(upper) || !body_.matters(upper) || !(shorter > 0.01f * body_.size())) return;
      if (!body_.holds(lower, end) && body_.holds(upper, end)) return;
      const std::optional<float> place = suits_(limb);
      if (!place) return;
      limb.score = *place + shapeScore(limb) + boneScore(upper, lower) + endScore(limb) + nameScore(limb);
      if (std::isfinite(limb.score)) limbs_.push_back(limb);
      if (limbs_.size() > 16 * kShortList) shorten();
    });
  }

  [[nodiscard]] float shapeScore(const LimbJoints& limb) const {
    const float first = body_.distance(limb.upper, limb.lower);
    const float second = body_.distance(limb.lower, limb.end);
    const float beyond = std::clamp(body_.reachOf(limb.end) / second - 1, 0.0f, 0.6f);
    return std::log((first + second) / body_.size()) - std::abs(std::log(first / second)) - beyond;
  }

  /// For the bone from `top` to `bottom`. A twist bone lies on it, most often at its middle.
  [[nodiscard]] float boneScore(JointId top, JointId bottom) const {
    const glm::vec3 bone = body_.placeOf(bottom) - body_.placeOf(top);
    const bool isBare =
        body_.hasSkin() && body_.isReal(top) && body_.carriedSkin(top) <= body_.carriedSkin(bottom);
    float score = isBare ? -1.5f : 0;
    for (JointId passed = body_.parentOf(bottom); passed != top; passed = body_.parentOf(passed)) {
      if (!body_.isReal(passed)) continue;
      const glm::vec3 offset = body_.placeOf(passed) - body_.placeOf(top);
      const float along = glm::dot(offset, bone) / glm::dot(bone, bone);
      const float aside = glm::length(offset - bone * std::clamp(along, 0.0f, 1.0f)) / glm::length(bone);
      const bool isEven = std::abs(along * 6 - std::round(along * 6)) < 0.1f && aside < 0.02f;
      const float doubt = along > 0.25f && along < 0.7f ? 0.3f : 0.5f;
      score -= (isEven && doubt < 0.5f ? 0.1f : doubt) + std::min(2 * aside, 0.7f) +
               (forksAt(passed) > 2 ? 0.5f : 0);
    }
    return score;
  }

  [[nodiscard]] std::ptrdiff_t forksAt(JointId joint) const {
    return std::ranges::count_if(body_.childrenOf(joint),
                                 [&](JointId child) { return body_.matters(child); });
  }

  [[nodiscard]] float endScore(const LimbJoints& limb) const {
    if (!body_.isReal(limb.lower)) return -0.9f;
    if (!body_.holds(limb.lower, limb.end)) {
      const glm::vec3 bone = body_.placeOf(limb.end) - body_.placeOf(limb.lower);
      const glm::vec3 skin = body_.skinCentreOf(limb.lower) - body_.placeOf(limb.lower);
      const bool strays =
          body_.hasSkin() && glm::dot(bone, skin) < 0.5f * glm::length(bone) * glm::length(skin);
      // What hangs from the bone must stop short of the end, or else that is the limb's end.
      const auto stopsShort = [&](JointId child) {
        const glm::vec3 offset = body_.placeOf(child) - body_.placeOf(limb.lower);
        return !body_.matters(child) || glm::length(offset) < 0.8f * glm::length(bone) || !body_.hasSkin();
      };
      return strays || !std::ranges::all_of(body_.childrenOf(limb.lower), stopsShort) ? -1.5f : 0;
    }
    float score = boneScore(limb.lower, limb.end);
    if (!body_.matters(limb.end)) score -= 0.4f;
    if (parts_[2] == kHand && forksAt(limb.end) > 2) score += 0.5f;
    return score;
  }

  [[nodiscard]] float nameScore(const LimbJoints& limb) const {
    float score = 0;
    for (const auto& [joint, part] :
         {std::pair(limb.upper, parts_[0]), {limb.lower, parts_[1]}, {limb.end, parts_[2]}}) {
      const NameHint& hint = body_.hint(joint);
      if (hint.isControl) score -= 0.7f;
      if (hint.names(part)) {
        score += std::has_single_bit(hint.parts) ? 1 : 0.6f;
      } else if (hint.parts != 0 && (body_.matters(joint) &&
                                     (joint != limb.end || body_.hasSkin() || hint.parts != kOtherPart))) {
        score -= 1;
      }
    }
    return score;
  }

  void shorten() {
    std::ranges::stable_sort(limbs_, std::greater(), &LimbJoints::score);
    limbs_.resize(std::min(limbs_.size(), kShortList));
  }

  /// Lengths are compared, and not places, since the stance may not be symmetric.
  [[nodiscard]] std::optional<float> mirrorScore(const LimbJoints& a, const LimbJoints& b) const {
    if (body_.holds(a.upper, b.upper) || body_.holds(b.upper, a.upper) || a.end == b.end) return std::nullopt;
    const auto bonesOf = [&](const LimbJoints& limb) {
      return glm::vec2(body_.distance(limb.upper, limb.lower), body_.distance(limb.lower, limb.end));
    };
    const float length = bonesOf(a).x + bonesOf(a).y;
    const float mismatch = glm::length(bonesOf(a) - bonesOf(b)) / length;
    const auto sideOf = [&](const LimbJoints& limb) { return body_.hint(limb.upper).side; };
    const glm::vec3 across = body_.placeOf(a.upper) - body_.placeOf(b.upper);
    const bool isLoose = (sideOf(a) != Side::Centre && sideOf(b) != Side::Centre) || !body_.isReal(a.end);
    if (mismatch > (isLoose ? 0.25f : 0.08f) || body_.isReal(a.lower) != body_.isReal(b.lower) ||
        body_.isReal(a.end) != body_.isReal(b.end))
      return std::nullopt;
    float score = -4 * mismatch - std::abs(across.y) / length;
    // A clavicle, or a bone that leads out to a hip, starts near the middle.
    if (glm::length(across) < (parts_[2] == kHand ? 0.25f : 0.05f) * length) score -= 1;
    if (sideOf(a) != Side::Centre && sideOf(b) != Side::Centre) score += sideOf(a) == sideOf(b) ? -2 : 0.3f;
    // Twins hang alike from where their chains part.
    const JointId fork = commonAncestor(body_.joints(), a.upper, b.upper);
    if (!fork) return score;
    score -= std::abs(body_.distance(fork, a.upper) - body_.distance(fork, b.upper)) / length;
    // A leg of three bones starts at the top one.
    const JointId above = body_.parentOf(a.upper);
    if (parts_[2] == kFoot && above != fork && body_.ownSkin(above) > 0)
      score -= 3 * std::max((body_.placeOf(above).y - body_.placeOf(a.upper).y) / length - 0.15f, 0.0f);
    return score;
  }

  [[nodiscard]] std::optional<LimbPair> bestPair() const {
    std::optional<LimbPair> best;
    for (std::size_t i = 0; i < limbs_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const std::optional<float> mirror = mirrorScore(limbs_[j], limbs_[i]);
        const float score = (limbs_[i].score + limbs_[j].score) / 2 + mirror.value_or(0);
        if (mirror && (!best || score > best->score)) best = LimbPair{{limbs_[j], limbs_[i]}, score};
      }
    }
    return best;
  }

  const Body& body_;
  LimbParts parts_;
  std::function<std::optional<float>(const LimbJoints&)> suits_;
  std::vector<JointId> looseEnds_;
  std::vector<LimbJoints> limbs_;
};

float lengthOf(const LimbJoints& limb, const Body& body) {
  return body.distance(limb.upper, limb.lower) + body.distance(limb.lower, limb.end);
}

bool overlaps(const LimbJoints& limb, const LimbPair& pair, const Body& body) {
  return std::ranges::any_of(pair.limbs, [&](const LimbJoints& other) {
    const auto isInIt = [&](JointId joint) {
      return body.holds(other.upper, joint) || body.holds(other.end, joint);
    };
    return isInIt(limb.upper) || isInIt(limb.end) || body.holds(limb.upper, other.upper);
  });
}

/// From -1 for straight down to 1 for straight up.
float riseOf(const LimbJoints& limb, const Body& body) {
  return (body.placeOf(limb.end).y - body.placeOf(limb.upper).y) / lengthOf(limb, body);
}

}  // namespace

std::optional<LimbPair> findLegs(const Body& body, const std::optional<LimbPair>& other) {
  const auto suits = [&](const LimbJoints& limb) -> std::optional<float> {
    if (other && overlaps(limb, *other, body)) return std::nullopt;
    const float aboveFloor = (body.placeOf(limb.end).y - body.floor()) / body.size();
    const bool isNamed = body.hint(limb.upper).names(kThigh) && body.hint(limb.lower).names(kShin);
    if (!isNamed && (riseOf(limb, body) > -0.4f || aboveFloor > 0.35f)) return std::nullopt;
    const float gap = std::clamp((body.bottomOf(limb.end) - body.floor()) / lengthOf(limb, body), 0.0f, 0.5f);
    return -2 * (1 + riseOf(limb, body)) - 3 * std::max(aboveFloor - 0.15f, 0.0f) - 3 * gap;
  };
  return LimbSearch(body, {kThigh, kShin, kFoot}, suits).run();
}

std::optional<LimbPair> findArms(const Body& body, const LimbPair& legs) {
  const float hipHeight = body.placeOf(legs.limbs[0].upper).y;
  const float leg = lengthOf(legs.limbs[0], body);
  const auto suits = [&](const LimbJoints& limb) -> std::optional<float> {
    if (overlaps(limb, legs, body)) return std::nullopt;
    const float height = (body.placeOf(limb.upper).y - hipHeight) / leg;
    const bool isNamed = body.hint(limb.upper).names(kUpperArm) && body.hint(limb.lower).names(kForearm);
    if (!isNamed && (height < 0.25f || lengthOf(limb, body) < 0.25f * leg)) return std::nullopt;
    // Ears, horns and pigtails start higher than shoulders do.
    return -3 * std::max(riseOf(limb, body) - 0.2f, 0.0f) - 0.8f * std::max(height - 0.8f, 0.0f);
  };
  return LimbSearch(body, {kUpperArm, kForearm, kHand}, suits).run();
}

}  // namespace qam::detail
