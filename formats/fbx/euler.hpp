#pragma once

#include <array>
#include <cmath>

#include <glm/gtc/quaternion.hpp>

namespace qam::detail::fbx {

/// The axes that Euler angles turn about, in the order that they are applied.
class EulerOrder {
 public:
  /// `code` is a node's RotationOrder. Any other than its six orders is XYZ.
  explicit EulerOrder(int code = 0)
      : axes_(kOrders[code > 0 && code < 6 ? static_cast<std::size_t>(code) : 0]) {}

  [[nodiscard]] glm::dquat toRotation(const glm::dvec3& degrees) const {
    glm::dquat rotation(1, 0, 0, 0);
    for (const int axis : axes_) {
      if (degrees[axis] != 0)
        rotation = glm::angleAxis(glm::radians(degrees[axis]), glm::dmat3(1)[axis]) * rotation;
    }
    return rotation;
  }

  /// The middle angle is within a quarter turn of 0.
  [[nodiscard]] glm::dvec3 toDegrees(const glm::dquat& rotation) const {
    const auto [i, j, k] = axes_;
    const double parity = j == (i + 1) % 3 ? 1 : -1;
    const glm::dmat3 m = glm::mat3_cast(rotation);
    const double cosine = std::hypot(m[i][i], m[i][j]);
    glm::dvec3 angles(0);
    angles[j] = std::atan2(-parity * m[i][k], cosine);
    if (cosine > 1e-9) {
      angles[i] = std::atan2(parity * m[j][k], m[k][k]);
      angles[k] = std::atan2(parity * m[i][j], m[i][i]);
    } else {  // In gimbal lock the first and the last turn are about one line.
      angles[i] = std::atan2(-parity * m[k][j], m[j][j]);
    }
    return glm::degrees(angles);
  }

 private:
  static constexpr std::array<std::array<int, 3>, 6> kOrders{
      {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}}};
  std::array<int, 3> axes_;
};

}  // namespace qam::detail::fbx
