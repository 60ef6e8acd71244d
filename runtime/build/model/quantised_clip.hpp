#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

#include <qam/model_spec.hpp>

namespace qam::detail {

/// One component of one joint that a clip takes away from its rest value. It is `offset + scale * sample`.
struct Track {
  static constexpr std::uint8_t kMostBits = 24;  ///< A float holds every such integer.
  static constexpr std::uint8_t kFloat = 32;

  JointId joint;
  std::uint8_t row = 0;
  std::uint8_t bits =
      0;  ///< Of a sample: none for a constant, up to `kMostBits` for an integer, or `kFloat`.
  float offset = 0;
  float scale = 0;

  /// The one whose value is nearest.
  [[nodiscard]] std::uint32_t sampleFor(float value) const {
    if (bits == kFloat) return std::bit_cast<std::uint32_t>(value);
    if (scale == 0) return 0;
    const auto most = static_cast<float>((1U << bits) - 1);
    return static_cast<std::uint32_t>(std::min(most, std::max(0.0f, (value - offset) / scale + 0.5f)));
  }

  [[nodiscard]] float valueOf(std::uint32_t sample) const {
    return offset + scale * (bits == kFloat ? std::bit_cast<float>(sample) : static_cast<float>(sample));
  }
};

/// A compressed clip, in a form that does not depend on the kernels. Baked files hold this.
struct QuantisedClip {
  std::vector<float> times;   ///< At least two.
  std::vector<Track> tracks;  ///< Either all of them are floats, or none is.
  /// Frame by frame, each from a new byte, and then track by track, each from its lowest bit.
  std::vector<std::uint8_t> samples;
  std::vector<float> morphs;      ///< Frame by frame. Empty if they all stay at rest.
  std::vector<glm::vec3> path{};  ///< Its root motion as x, z and yaw at each frame, if it has any.
  std::vector<float> rises{};     ///< The y of that, if it has any.
  glm::vec2 pivot{0};             ///< The x and z of the point that the path carries and turns about.

  [[nodiscard]] bool floats() const { return !tracks.empty() && tracks.front().bits == Track::kFloat; }
  [[nodiscard]] std::size_t frameBytes() const;
  /// Overwrites the components that have tracks.
  void applyFrame(std::size_t frame, std::vector<Transform>& joints) const;
  /// Fills in the samples for its times and tracks, from `sampleOf(frame, track)`.
  void setSamples(const std::function<std::uint32_t(std::size_t, std::size_t)>& sampleOf);
};

}  // namespace qam::detail
