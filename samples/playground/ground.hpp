#pragma once

#include <qam/qam.hpp>

/// Endless hills, with a stepped pyramid in each tile. Lengths are metres, and places are in world space.
namespace playground {

inline constexpr glm::vec3 kUp(0, 1, 0);
inline constexpr float kGravity = 13;

/// The ground repeats after this distance along x and along z.
inline constexpr float kTileSize = 24;

// The pyramid stands on level ground. Its bottom step is the widest.
inline constexpr glm::vec3 kPyramid(0, 0, 7);
inline constexpr int kStairs = 4;
inline constexpr float kRiser = 0.14f;
inline constexpr float kTread = 0.5f;
inline constexpr float kPyramidRadius = 2.5f;

/// The height without the stairs.
float hillsAt(const glm::vec3& place);
/// The point of the ground that is straight above or below `place`.
glm::vec3 groundAt(const glm::vec3& place);
glm::vec3 groundNormal(const glm::vec3& place);
/// Lays a model on the slope at `place`, turned by `heading` radians from +Z.
glm::mat4 layOnGround(const glm::vec3& place, float heading);

}  // namespace playground
