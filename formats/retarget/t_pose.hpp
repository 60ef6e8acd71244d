#pragma once

#include "build/model/skeleton_pose.hpp"
#include "retarget/armature.hpp"

namespace qam::detail {

/// Stands a figure upright with straight legs and level arms, whatever its stance. Two figures in this
/// pose correspond joint by joint, though their joints' axes differ. It is a pose of the figure's armature.
SkeletonPose toTPose(const Figure& figure, const Armature& armature);

}  // namespace qam::detail
