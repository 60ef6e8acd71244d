#pragma once

#include <cstdint>
#include <vector>

#include <glm/gtc/quaternion.hpp>

#include <qam/id.hpp>

namespace qam::detail {

/// The rotations within some angle of a centre.
struct RotationCone {
  glm::quat centre{1, 0, 0, 0};
  // Of half that angle.
  float cosine = 1;
  float sine = 0;

  /// Whether no rotation of one is as much as half a turn from any of the other, on the sides that their
  /// centres are.
  [[nodiscard]] bool staysNear(const RotationCone& other) const {
    return cosine * other.cosine > sine * other.sine &&
           glm::dot(centre, other.centre) > sine * other.cosine + cosine * other.sine;
  }
};

/// The joints on which two of a puppet's clips might be half a turn apart. Most puppets have few or none.
struct Windings {
  std::vector<std::uint16_t> lanes;
  /// Where each clip keeps each of those. The first row is for the defaults, and then each clip has one.
  std::vector<RotationCone> cones;

  [[nodiscard]] const RotationCone& coneOf(ClipId clip, std::size_t index) const {
    return cones[(clip ? (clip.index() + 1) * lanes.size() : 0) + index];
  }
};

}  // namespace qam::detail
