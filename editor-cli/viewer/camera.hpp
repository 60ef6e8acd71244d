#pragma once

#include <glm/mat4x4.hpp>

#include "area.hpp"

namespace qam::viewer {

/// How the camera sees what has no depth. Lengths are in points.
struct FlatView {
  Area room{};  ///< What no panel covers.
  glm::vec2 pan{0};
  float magnification = 1;
  float scale = 1;  ///< Pixels to the point.
};

/// Orbits a point of the stage. It starts with a sphere of radius 1 around that point in view.
class Camera {
 public:
  explicit Camera(const glm::vec3& target = {0, 0.8f, 0}, float pitch = 0.24f)
      : target_(target), pitch_(pitch) {}

  /// For a sprite, which has no other side: orbiting pans.
  static Camera flat();

  /// A drag is in heights of the area that the camera frames, with y down.
  void orbit(const glm::vec2& drag);
  void pan(const glm::vec2& drag);
  void zoom(float wheelSteps);

  [[nodiscard]] glm::mat4 view() const;
  /// Fills a picture of `size`, but puts the target in the middle of `frame`, which no panel covers.
  [[nodiscard]] glm::mat4 projection(const glm::vec2& size, const Area& frame) const;
  [[nodiscard]] FlatView flatView(const Area& frame, float scale) const;

 private:
  static constexpr float kHomeDistance = 3.8f;

  glm::vec3 target_;
  float yaw_ = -0.65f;  // Radians. At 0 the camera looks down -Z, into the face of a glTF character.
  float pitch_;
  float distance_ = kHomeDistance;
  bool flat_ = false;
  glm::vec2 panned_{0};  // The sum of the drags, as they would be at the home distance.
};

}  // namespace qam::viewer
