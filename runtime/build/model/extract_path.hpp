#pragma once

#include <qam/model.hpp>

#include "build/model/resample.hpp"

namespace qam::detail {

/// Takes the travel of `joint` out of the poses and into the path: the parts that `travel` names, or else
/// those over the ground in which it ends away from where it started. The velocity of `travel` is added.
void extractPath(Frames& frames, std::span<const Joint> joints, JointId joint, bool withYaw,
                 const RootMotionOptions::Travel& travel);

}  // namespace qam::detail
