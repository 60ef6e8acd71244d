#include "ground.hpp"

#include <algorithm>
#include <cmath>

#include <glm/gtc/constants.hpp>

namespace playground {
namespace {

/// From the nearest pyramid.
glm::vec2 offsetOf(const glm::vec3& place) {
  return {std::remainder(place.x - kPyramid.x, kTileSize), std::remainder(place.z - kPyramid.z, kTileSize)};
}

}  // namespace

float hillsAt(const glm::vec3& place) {
  const glm::vec3 angle = place * (glm::two_pi<float>() / kTileSize);
  const float hills = 0.45f * std::sin(2 * angle.x + 1) * std::cos(2 * angle.z) +
                      0.14f * std::sin(3 * angle.x + 5 * angle.z) +
                      0.04f * std::sin(13 * angle.x) * std::sin(11 * angle.z);
  return hills * glm::smoothstep(1.5f * kPyramidRadius, 3 * kPyramidRadius, glm::length(offsetOf(place)));
}

glm::vec3 groundAt(const glm::vec3& place) {
  const glm::vec2 offset = glm::abs(offsetOf(place));
  const float stairs = std::ceil((kPyramidRadius - std::max(offset.x, offset.y)) / kTread);
  return {place.x, hillsAt(place) + kRiser * std::clamp<float>(stairs, 0, kStairs), place.z};
}

glm::vec3 groundNormal(const glm::vec3& place) {
  constexpr float kReach = 0.05f;
  const auto slope = [&](const glm::vec3& way) {
    return (hillsAt(place + kReach * way) - hillsAt(place - kReach * way)) / (2 * kReach);
  };
  return glm::normalize(glm::vec3(-slope({1, 0, 0}), 1, -slope({0, 0, 1})));
}

glm::mat4 layOnGround(const glm::vec3& place, float heading) {
  const glm::vec3 up = groundNormal(place);
  const glm::vec3 left = glm::normalize(glm::cross(up, glm::vec3(std::sin(heading), 0, std::cos(heading))));
  return {{left, 0}, {up, 0}, {glm::cross(left, up), 0}, {groundAt(place), 1}};
}

}  // namespace playground
