// Ear clipping: a corner that turns the polygon's way, and whose triangle holds no other corner, is cut off.
// Only a corner that turns the other way can lie in an ear, and those are kept in order along one axis, so
// that an ear is tried against few.

#include "model/polygons.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

namespace qam::detail {
namespace {

class EarClipper {
 public:
  EarClipper(std::span<const glm::vec3> outline, ModelBudget& budget)
      : outline_(outline), normal_(areaVectorOf(outline)), budget_(budget) {
    const glm::vec3 size = glm::abs(normal_);
    const int flattest = size.y < size.z ? 1 : 2;
    axis_ = size.x <= size[flattest] ? 0 : flattest;
    const auto count = static_cast<std::uint32_t>(outline.size());
    for (std::uint32_t i = 0; i < count; ++i) ring_.push_back({(i + count - 1) % count, (i + 1) % count});
    for (std::uint32_t i = 0; i < count; ++i) {
      if (turn(outline[ring_[i].before], outline[i], outline[ring_[i].after]) <= 0)
        inward_.emplace_back(outline[i][axis_], i);
    }
    std::ranges::sort(inward_);
  }

  std::vector<std::uint32_t> run() {
    std::vector<std::uint32_t> triangles;
    std::uint32_t at = 1;
    for (std::size_t left = ring_.size(), misses = 0; left >= 3;) {
      const Link link = ring_[at];
      // A polygon that crosses itself may have no ear, and then any corner will do.
      if (left > 3 && misses++ < left && !isEar(at)) {
        at = link.after;
        continue;
      }
      triangles.insert(triangles.end(), {link.before, at, link.after});
      ring_[link.before].after = link.after;
      ring_[link.after].before = link.before;
      ring_[at].isCut = true;
      at = ring_[link.after].after;  // Skipping one keeps the ears small.
      misses = 0;
      --left;
    }
    return triangles;
  }

 private:
  struct Link {
    std::uint32_t before;
    std::uint32_t after;
    bool isCut = false;
  };

  [[nodiscard]] float turn(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) const {
    return glm::dot(glm::cross(b - a, c - a), normal_);
  }

  bool isEar(std::uint32_t corner) {
    const glm::vec3& a = outline_[ring_[corner].before];
    const glm::vec3& b = outline_[corner];
    const glm::vec3& c = outline_[ring_[corner].after];
    budget_.spendNumbers(1);
    if (!(turn(a, b, c) > 0)) return false;
    const auto [least, most] = std::minmax({a[axis_], b[axis_], c[axis_]});
    for (auto other = std::ranges::lower_bound(inward_, std::pair(least, 0U));
         other != inward_.end() && other->first <= most; ++other) {
      budget_.spendNumbers(1);
      const glm::vec3& p = outline_[other->second];
      if (ring_[other->second].isCut || p == a || p == b || p == c) continue;
      if (turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0) return false;
    }
    return true;
  }

  std::span<const glm::vec3> outline_;
  glm::vec3 normal_;
  ModelBudget& budget_;
  int axis_ = 0;
  std::vector<Link> ring_;
  std::vector<std::pair<float, std::uint32_t>> inward_;
};

}  // namespace

glm::vec3 areaVectorOf(std::span<const glm::vec3> outline) {
  glm::vec3 sum(0);
  for (std::size_t i = 2; i < outline.size(); ++i)
    sum += glm::cross(outline[i - 1] - outline[0], outline[i] - outline[0]);
  return sum;
}

std::vector<std::uint32_t> triangulatePolygon(std::span<const glm::vec3> outline, ModelBudget& budget) {
  if (outline.size() == 3) return {0, 1, 2};
  return EarClipper(outline, budget).run();
}

}  // namespace qam::detail
