#include "build/puppet/triangulate.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include "base/sort.hpp"

namespace qam::detail {

// The triangles are the underside of the sites' hull on a paraboloid. There are few enough to try every
// three.
void triangulate(BlendField& field) {
  const auto count = static_cast<std::uint8_t>(field.sites.size());
  const double scale = std::min(field.perUnit[0], field.perUnit[1]);
  std::vector<glm::dvec3> lifted;
  for (const BlendField::Site& site : field.sites) {
    const glm::dvec2 place = glm::dvec2(site.x - field.sites[0].x, site.y - field.sites[0].y) * scale;
    // Uneven nudges decide between triangles whose corners are on one circle, as those of a grid are.
    const auto index = static_cast<double>(lifted.size());
    lifted.emplace_back(place, glm::dot(place, place) + 1e-4 / (1.37 + index * index));
  }
  std::set<std::array<std::uint8_t, 2>> edges;
  for (std::uint8_t a = 0; a < count; ++a) {
    for (auto b = a; ++b < count;) {
      for (auto c = a; ++c < count;) {
        const glm::dvec3 up = glm::cross(lifted[b] - lifted[a], lifted[c] - lifted[a]);
        const auto isBeneath = [&](glm::dvec3 other) { return glm::dot(up, other - lifted[a]) < -1e-14; };
        if (up.z < 1e-6 || std::ranges::any_of(lifted, isBeneath)) continue;
        field.triangles.push_back({a, b, c});
        edges.insert({{a, b}, {a, c}, {std::min(b, c), std::max(b, c)}});
      }
    }
  }
  field.edges.assign(edges.begin(), edges.end());
  if (!field.triangles.empty()) return;

  std::vector<std::uint8_t> order(count);
  std::iota(order.begin(), order.end(), std::uint8_t{0});
  const int axis = field.perUnit[0] <= field.perUnit[1] ? 0 : 1;
  sortBy(order, [&](std::uint8_t i) { return lifted[i][axis]; });
  for (std::size_t i = 1; i < order.size(); ++i) field.edges.push_back({order[i - 1], order[i]});
}

}  // namespace qam::detail
