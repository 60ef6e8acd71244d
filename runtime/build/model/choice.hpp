#pragma once

#include <optional>

#include "build/model/extents.hpp"
#include "build/model/lay_out_rig.hpp"

namespace qam::detail {

/// A component, and how finely it is stored so far.
struct Choice {
  Extent extent;
  std::optional<Track> track{};  ///< None: it stays at rest.
  bool exact = false;            ///< The frames have been made to fit it.

  /// The component in a pose.
  [[nodiscard]] decltype(auto) in(auto& joints) const {
    return componentOf(joints[extent.joint.index()], extent.row);
  }
  [[nodiscard]] float rounded(float value) const {
    return track ? track->valueOf(track->sampleFor(value)) : extent.rest;
  }
  [[nodiscard]] bool isFinest() const {
    return exact || (track && (track->bits == Track::kMostBits || extent.least == extent.most));
  }
  /// From rest to a constant, and then a bit at a time.
  void refine() { track = extent.trackOf(track ? static_cast<std::uint8_t>(track->bits + 1) : 0); }
};

}  // namespace qam::detail
