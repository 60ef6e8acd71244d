#include "figure/figure.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "build/model/bind_pose.hpp"
#include "build/model/curve.hpp"
#include "build/model/transforms.hpp"

namespace qam::detail {
namespace {

using Stance = std::vector<Transform>;
using Bones = std::map<std::string, JointId>;

constexpr std::size_t kClipsTried = 3;
constexpr std::array kMomentsTried{0.0, 0.25, 0.5};  // As shares of a clip.

/// From 1 for a trunk and legs that stand straight up, to -1 for a handstand.
float uprightnessOf(const Figure& figure) {
  const auto& [left, right] = figure.parts.halves;
  const auto middle = [&](JointId a, JointId b) {
    return (figure.body.placeOf(a) + figure.body.placeOf(b)) / 2.0f;
  };
  const auto rise = [](const glm::vec3& line) { return line.y / std::max(glm::length(line), 1e-12f); };
  const glm::vec3 hips = middle(left.upperLeg, right.upperLeg);
  const float legs = rise(hips - middle(left.foot, right.foot));
  if (!figure.parts.hasArms()) return legs;
  return std::min(legs, rise(middle(left.upperArm, right.upperArm) - hips));
}

/// Arms that are not named must be on an upright trunk, side by side as the legs are. Else they are an
/// animal's other legs, or its tail.
bool hasHumanArms(const Figure& figure) {
  if (!figure.parts.hasArms()) return false;
  const auto& [left, right] = figure.parts.halves;
  const Body& body = figure.body;
  if (body.hint(left.upperArm).names(kUpperArm) && body.hint(left.lowerArm).names(kForearm)) return true;
  const glm::vec3 shoulders = body.placeOf(left.upperArm) - body.placeOf(right.upperArm);
  const glm::vec3 hips = body.placeOf(left.upperLeg) - body.placeOf(right.upperLeg);
  return uprightnessOf(figure) > 0.7f &&
         glm::dot(shoulders, hips) > 0.6f * glm::length(shoulders) * glm::length(hips);
}

/// The zero pose of some captures has each bone along one axis, so that the arms rise from the neck.
bool hasShoulders(const Figure& figure) {
  const auto& [left, right] = figure.parts.halves;
  return figure.parts.hasArms() && figure.body.distance(left.upperArm, right.upperArm) >
                                       0.25f * figure.body.distance(left.upperArm, left.lowerArm);
}

/// Sets the figure's parts, or clears them, and returns how likely they are.
float recogniseByShape(Figure& figure) {
  constexpr float kNoArms = -6;
  const Body& body = figure.body;
  const std::optional<LimbPair> best = findLegs(body);
  if (!best) return kNoArms;
  // Legs alone may be an animal's, unless they are named. Or they may be long arms that hang beside short
  // legs.
  const bool isNamed = body.hint(best->limbs[0].upper).names(kThigh);
  std::optional<std::pair<float, Humanoid>> whole;
  for (const std::optional<LimbPair>& legs : {best, isNamed ? std::nullopt : findLegs(body, best)}) {
    const std::optional<LimbPair> arms = legs ? findArms(body, *legs) : std::nullopt;
    if (!legs || !arms) continue;
    figure.parts = completeHumanoid(body, *legs, arms);
    const float score = legs->score + arms->score;
    if (hasHumanArms(figure) && (!whole || score > whole->first)) whole = {score, figure.parts};
  }
  if (whole) {
    figure.parts = whole->second;
    return std::max(whole->first, best->score + kNoArms + 2);
  }
  figure.parts = isNamed && figure.righting.w == 1 ? completeHumanoid(body, *best, std::nullopt) : Humanoid();
  return best->score + kNoArms;
}

class StanceSearch {
 public:
  StanceSearch(const Anatomy& anatomy, const Bones& bones, const Stance& rest)
      : anatomy_(anatomy), bones_(bones), best_{Body(anatomy, rest)}, bestScore_(recognise(best_)) {}

  /// `cost` is how much better than the rest pose it must be.
  void consider(Stance stance, float cost, glm::quat righting = {1, 0, 0, 0}) {
    for (std::size_t i = 0; i < stance.size(); ++i) {
      if (anatomy_.joints[i].parent) continue;
      stance[i].translation = righting * stance[i].translation;
      stance[i].rotation = righting * stance[i].rotation;
    }
    Figure figure{Body(anatomy_, stance), {}, righting};
    const float score = recognise(figure) - cost;
    if (!(score > bestScore_)) return;
    best_ = std::move(figure);
    bestScore_ = score;
  }

  [[nodiscard]] bool isUpright() const { return best_.parts && uprightnessOf(best_) > 0.8f; }
  [[nodiscard]] bool isSettled() const {
    return isUpright() && hasShoulders(best_) && asymmetryOf(best_) <= kStandingAsymmetry;
  }
  Figure take() { return std::move(best_); }

