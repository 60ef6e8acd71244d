#pragma once

#include <optional>
#include <vector>

#include "build/model/pose_error.hpp"

namespace qam::detail {

/// Whole poses at times that all joints share. Two frames at one time make a step.
struct Frames {
  std::vector<float> times;
  std::vector<LocalPose> poses;
  float error = 0;  ///< The furthest that a straight mix of two frames was seen to stray, in metres.
};

/// Takes a frame at each of the clip's keys, and more wherever a straight mix of two frames would stray over
/// `tolerance` metres from its curves. Nothing if that needs more than `mostFrames`.
std::optional<Frames> resample(const spec::Clip& clip, const LocalPose& rest, PoseError& error,
                               float tolerance, std::size_t mostFrames);

}  // namespace qam::detail
