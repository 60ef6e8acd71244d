#include "figure/humanoid.hpp"

#include <algorithm>
#include <cmath>

#include "build/model/skeleton_pose.hpp"

namespace qam::detail {
namespace {

class PartFinder {
 public:
  PartFinder(const Body& body, const LimbPair& legs, const std::optional<LimbPair>& arms)
      : body_(body), legs_(legs.limbs), arms_(arms ? arms->limbs : std::array<LimbJoints, 2>()) {}

  Humanoid run() {
    sortSides();
    for (std::size_t side = 0; side < 2; ++side) figure_.halves[side] = halfOf(side);
    figure_.head = findHead();
    figure_.neck = findNeck();
    figure_.hips = findHips();
    findSpine(body_, figure_);
    return figure_;
  }

 private:
  [[nodiscard]] glm::vec3 between(const std::array<LimbJoints, 2>& limbs) const {
    return (body_.placeOf(limbs[0].upper) + body_.placeOf(limbs[1].upper)) / 2.0f;
  }
  [[nodiscard]] glm::vec3 across(const std::array<LimbJoints, 2>& limbs) const {
    return body_.placeOf(limbs[0].upper) - body_.placeOf(limbs[1].upper);
  }
  [[nodiscard]] float legLength() const {
    return body_.distance(legs_[0].upper, legs_[0].lower) + body_.distance(legs_[0].lower, legs_[0].end);
  }

  /// Positive if the names say that the first is the left one, negative if the second, or 0.
  [[nodiscard]] int namedOrder(const std::array<LimbJoints, 2>& limbs) const {
    const auto leftness = [&](const LimbJoints& limb) {
      const Side side = body_.hint(limb.upper).side;
      return (side == Side::Left ? 1 : 0) - (side == Side::Right ? 1 : 0);
    };
    return leftness(limbs[0]) - leftness(limbs[1]);
  }

  /// How far a foot and a knee reach along `forward`, in legs.
  [[nodiscard]] glm::vec2 leanOf(const LimbJoints& leg, const glm::vec3& forward) const {
    const JointId toes = findToes(leg.end);
    glm::vec3 foot = body_.ownSkin(leg.end) > 0 ? body_.skinCentreOf(leg.end) : body_.placeOf(leg.end);
    if (!body_.hasSkin() && !body_.childrenOf(leg.end).empty())
      foot = body_.placeOf(body_.childrenOf(leg.end)[0]);
    if (toes) foot = body_.placeOf(toes);
    const glm::vec3 knee =
        body_.placeOf(leg.lower) - (body_.placeOf(leg.upper) + body_.placeOf(leg.end)) / 2.0f;
    return glm::vec2(glm::dot(foot - body_.placeOf(leg.end), forward), glm::dot(knee, forward)) / legLength();
  }

  /// Feet and knees point forwards. Some rigs are named as their author saw them, so that counts before names
  /// where it is plain. With no sign at all, a figure faces +Z.
  void sortSides() {
    const glm::vec3 line =
        across(legs_) + body_.placeOf(legs_[0].lower) * 0.01f - body_.placeOf(legs_[1].lower) * 0.01f;
    const glm::vec3 forward = glm::vec3(-line.z, 0, line.x) / std::max(glm::length(line), 1e-12f);
    const glm::vec2 first = leanOf(legs_[0], forward);
    const glm::vec2 second = leanOf(legs_[1], forward);
    const glm::vec2 lean = (first + second) / 2.0f;
    const bool isPlain = std::abs(lean.x) > 0.06f && first.x * second.x > 0 && lean.x * lean.y > -1e-4f;
    auto order = static_cast<float>(namedOrder(legs_));
    const bool isSure = isPlain && (lean.x * forward.z > 0 || findToes(legs_[0].end));
    if (isSure || order == 0) order = lean.x + lean.y + 0.02f * forward.z;
    if (order < 0) std::swap(legs_[0], legs_[1]);
    if (!arms_[0].upper) return;
    const int names = namedOrder(legs_) * namedOrder(arms_);
    if (names != 0 ? names < 0 : glm::dot(across(arms_), across(legs_)) < 0) std::swap(arms_[0], arms_[1]);
  }

  [[nodiscard]] Humanoid::Half halfOf(std::size_t side) const {
    const LimbJoints& leg = legs_[side];
    const LimbJoints& arm = arms_[side];
    Humanoid::Half half{leg.upper,          leg.lower, leg.end,   findToes(leg.end),
                        findClavicle(side), arm.upper, arm.lower, arm.end};
    for (std::size_t finger = 0; finger < half.fingers.size(); ++finger) {
      // Where each finger has a palm bone, only one of those is the hand, so the search starts at the
      // forearm.
      JointId base = body_.holds(half.lowerArm, half.hand) ? half.lowerArm : half.hand;
      for (JointId& joint : half.fingers[finger])
        base = joint = namedBelow(base, kThumb << finger, half.hand);
    }
    return half;
  }

