#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "pose/resample.hpp"
#include "pose/rig.hpp"

namespace qam::detail {

/// One component of a block of joints.
struct alignas(64) Row {
  std::array<float, kBlock> lanes;
};

/// A block's rows are translation xyz, rotation xyzw and scale xyz.
inline constexpr std::size_t kRotationRow = 3;
inline constexpr std::size_t kScaleRow = 7;
inline constexpr std::size_t kRowsPerBlock = 10;

/// A place between two frames.
struct Cursor {
  std::uint32_t frame;
  float fraction;
};

/// A clip laid out for sampling: frame by frame, then block by block. It needs no cache for each puppet.
struct Clip {
  std::vector<float> times;               ///< At least two.
  std::vector<std::uint32_t> firstFrame;  ///< For each equal slice of the clip, the frame that it starts in.
  float slicesPerSecond = 0;
  std::vector<Row> rows;
  std::vector<float> morphs;  ///< Frame by frame.

  /// `time` is from 0 to the clip's length.
  [[nodiscard]] Cursor locate(float time) const {
    const auto slice = std::min(static_cast<std::size_t>(time * slicesPerSecond), firstFrame.size() - 1);
    std::uint32_t frame = firstFrame[slice];
    while (frame + 2 < times.size() && times[frame + 1] <= time) ++frame;
    const float span = times[frame + 1] - times[frame];
    return {frame, span > 0 ? std::min((time - times[frame]) / span, 1.0f) : 1.0f};
  }
};

Clip packClip(Frames frames, const Rig& rig);

}  // namespace qam::detail
