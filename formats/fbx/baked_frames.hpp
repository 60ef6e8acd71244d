#pragma once

#include <span>

#include "build/model/pose_error.hpp"
#include "model/fit_channel.hpp"

namespace qam::detail::fbx {

/// Keys that are nearer than this, in seconds, are taken for frames that an exporter baked.
inline constexpr double kLongestFrame = 1.0 / 19;

/// An exporter bakes a key for each frame, and still calls the curves cubic. Following their slight bends
/// would double the size of a clip. So a clip goes straight from frame to frame, or by halves, wherever that
/// moves no joint by more than 0.15% of the figure's size. `corners` are those of all its channels, tidy.
/// `error` is the model's.
void straightenBakedFrames(spec::Clip& clip, std::span<const Corner> corners, const spec::Model& model,
                           PoseError& error);

}  // namespace qam::detail::fbx