 private:
  /// Returns how good a stance it is.
  float recognise(Figure& figure) const {
    figure.parts = humanoidOf(figure.body, bones_);
    const float score = figure.parts ? 0 : recogniseByShape(figure);
    if (figure.parts && figure.righting.w != 1 && uprightnessOf(figure) < 0.9f) figure.parts = {};
    return figure.parts ? score + 3 * uprightnessOf(figure) - 3 * std::min(asymmetryOf(figure), 0.6f)
                        : -INFINITY;
  }

  const Anatomy& anatomy_;
  const Bones& bones_;
  Figure best_;
  float bestScore_;
};

Figure chooseStance(const Anatomy& anatomy, const Bones& bones, const std::vector<Stance>& frames) {
  Stance rest;
  for (const Joint& joint : anatomy.joints) rest.push_back(joint.rest);
  StanceSearch search(anatomy, bones, rest);
  for (const Stance& bound : findBindPoses(anatomy.joints, anatomy.palette, anatomy.meshes)) {
    if (!search.isSettled()) search.consider(bound, 0.1f);
  }
  for (const Stance& frame : frames) {
    if (!search.isSettled()) search.consider(frame, 0.8f);
  }
  if (search.isUpright()) return search.take();
  const glm::quat fromZUp = glm::angleAxis(-std::numbers::pi_v<float> / 2, glm::vec3(1, 0, 0));
  search.consider(rest, 3, fromZUp);
  for (const Stance& frame : frames) search.consider(frame, 3.8f, fromZUp);
  return search.take();
}

Stance localsOf(std::span<const Joint> joints, std::span<const glm::mat4> matrices) {
  Stance locals;
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const glm::mat4 above = joints[i].parent ? matrices[joints[i].parent.index()] : glm::mat4(1);
    locals.push_back(std::isnormal(glm::determinant(above)) ? decompose(glm::inverse(above) * matrices[i])
                                                            : joints[i].rest);
  }
  return locals;
}

}  // namespace

Figure recogniseFigure(const ImportedModel& imported) {
  const spec::Model& model = imported.model;
  std::vector<Stance> frames;
  for (const spec::Clip& clip : std::span(model.clips).first(std::min(model.clips.size(), kClipsTried))) {
    for (const double moment : kMomentsTried) {
      LocalPose pose = restPose(model);
      applyClip(clip, {static_cast<float>(moment * clip.length)}, pose);
      frames.push_back(std::move(pose.joints));
    }
  }
  return chooseStance({model.joints, model.palette, model.meshes}, imported.avatar.bones, frames);
}

Figure recogniseFigure(const Model& model) {
  std::vector<glm::mat4> matrices(model.joints().size());
  std::vector<Stance> frames;
  for (std::size_t i = 0; i < std::min(model.clips().size(), kClipsTried); ++i) {
    for (const double moment : kMomentsTried) {
      const Ticks time = toTicks(moment * toSeconds(model.clips()[i].length)).value_or(Ticks{});
      model.pose(ClipId(i), time, {.joints = matrices});
      frames.push_back(localsOf(model.joints(), matrices));
    }
  }
  return chooseStance({model.joints(), model.palette(), model.meshes()}, {}, frames);
}

float asymmetryOf(const Figure& figure) {
  const auto& [left, right] = figure.parts.halves;
  const glm::vec3 across = figure.body.placeOf(left.upperLeg) - figure.body.placeOf(right.upperLeg);
  float worst = 0;
  for (const auto part : {&Humanoid::Half::lowerLeg, &Humanoid::Half::foot, &Humanoid::Half::hand}) {
    // An invented joint is only as exact as the skin is even.
    if (!figure.body.isReal(left.*part) || !figure.body.isReal(right.*part)) continue;
    const glm::vec3 between = figure.body.placeOf(left.*part) - figure.body.placeOf(right.*part);
    worst = std::max(worst, glm::length(glm::cross(between, across)));
  }
  return worst / std::max(glm::length(across) * legLengthOf(figure), 1e-20f);
}

float legLengthOf(const Figure& figure) {
  const Humanoid::Half& leg = figure.parts.halves[0];
  return figure.body.distance(leg.upperLeg, leg.lowerLeg) + figure.body.distance(leg.lowerLeg, leg.foot);
}

glm::mat3 facingOf(const Figure& figure) {
  constexpr float kQuarter = std::numbers::pi_v<float> / 2;
  const auto& [left, right] = figure.parts.halves;
  const float heading = headingOf(figure.body.placeOf(left.upperLeg), figure.body.placeOf(right.upperLeg));
  return glm::mat3_cast(glm::angleAxis(std::round(heading / kQuarter) * kQuarter, glm::vec3(0, 1, 0)));
}

float headingOf(const glm::vec3& leftHip, const glm::vec3& rightHip) {
  return std::atan2(rightHip.z - leftHip.z, leftHip.x - rightHip.x);
}

}  // namespace qam::detail
