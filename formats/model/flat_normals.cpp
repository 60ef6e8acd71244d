#include "model/flat_normals.hpp"

#include <array>
#include <cmath>

#include <glm/geometric.hpp>

#include "model/polygons.hpp"

namespace qam::detail {
namespace {

/// Of the triangle that starts at index `first`. `target` may be null.
glm::vec3 faceNormalOf(const Mesh& mesh, std::size_t first, const MorphTarget* target) {
  std::array<glm::vec3, 3> corners{};
  for (std::size_t i = 0; i < 3; ++i) {
    const std::uint32_t index = mesh.indices[first + i];
    corners[i] = mesh.vertices[index].position + (target ? target->positions[index] : glm::vec3(0));
  }
  const glm::vec3 area = areaVectorOf(corners);
  return std::isnormal(glm::length(area)) ? glm::normalize(area) : glm::vec3(0, 1, 0);
}

}  // namespace

void flattenNormals(Mesh& mesh, ModelBudget& budget) {
  Mesh flat{mesh.name, mesh.node, mesh.material};
  for (const MorphTarget& target : mesh.morphTargets) flat.morphTargets.push_back({target.morph});
  std::vector<std::uint32_t> latestCopy(mesh.vertices.size(), UINT32_MAX);
  for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
    const std::uint32_t index = mesh.indices[i];
    const glm::vec3 normal = faceNormalOf(mesh, i - i % 3, nullptr);
    std::uint32_t& copy = latestCopy[index];
    if (copy == UINT32_MAX || flat.vertices[copy].normal != normal || !mesh.morphTargets.empty()) {
      budget.spendNumbers(6 * mesh.morphTargets.size() + 8);
      copy = static_cast<std::uint32_t>(flat.vertices.size());
      flat.vertices.emplace_back(mesh.vertices[index]).normal = normal;
    }
    flat.indices.push_back(copy);
    for (std::size_t t = 0; t < mesh.morphTargets.size(); ++t) {
      flat.morphTargets[t].positions.push_back(mesh.morphTargets[t].positions[index]);
      flat.morphTargets[t].normals.push_back(faceNormalOf(mesh, i - i % 3, &mesh.morphTargets[t]) - normal);
    }
  }
  mesh = std::move(flat);
}

}  // namespace qam::detail
