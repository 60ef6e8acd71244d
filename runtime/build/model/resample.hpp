#pragma once

#include <optional>
#include <vector>

#include "build/model/pose_error.hpp"
#include "build/model/progress.hpp"

namespace qam::detail {

/// Whole poses at times that all joints share. Two frames at one time make a step.
struct Frames {
  std::vector<float> times;
  std::vector<LocalPose> poses;
  std::vector<Errors>
      strays;  ///< How far the straight mix that leads up to each frame strays from the curves.
  std::vector<glm::vec3> path;  ///< Root motion as x, z and yaw, once it has been taken out of the poses.
  std::vector<float> rises;     ///< The y of that, if it has any.
  glm::vec2 pivot{0};           ///< The x and z of the point that the path carries and turns about.
};

/// Takes a frame at each of the clip's keys and of `times`, and more wherever a straight mix of two frames
/// would stray over `tolerance` metres from its curves. Nothing if that needs more than `mostFrames`.
std::optional<Frames> resample(const spec::Clip& clip, const LocalPose& rest, const PoseError& error,
                               float tolerance, std::size_t mostFrames, const Progress& progress = {},
                               std::span<const float> times = {});

}  // namespace qam::detail
