#pragma once

#include "build/model/choice.hpp"
#include "build/model/resample.hpp"

namespace qam::detail {

/// A quaternion means the same rotation at any length. So this gives each joint's largest component few bits,
/// and stretches the quaternions a little until that component needs no rounding. That saves much of what
/// leaving it out would, and the kernels need no square root. Returns the choice for each joint that has one.
std::vector<std::optional<Choice>> snapRotations(Frames& frames, const LocalPose& rest,
                                                 const PoseError& error, float tolerance);

}  // namespace qam::detail
