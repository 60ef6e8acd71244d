// Both figures are stood in a T-pose, where they correspond. Each joint of the model then turns from its
// T-pose as its twin has from its own, in model space. That is done on the model's armature, where each part
// carries the next, and is then written back to the rig as it really hangs.

#include "retarget/by_part.hpp"

#include <algorithm>

#include "retarget/t_pose.hpp"

namespace qam::detail {
namespace {

glm::vec3 betweenThighs(const SkeletonPose& pose, const Humanoid& figure) {
  return (pose.position(figure.halves[0].upperLeg) + pose.position(figure.halves[1].upperLeg)) / 2.0f;
}

/// The height of a planted ankle, if the figure stands on the ground.
std::optional<float> ankleHeight(const Figure& figure) {
  const auto& [left, right] = figure.parts.halves;
  const float height = std::min(figure.body.placeOf(left.foot).y, figure.body.placeOf(right.foot).y);
  const float leg = legLengthOf(figure);
  return height > -0.15f * leg && height < leg ? std::optional(height) : std::nullopt;
}

}  // namespace

PartRetargeter::PartRetargeter(const JointMap& map, const Frames& frames, const glm::mat3& turn)
    : map_(map),
      armature_(map.model),
      turn_(turn),
      ratio_(legLengthOf(map.model) / std::max(legLengthOf(map.source), 1e-12f)),
      from_(map.source.body.joints()),
      to_(armature_.joints),
      result_(map.model.body.joints()) {
  const Armature theirs(map.source);
  const SkeletonPose sourceReference = toTPose(map.source, theirs);
  const SkeletonPose modelReference = toTPose(map.model, armature_);
  const glm::mat3 between = facingOf(map.model) * glm::transpose(facingOf(map.source));
  for (std::size_t i = 0; i < armature_.joints.size(); ++i) {
    const JointId source = sourceOf_.emplace_back(map.sourceOf[armature_.toBody[i].index()]);
    axes_.push_back(source ? glm::transpose(between * sourceReference.axes(theirs.fromBody[source.index()])) *
                                 modelReference.axes(JointId(i))
                           : glm::mat3(1));
  }
  sourceAnkle_ = lowestAnkle(frames);
}

void PartRetargeter::poseSource(const LocalPose& pose) {
  std::vector<Transform> locals = from_.locals();
  std::ranges::copy(pose.joints, locals.begin());
  from_.setLocals(std::move(locals));
}

/// A source whose stance is in mid-stride or off the ground has no planted ankle, but most clips do.
float PartRetargeter::lowestAnkle(const Frames& frames) {
  float lowest = INFINITY;
  for (const LocalPose& pose : frames.poses) {
    poseSource(pose);
    for (const Humanoid::Half& half : map_.source.parts.halves)
      lowest = std::min(lowest, (turn_ * from_.position(half.foot)).y);
  }
  const std::optional<float> inStance = ankleHeight(map_.source);
  if (!inStance) return lowest;
  return lowest < *inStance && (lowest > *inStance / 2 || asymmetryOf(map_.source) > kStandingAsymmetry) &&
                 lowest > 0
             ? lowest
             : *inStance;
}

std::vector<Transform> PartRetargeter::convert(const LocalPose& pose) {
  poseSource(pose);
  for (std::size_t i = 0; i < armature_.joints.size(); ++i) {
    to_.setLocal(JointId(i), armature_.joints[i].rest);
    if (sourceOf_[i]) to_.setAxes(JointId(i), turn_ * from_.axes(sourceOf_[i]) * axes_[i]);
  }
  aimSingleBones();
  placeHips();

  const Body& body = map_.model.body;
  for (std::size_t i = 0; i < body.realCount(); ++i) {
    const JointId joint(i);
    const JointId twin = armature_.fromBody[i];
    const JointId carrier = armature_.joints[twin.index()].parent;
    if ((carrier ? armature_.toBody[carrier.index()] : JointId()) == body.parentOf(joint)) {
      result_.setLocal(joint, to_.locals()[twin.index()]);
    } else {
      result_.setAxes(joint, to_.axes(twin));
      result_.setPosition(joint, to_.position(twin));
    }
  }
  return {result_.locals().begin(), result_.locals().begin() + static_cast<std::ptrdiff_t>(body.realCount())};
}

/// A limb that cannot bend points where the whole of its twin does.
void PartRetargeter::aimSingleBones() {
  using Half = Humanoid::Half;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const auto& [upper, lower, end] : {std::tuple(&Half::upperLeg, &Half::lowerLeg, &Half::foot),
                                            {&Half::upperArm, &Half::lowerArm, &Half::hand}}) {
      const Half& own = armature_.parts.halves[side];
      const Half& theirs = map_.source.parts.halves[side];
      const JointId middle = map_.model.parts.halves[side].*lower;
      if (!middle || map_.model.body.isReal(middle) || !sourceOf_[(own.*upper).index()] || !(theirs.*end))
        continue;
      to_.swing(own.*upper, own.*end, turn_ * (from_.position(theirs.*end) - from_.position(theirs.*upper)));
    }
  }
}

/// Legs that bend alike and hang from heights in proportion reach the ground alike. Legs that cannot bend are
/// lifted out of it.
void PartRetargeter::placeHips() {
  const Humanoid& own = armature_.parts;
  const Humanoid& theirs = map_.source.parts;
  const float ankle = ankleHeight(map_.model).value_or(0.1f * legLengthOf(map_.model));
  const auto scaled = [&](const glm::vec3& place) {
    return (turn_ * place - glm::vec3(0, sourceAnkle_, 0)) * ratio_ + glm::vec3(0, ankle, 0);
  };
  glm::vec3 shift = scaled(betweenThighs(from_, theirs)) - betweenThighs(to_, own);
  if (!map_.model.body.isReal(map_.model.parts.halves[0].lowerLeg)) {
    shift.y = std::min(scaled(from_.position(theirs.halves[0].foot)).y,
                       scaled(from_.position(theirs.halves[1].foot)).y) -
              std::min(to_.position(own.halves[0].foot).y, to_.position(own.halves[1].foot).y);
  }
  const glm::vec3 hips = to_.position(own.hips) + shift;
  to_.setPosition(armature_.base, to_.position(armature_.base) + glm::vec3(shift.x, 0, shift.z));
  to_.update();
  to_.setPosition(own.hips, hips);
  to_.update();
}

}  // namespace qam::detail
