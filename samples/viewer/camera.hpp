#pragma once

#include <glm/mat4x4.hpp>

#include "area.hpp"

namespace qam::viewer {

/// Orbits a point of the stage. It starts with a sphere of radius 1 around that point in view.
class Camera {
 public:
  explicit Camera(const glm::vec3& target = {0, 0.8f, 0}, float pitch = 0.24f)
      : target_(target), pitch_(pitch) {}

  /// A drag is in heights of the area that the camera frames, with y down.
  void orbit(const glm::vec2& drag);
  void pan(const glm::vec2& drag);
  void zoom(float wheelSteps);

  [[nodiscard]] glm::mat4 view() const;
  /// Fills a picture of `size`, but puts the target in the middle of `frame`, which no panel covers.
  [[nodiscard]] glm::mat4 projection(const glm::vec2& size, const Area& frame) const;

 private:
  glm::vec3 target_;
  float yaw_ = -0.65f;  // Radians. At 0 the camera looks down -Z, into the face of a glTF character.
  float pitch_;
  float distance_ = 3.8f;
};

}  // namespace qam::viewer
