#pragma once

#include <glm/vec2.hpp>

namespace qam::viewer {

/// A part of the picture, in points from its top left corner. A point is a pixel at a scale of 1.
struct Area {
  glm::vec2 min{0};
  glm::vec2 max{0};

  [[nodiscard]] glm::vec2 size() const { return max - min; }
  [[nodiscard]] glm::vec2 center() const { return (min + max) / 2.0f; }
  [[nodiscard]] bool contains(const glm::vec2& point) const {
    return point.x >= min.x && point.x < max.x && point.y >= min.y && point.y < max.y;
  }
};

}  // namespace qam::viewer
