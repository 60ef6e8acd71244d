#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <qam/id.hpp>

namespace qam::detail {

/// The joints on which two of a puppet's clips might be half a turn apart. Most puppets have few or none.
struct Windings {
  std::vector<std::uint16_t> lanes;
  /// How many degrees each clip turns each of those joints from its mean rotation, at the most. The first row
  /// is for the defaults, and each clip has the one after its number.
  std::vector<std::uint8_t> reaches;

  [[nodiscard]] std::span<const std::uint8_t> reachOf(ClipId clip) const {
    return std::span(reaches).subspan(clip ? (clip.index() + 1) * lanes.size() : 0, lanes.size());
  }
};

}  // namespace qam::detail
