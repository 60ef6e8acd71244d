#pragma once

#include <glm/vec2.hpp>

#include "pose/clip.hpp"

namespace qam::detail {

/// A rigid move over the ground, as x, z and yaw. A host adds up thousands, so it is in doubles.
struct Travel {
  glm::dvec2 shift{0};
  double yaw = 0;

  /// This move, and then another from where it ends.
  [[nodiscard]] Travel then(const Travel& next) const;
  /// The move from here to `other`.
  [[nodiscard]] Travel to(const Travel& other) const;
};

/// A vector of x and z, turned about Y. It rounds alike on every platform.
glm::dvec2 turned(glm::dvec2 v, double yaw);

/// How far a clip travels between two times, either way. In a cycle they may be in different laps.
Travel travelOf(const Clip& clip, double from, double to, bool cycle);

}  // namespace qam::detail
