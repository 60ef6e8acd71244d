#pragma once

#include <glm/gtc/quaternion.hpp>

#include "pose/travel.hpp"

namespace qam::detail {

/// Where a model stands in the world. It is in doubles, so that a world may be large.
struct Place {
  glm::dvec3 position{0};
  glm::dquat rotation{1, 0, 0, 0};

  void move(const Travel& travel) {
    position += rotation * glm::dvec3(travel.shift.x, travel.rise, travel.shift.y);
    if (travel.yaw != 0)
      rotation = glm::normalize(rotation * glm::angleAxis(travel.yaw, glm::dvec3(0, 1, 0)));
  }
};

/// How a model has moved since it was last posed. The tasks that remember places keep them in model space.
struct SinceLastPose {
  /// After a longer time, or before the first pose, they start afresh.
  static constexpr float kLongestSeconds = 0.25f;

  float seconds = 0;
  bool isFresh = true;
  // These take what stood still in the world from the model's space as it was into its space now.
  glm::quat rotation{1, 0, 0, 0};
  glm::vec3 shift{0};

  [[nodiscard]] glm::vec3 carry(glm::vec3 point) const { return rotation * point + shift; }
};

}  // namespace qam::detail
