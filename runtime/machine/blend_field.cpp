#include "machine/blend_field.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail {

float BlendField::weigh(float atX, float atY, std::span<float> weights) const {
  if (!byVelocity) return weighByBands(atX, atY, weights);
  weighByTriangles(atX, atY, weights);
  return 1;
}

// Gradient bands (Johansen, "Automated Semi-Procedural Animation for Character Locomotion", 2009): a site's
// weight falls from 1 to 0 along the way to each other site, and the least counts. On a line that is plain
// linear interpolation between neighbours.
float BlendField::weighByBands(float atX, float atY, std::span<float> weights) const {
  const auto [scaleX, scaleY] = perUnit;
  float total = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    float weight = 1;
    for (const Site& other : sites) {
      const float dx = (other.x - sites[i].x) * scaleX;
      const float dy = (other.y - sites[i].y) * scaleY;
      const float squared = dx * dx + dy * dy;
      if (squared > 0)
        weight = std::min(
            weight, 1 - ((atX - sites[i].x) * scaleX * dx + (atY - sites[i].y) * scaleY * dy) / squared);
      if (weight <= 0) break;
    }
    total += weights[i] = std::max(weight, 0.0f);
  }
  return total;  // The nearest site always has half or more.
}

// Barycentric coordinates in the triangle that holds the place, or else those of the nearest place on an
// edge.
void BlendField::weighByTriangles(float atX, float atY, std::span<float> weights) const {
  std::fill_n(weights.begin(), sites.size(), 0.0f);
  const auto areaFacing = [&](std::size_t a, std::size_t b) {
    return (sites[a].x - atX) * (sites[b].y - atY) - (sites[a].y - atY) * (sites[b].x - atX);
  };
  for (const auto [a, b, c] : triangles) {
    const std::array areas{areaFacing(b, c), areaFacing(c, a), areaFacing(a, b)};
    const float whole = areas[0] + areas[1] + areas[2];
    if (areas[0] < 0 || areas[1] < 0 || areas[2] < 0 || whole <= 0) continue;
    weights[a] = areas[0] / whole;
    weights[b] = areas[1] / whole;
    weights[c] = areas[2] / whole;
    return;
  }
  std::array<std::uint8_t, 2> nearest{};
  float along = 0;
  double least = INFINITY;
  for (const auto [a, b] : edges) {
    const double dx = sites[b].x - sites[a].x;
    const double dy = sites[b].y - sites[a].y;
    const double x0 = double{atX} - sites[a].x;
    const double y0 = double{atY} - sites[a].y;
    const double t = std::clamp((x0 * dx + y0 * dy) / (dx * dx + dy * dy), 0.0, 1.0);
    const double squared = (x0 - t * dx) * (x0 - t * dx) + (y0 - t * dy) * (y0 - t * dy);
    if (squared >= least) continue;
    least = squared;
    nearest = {a, b};
    along = static_cast<float>(t);
  }
  weights[nearest[1]] = along;
  weights[nearest[0]] = 1 - along;
}

}  // namespace qam::detail