  [[nodiscard]] JointId namedBelow(JointId top, unsigned part, JointId except = {}) const {
    for (std::size_t i = top ? top.index() + 1 : SIZE_MAX; i < body_.realCount(); ++i) {
      const JointId joint(i);
      const NameHint& hint = body_.hint(joint);
      if (hint.names(part) && !hint.isControl && joint != except && body_.holds(top, joint)) return joint;
    }
    return {};
  }

  /// Of a run of joints that are named alike, such as a bone and its twist bone, the top one.
  [[nodiscard]] JointId namedAbove(JointId joint, unsigned part, bool isSided = false) const {
    const auto fits = [&](JointId up) {
      return up && body_.hint(up).names(part) && (body_.hint(up).side != Side::Centre) == isSided;
    };
    JointId up = body_.parentOf(joint);
    while (up && !fits(up)) up = body_.parentOf(up);
    while (fits(body_.parentOf(up))) up = body_.parentOf(up);
    return up;
  }

  [[nodiscard]] JointId findToes(JointId foot) const {
    if (const JointId named = namedBelow(foot, kToes)) return named;
    JointId best;
    for (const JointId child : body_.childrenOf(foot)) {
      const bool isBone = body_.hasSkin() ? body_.matters(child) : !body_.childrenOf(child).empty();
      const bool isApart = body_.distance(child, foot) > 0.03f * legLength();
      if (isBone && isApart && (!best || body_.carriedSkin(child) > body_.carriedSkin(best))) best = child;
    }
    return best;
  }

  [[nodiscard]] JointId findClavicle(std::size_t side) const {
    JointId top;
    for (JointId up = body_.parentOf(arms_[side].upper); up && !body_.holds(up, arms_[1 - side].upper);
         up = body_.parentOf(up)) {
      const bool isNear = body_.distance(up, arms_[side].upper) < glm::length(across(arms_));
      if (isNear && !(top && body_.hint(top).parts == kClavicle)) top = up;
    }
    return top;
  }

  [[nodiscard]] bool isOfALimb(JointId joint) const {
    return std::ranges::any_of(std::array{legs_[0], legs_[1], arms_[0], arms_[1]},
                               [&](const LimbJoints& limb) {
                                 return body_.holds(limb.upper, joint) || body_.holds(limb.end, joint) ||
                                        body_.holds(joint, limb.upper);
                               });
  }

  /// The joint with that name that carries most. With no skin it is the deepest, since controls hang near the
  /// root.
  [[nodiscard]] JointId findNamedHead() const {
    const auto rankOf = [&](JointId joint) {
      int depth = 0;
      for (JointId up = joint; up; up = body_.parentOf(up)) ++depth;
      return std::tuple(!body_.hint(joint).isControl, body_.ownSkin(joint) > 0, depth);
    };
    JointId best;
    for (std::size_t i = 0; i < body_.realCount(); ++i) {
      const JointId joint(i);
      if (!body_.hint(joint).names(kHead) || body_.hint(joint).side != Side::Centre || !body_.matters(joint))
        continue;
      const bool onlyHoldsIt = best && body_.ownSkin(best) == 0 &&
                               body_.distance(best, joint) < 0.01f * legLength() &&
                               body_.childrenOf(best).size() == 1 && !body_.childrenOf(joint).empty();
      if (body_.holds(best, joint) && !onlyHoldsIt) continue;
      if (!isOfALimb(joint) && (!best || rankOf(joint) > rankOf(best))) best = joint;
    }
    return best;
  }

  /// Of the branches that rise between the shoulders, the one with most in it. The head is where that branch
  /// forks or has most of its skin.
  [[nodiscard]] JointId findHead() const {
    if (const JointId named = findNamedHead(); named || !arms_[0].upper) return named;
    const auto weightOf = [&](JointId joint) {
      return body_.hasSkin() ? body_.carriedSkin(joint) : body_.reachOf(joint) + 1e-6f;
    };
    JointId head;
    for (std::size_t i = 0; i < body_.realCount(); ++i) {
      const JointId joint(i);
      const glm::vec3 offset = body_.placeOf(joint) - between(arms_);
      const bool isCentral =
          std::abs(glm::dot(offset, across(arms_))) < 0.15f * glm::dot(across(arms_), across(arms_));
      const bool rises = offset.y > -0.1f * legLength() && glm::length(offset) < 2 * legLength();
      if (isCentral && rises && body_.matters(joint) && (!head || weightOf(joint) > weightOf(head)) &&
          !isOfALimb(joint))
        head = joint;
    }
    for (int steps = 0; head; ++steps) {
      const std::span<const JointId> children = body_.childrenOf(head);
      if (children.empty()) break;
      const JointId next = std::ranges::max(children, {}, weightOf);
      const bool isEnd = body_.childrenOf(next).empty() && steps > 0;
      if (body_.hasSkin() ? weightOf(next) < 0.6f * weightOf(head) : children.size() > 1 || isEnd) break;
      head = next;
    }
    return head;
  }

