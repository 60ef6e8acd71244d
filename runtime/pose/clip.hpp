#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include <glm/vec2.hpp>

#include "base/memory.hpp"
#include "pose/rig.hpp"

namespace qam::detail {

/// A place between two frames.
struct Cursor {
  std::uint32_t frame;
  float fraction;
};

/// How to decode `kBlock` consecutive tracks. Each 8 of them lie in a window of 16 bytes. One byte shuffle
/// gives each track the three bytes that hold its sample, and a mask clears its neighbours' bits. Nothing
/// shifts it down, which not every target can do for each lane: its scale is smaller instead.
struct alignas(64) TrackDecoder {
  static constexpr std::size_t kWindowTracks = 8;
  static constexpr std::size_t kWindowBytes = 16;
  static constexpr unsigned kMaskBits = 24;
  static constexpr std::uint32_t kMask = (1U << kMaskBits) - 1;

  std::array<std::uint32_t, kBlock> fields;  ///< The mask, and above it the first of those bytes.
  std::array<float, kBlock> scales;
  std::array<float, kBlock> offsets;
};

/// The lanes of a row that have tracks, which are consecutive from `firstTrack`. The others take defaults.
struct RowTracks {
  std::uint16_t lanes = 0;
  std::uint16_t firstTrack = 0;
};

/// A clip laid out for sampling. Any time costs the same, so a puppet needs no cache of keys.
struct Clip {
  std::span<const float> times;
  const std::uint16_t* firstFrame = nullptr;  ///< For each equal slice of time, one at or before its start.
  float slicesPerSecond = 0;
  std::uint32_t frameBytes = 0;
  std::uint8_t firstFrameShift = 0;       ///< The low bits that `firstFrame` leaves out, in a very long clip.
  bool floats = false;                    ///< Its samples are plain floats, and it has no decoders.
  bool scales = false;                    ///< Some track is a scale.
  const std::uint8_t* samples = nullptr;  ///< Frame by frame, and padding for a vector that reads past them.
  const TrackDecoder* decoders = nullptr;
  const std::uint16_t* windows = nullptr;  ///< Where each one starts in a frame.
  const RowTracks* rows = nullptr;  ///< For each moving block, and one more that starts past the last track.
  std::span<const float> morphs;    ///< Frame by frame. Empty if they all stay at rest.
  std::span<const glm::vec3> path;  ///< Its root motion as x, z and yaw at each frame, if it has any.
  std::span<const float> rises;     ///< The y of that, if it has any.
  glm::vec2 pivot{0};               ///< The x and z of the point that the path carries and turns about.
  Block block;                      ///< All of those arrays.

  /// `time` is from 0 to the clip's length. `lost` is what rounding took from it: ten minutes into a clip,
  /// that is up to 30 µs, in which a hand may move a third of a millimetre.
  [[nodiscard]] Cursor locate(float time, float lost = 0) const {
    const auto last = static_cast<std::uint32_t>(times.size() - 2);
    const auto slice = std::min(static_cast<std::uint32_t>(time * slicesPerSecond), last);
    // The first two steps have no branch, since a crowd's would be unpredictable, and do not wait for each
    // other. More are rare.
    std::uint32_t frame = std::uint32_t{firstFrame[slice]} << firstFrameShift;
    frame = std::min(frame + static_cast<std::uint32_t>(times[frame + 1] <= time) +
                         static_cast<std::uint32_t>(times[std::min(frame + 1, last) + 1] <= time),
                     last);
    while (times[frame + 1] <= time && frame < last) ++frame;
    const float span = times[frame + 1] - times[frame];
    return {frame, span > 0 ? std::min((time - times[frame] + lost) / span, 1.0f) : 1.0f};
  }

  /// So many seconds after `time`. It does not cross an end or a step, but goes straight on from before it.
  [[nodiscard]] Cursor locateAhead(float time, float seconds) const {
    const Cursor from = locate(time);
    if (const float then = time + seconds; then >= 0 && then <= times.back()) {
      const Cursor to = locate(then, seconds - (then - time));
      const auto [first, last] = std::minmax(from.frame, to.frame);
      const std::span crossed = times.subspan(first, last - first + 2);
      if (std::ranges::adjacent_find(crossed) == crossed.end()) return to;
    }
    const float span = times[from.frame + 1] - times[from.frame];
    return {from.frame, span > 0 ? from.fraction + seconds / span : from.fraction};
  }

  /// For a lane that has one in that row.
  [[nodiscard]] std::size_t trackOf(std::size_t row, std::size_t lane) const {
    return rows[row].firstTrack +
           static_cast<std::size_t>(std::popcount(rows[row].lanes & ((1U << lane) - 1)));
  }

  /// Where a track of integers starts in a frame.
  [[nodiscard]] std::size_t firstByteOf(std::size_t track) const {
    return windows[track / TrackDecoder::kWindowTracks] +
           (decoders[track / kBlock].fields[track % kBlock] >> TrackDecoder::kMaskBits);
  }

  /// One moving joint's rotation, for the few that the kernels cannot blend. Its sign is the track's own,
  /// which does not change from one frame to the next.
  [[nodiscard]] glm::quat rotationAt(Cursor at, std::size_t lane, const PoseBlock* defaults) const;

  /// All the memory that it takes.
  [[nodiscard]] std::size_t bytes() const { return sizeof *this + block.get_deleter().size; }
};

}  // namespace qam::detail
