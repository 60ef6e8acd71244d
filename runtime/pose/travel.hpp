#pragma once

#include <glm/vec2.hpp>

#include <qam/model.hpp>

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

/// How far a clip travels between two times, either way. In a cycle they may be in different laps.
Travel travelOf(const Clip& clip, double from, double to, bool cycle);

/// Takes the ground path of `joint` out of the frames, and returns it as x, z and yaw for each. A joint that
/// ends where it started only sways, and keeps that. `velocity` is added, for a clip that was made in place.
std::vector<glm::vec3> extractPath(Frames& frames, std::span<const Joint> joints, JointId joint, bool withYaw,
                                   glm::vec2 velocity);

}  // namespace qam::detail