  [[nodiscard]] JointId findNeck() const {
    if (const JointId named = namedAbove(figure_.head, kNeck)) return named;
    JointId neck;
    const float lowest = arms_[0].upper ? between(arms_).y - 0.05f * legLength() : INFINITY;
    for (JointId up = body_.parentOf(figure_.head); up && !isOfALimb(up) && body_.placeOf(up).y > lowest;
         up = body_.parentOf(up))
      neck = up;
    return neck;
  }

  [[nodiscard]] JointId findHips() const {
    const std::span<const Joint> joints = body_.joints();
    // A 3ds Max biped hangs its thighs on the spine, so the name counts before the fork.
    const JointId fork = commonAncestor(joints, legs_[0].upper, legs_[1].upper);
    const JointId named = fork && body_.hint(fork).names(kHips) ? fork : namedAbove(fork, kHips);
    const JointId ofLegs = named ? named : fork;
    const JointId chest = commonAncestor(joints, arms_[0].upper, arms_[1].upper);
    const auto distanceOf = [&](JointId joint) {
      return joint ? glm::distance(body_.placeOf(joint), between(legs_)) : INFINITY;
    };
    const auto isNear = [&](JointId joint) { return distanceOf(joint) < 0.5f * legLength(); };
    for (const JointId top : {figure_.head, chest}) {
      const JointId meeting = commonAncestor(joints, ofLegs, top);
      if (isNear(meeting)) return meeting;
      // In a control rig the legs and the trunk may meet only at the root. Then it is a joint of the trunk.
      JointId nearest;
      for (JointId up = body_.parentOf(top); up && up != meeting; up = body_.parentOf(up)) {
        if (distanceOf(up) <= distanceOf(nearest)) nearest = up;
      }
      if (isNear(nearest)) return nearest;
    }
    // Or it is the root, or a body that stands on the floor.
    const JointId top = chest ? chest : figure_.head;
    return top && !isNear(ofLegs) ? commonAncestor(joints, ofLegs, top) : ofLegs;
  }

  const Body& body_;
  std::array<LimbJoints, 2> legs_;
  std::array<LimbJoints, 2> arms_;  // With no joints if there are none.
  Humanoid figure_;
};

}  // namespace

Humanoid::operator bool() const {
  return hips &&
         std::ranges::all_of(halves, [](const Half& h) { return h.upperLeg && h.lowerLeg && h.foot; });
}

bool Humanoid::hasArms() const {
  return std::ranges::all_of(halves, [](const Half& h) { return h.upperArm && h.lowerArm && h.hand; });
}

JointId Humanoid::top() const {
  if (head || neck) return head ? head : neck;
  return spine.empty() ? hips : spine.back();
}

std::vector<JointId*> Humanoid::parts() {
  std::vector<JointId*> all{&hips, &neck, &head};
  for (Half& h : halves) {
    all.insert(all.end(),
               {&h.upperLeg, &h.lowerLeg, &h.foot, &h.toes, &h.clavicle, &h.upperArm, &h.lowerArm, &h.hand});
    for (auto& finger : h.fingers) {
      for (JointId& joint : finger) all.push_back(&joint);
    }
  }
  return all;
}

Humanoid completeHumanoid(const Body& body, const LimbPair& legs, const std::optional<LimbPair>& arms) {
  return PartFinder(body, legs, arms).run();
}

Humanoid humanoidOf(const Body& body, const std::map<std::string, JointId>& bones) {
  // In the order of `Humanoid::parts`.
  std::vector<std::string> names{"hips", "neck", "head"};
  for (const std::string side : {"left", "right"}) {
    for (const char* part : {"UpperLeg", "LowerLeg", "Foot", "Toes", "Shoulder", "UpperArm", "LowerArm",
                             "Hand", "ThumbMetacarpal", "ThumbProximal", "ThumbDistal"})
      names.push_back(side + part);
    for (const char* finger : {"Index", "Middle", "Ring", "Little"}) {
      for (const char* bone : {"Proximal", "Intermediate", "Distal"}) names.push_back(side + finger + bone);
    }
  }
  Humanoid figure;
  const std::vector<JointId*> parts = figure.parts();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (const auto bone = bones.find(names[i]); bone != bones.end()) *parts[i] = bone->second;
  }
  findSpine(body, figure);
  return figure;
}

void findSpine(const Body& body, Humanoid& figure) {
  const JointId top = figure.neck ? figure.neck : figure.head;
  JointId joint = body.holds(figure.hips, top)
                      ? body.parentOf(top)
                      : commonAncestor(body.joints(), figure.halves[0].upperArm, figure.halves[1].upperArm);
  figure.spine.clear();
  for (; descendsFrom(body.joints(), joint, figure.hips); joint = body.parentOf(joint))
    figure.spine.push_back(joint);
  std::ranges::reverse(figure.spine);
}

}  // namespace qam::detail
