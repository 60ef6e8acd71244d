// Both figures are stood in a T-pose, where they correspond. Each joint of the model then turns from its
// T-pose as its twin has from its own, in model space. That is done on the model's armature, where each part
// carries the next, and is then written back to the rig as it really hangs.

#include "retarget/by_part.hpp"

#include <algorithm>

#include "retarget/t_pose.hpp"

namespace qam::detail {

PartRetargeter::PartRetargeter(const JointMap& map, const Frames& frames, const glm::mat3& turn)
    : map_(map),
      armature_(map.model),
      turn_(turn),
      footing_(map, frames, turn),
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
}

std::vector<Transform> PartRetargeter::convert(const LocalPose& pose) {
  from_.setLocals(pose.joints);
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

/// Legs that cannot bend are lifted out of the ground.
void PartRetargeter::placeHips() {
  const Humanoid& own = armature_.parts;
  const Humanoid& theirs = map_.source.parts;
  glm::vec3 shift = footing_(betweenThighs(from_, theirs)) - betweenThighs(to_, own);
  if (!map_.model.body.isReal(map_.model.parts.halves[0].lowerLeg)) {
    shift.y = std::min(footing_(from_.position(theirs.halves[0].foot)).y,
                       footing_(from_.position(theirs.halves[1].foot)).y) -
              std::min(to_.position(own.halves[0].foot).y, to_.position(own.halves[1].foot).y);
  }
  const glm::vec3 hips = to_.position(own.hips) + shift;
  to_.setPosition(armature_.base, to_.position(armature_.base) + glm::vec3(shift.x, 0, shift.z));
  to_.update();
  to_.setPosition(own.hips, hips);
  to_.update();
}

}  // namespace qam::detail
