#include "camera.hpp"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace qam::viewer {
namespace {

constexpr float kTanHalfAngle = 0.268f;  // Of a 30 degree lens.
constexpr float kRadiansPerDrag = 5;
constexpr float kSteepestPitch = 1.55f;

}  // namespace

Camera Camera::flat() {
  Camera camera;
  camera.flat_ = true;
  return camera;
}

void Camera::orbit(const glm::vec2& drag) {
  if (flat_) {
    pan(drag);
    return;
  }
  yaw_ -= kRadiansPerDrag * drag.x;
  pitch_ = std::clamp(pitch_ + kRadiansPerDrag * drag.y, -kSteepestPitch, kSteepestPitch);
}

void Camera::pan(const glm::vec2& drag) {
  const float heightAtTarget = 2 * kTanHalfAngle * distance_;
  target_ += glm::transpose(glm::mat3(view())) * glm::vec3(-drag.x, drag.y, 0) * heightAtTarget;
  panned_ += drag * distance_ / kHomeDistance;
}

void Camera::zoom(float wheelSteps) {
  distance_ = std::clamp(distance_ * std::pow(0.88f, wheelSteps), 0.1f, 100.0f);
}

glm::mat4 Camera::view() const {
  const glm::vec3 toEye(std::sin(yaw_) * std::cos(pitch_), std::sin(pitch_),
                        std::cos(yaw_) * std::cos(pitch_));
  return glm::lookAt(target_ + distance_ * toEye, target_, glm::vec3(0, 1, 0));
}

glm::mat4 Camera::projection(const glm::vec2& size, const Area& frame) const {
  const float nearPlane = distance_ / 50;
  const float perPoint = 2 * kTanHalfAngle * nearPlane / std::min(frame.size().x, frame.size().y);
  const glm::vec2 before = frame.center() * perPoint;
  const glm::vec2 after = (size - frame.center()) * perPoint;
  return glm::frustum(-before.x, after.x, -after.y, before.y, nearPlane, distance_ + 100);
}

FlatView Camera::flatView(const Area& frame, float scale) const {
  const float magnification = kHomeDistance / distance_;
  return {frame, panned_ * magnification * frame.size().y, magnification, scale};
}

}  // namespace qam::viewer
