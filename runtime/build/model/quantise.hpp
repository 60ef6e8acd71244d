#pragma once

#include <cstdint>
#include <vector>

#include "build/model/resample.hpp"

namespace qam::detail {

/// One component of one joint that a clip takes away from its rest value. It is `offset + scale * sample`.
struct Track {
  JointId joint;
  std::uint8_t row = 0;
  std::uint8_t width = 0;  ///< The bytes of a sample: 0 for a constant, 1 or 2 for an integer, 4 for a float.
  float offset = 0;
  float scale = 0;
};

/// A compressed clip, in a form that does not depend on the kernels. Baked files hold this.
struct QuantisedClip {
  std::vector<float> times;           ///< At least two.
  std::vector<Track> tracks;          ///< Either all of them are floats, or none is.
  std::vector<std::uint8_t> samples;  ///< Frame by frame, then track by track.
  std::vector<float> morphs;          ///< Frame by frame. Empty if they all stay at rest.
  std::vector<glm::vec3> path{};      ///< Its root motion as x, z and yaw at each frame, if it has any.
  std::vector<float> rises{};         ///< The y of that, if it has any.

  [[nodiscard]] std::size_t frameBytes() const;
  /// Overwrites the components that have tracks.
  void applyFrame(std::size_t frame, std::vector<Transform>& joints) const;
};

/// Gives each track the fewest bytes that keep every frame within `tolerance` metres.
QuantisedClip quantise(Frames frames, const LocalPose& rest, PoseError& error, float tolerance);

/// How far each frame is from the `given` pose, or with none from the first, for an additive layer: a clip
/// whose defaults are the identity. Its tracks have 16 bits, or are floats if the clip's are, so it adds next
/// to no error of its own.
QuantisedClip differenceClip(const QuantisedClip& clip, std::span<const Joint> joints,
                             std::span<const Transform> given);

}  // namespace qam::detail
