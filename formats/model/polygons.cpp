// Ear clipping: a corner that turns the polygon's way, and whose triangle holds no other corner, is cut off.

#include "model/polygons.hpp"

#include <algorithm>
#include <numeric>

#include <glm/geometric.hpp>

namespace qam::detail {

glm::vec3 areaVectorOf(std::span<const glm::vec3> outline) {
  glm::vec3 sum(0);
  for (std::size_t i = 2; i < outline.size(); ++i)
    sum += glm::cross(outline[i - 1] - outline[0], outline[i] - outline[0]);
  return sum;
}

std::vector<std::uint32_t> triangulatePolygon(std::span<const glm::vec3> outline, ModelBudget& budget) {
  const glm::vec3 normal = areaVectorOf(outline);
  const auto turn = [&](const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
    return glm::dot(glm::cross(b - a, c - a), normal);
  };
  std::vector<std::uint32_t> left(outline.size());
  std::iota(left.begin(), left.end(), 0);
  const auto isEar = [&](const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
    budget.spendNumbers(left.size());
    return turn(a, b, c) > 0 && std::ranges::none_of(left, [&](std::uint32_t other) {
             const glm::vec3& p = outline[other];
             return p != a && p != b && p != c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 &&
                    turn(c, a, p) >= 0;
           });
  };

  std::vector<std::uint32_t> triangles;
  for (std::size_t at = 1, misses = 0; left.size() >= 3; at %= left.size()) {
    const std::uint32_t before = left[(at + left.size() - 1) % left.size()];
    const std::uint32_t after = left[(at + 1) % left.size()];
    // A polygon that crosses itself may have no ear, and then any corner will do.
    const bool forced = left.size() == 3 || misses >= left.size();
    if (forced || isEar(outline[before], outline[left[at]], outline[after])) {
      triangles.insert(triangles.end(), {before, left[at], after});
      left.erase(left.begin() + static_cast<std::ptrdiff_t>(at));
      misses = 0;
    } else {
      ++at;
      ++misses;
    }
  }
  return triangles;
}

}  // namespace qam::detail
