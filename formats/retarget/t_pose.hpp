#pragma once

#include "build/model/skeleton_pose.hpp"
#include "retarget/humanoid.hpp"

namespace qam::detail {

/// The quarter turns about Y by which a figure at rest faces away from +Z.
glm::mat3 facingOf(const SkeletonPose& rest, const Humanoid& figure);

/// Stands a figure upright with straight legs and level arms, whatever its rest pose. Two figures in this
/// pose correspond joint by joint, though their joints' axes differ.
SkeletonPose toTPose(std::span<const Joint> joints, const Humanoid& figure);

}  // namespace qam::detail
