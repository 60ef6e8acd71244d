#pragma once

#include <qam/model.hpp>

#include "build/model/resample.hpp"

namespace qam::detail {

/// A clip's root motion at each frame. Either list is empty if it has none of that.
struct Path {
  std::vector<glm::vec3> ground;  ///< x, z and yaw.
  std::vector<float> rises;
};

/// Takes the travel of `joint` out of the frames: the parts that `travel` names, or else those over the
/// ground in which it ends away from where it started. The velocity of `travel` is added.
Path extractPath(Frames& frames, std::span<const Joint> joints, JointId joint, bool withYaw,
                 const RootMotionOptions::Travel& travel);

}  // namespace qam::detail
