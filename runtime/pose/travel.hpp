#pragma once

#include <glm/vec2.hpp>

#include "pose/clip.hpp"

namespace qam::detail {

/// A rigid move that keeps the model upright. A host adds up thousands, so it is in doubles.
struct Travel {
  glm::dvec2 shift{0};  ///< x and z.
  double yaw = 0;
  double rise = 0;

  // These two mix moves that happen at once.
  Travel operator+(const Travel& other) const {
    return {shift + other.shift, yaw + other.yaw, rise + other.rise};
  }
  Travel operator*(double weight) const { return {shift * weight, yaw * weight, rise * weight}; }

  /// This move, and then another from where it ends.
  [[nodiscard]] Travel then(const Travel& next) const;
  /// The move from here to `other`.
  [[nodiscard]] Travel to(const Travel& other) const;
};

/// A vector of x and z, turned about Y. It rounds alike on every platform.
glm::dvec2 turned(glm::dvec2 v, double yaw);

/// How far the model's origin has moved at a point of a clip's path, which carries and turns about `pivot`.
glm::dvec2 shiftOfOrigin(glm::dvec3 onPath, glm::dvec2 pivot);

/// The stretch of a clip that repeats, in seconds. A length of 0 means that none does.
struct Lap {
  double start = 0;
  double length = 0;
};

/// How far a clip travels between two times, either way. They may be in different laps.
Travel travelOf(const Clip& clip, double from, double to, Lap lap);

}  // namespace qam::detail
