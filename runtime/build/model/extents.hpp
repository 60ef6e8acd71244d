#pragma once

#include "build/model/curve.hpp"
#include "build/model/quantised_clip.hpp"

namespace qam::detail {

/// The values of a component that differs from its rest value somewhere in a clip.
struct Extent {
  JointId joint;
  std::uint8_t row;
  float least;
  float most;
  float rest;

  [[nodiscard]] float furthestFromRest() const { return std::max(most - rest, rest - least); }
  /// Its samples span the extent, so that both ends are exact.
  [[nodiscard]] Track trackOf(std::uint8_t bits) const;
};

/// In the order of their joints.
std::vector<Extent> measureExtents(const std::vector<LocalPose>& poses, const LocalPose& rest);

/// Fills in the samples of a clip that has its tracks, with a frame for each pose.
void encodeSamples(const std::vector<LocalPose>& poses, QuantisedClip& clip);

}  // namespace qam::detail
