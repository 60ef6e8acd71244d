#include "translucency.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <glm/gtc/matrix_access.hpp>

namespace qam::gl::detail {
namespace {

bool isClear(const Texture& texture) {
  for (std::size_t alpha = 3; alpha < texture.pixels.size(); alpha += 4) {
    if (texture.pixels[alpha] < 255) return true;
  }
  return false;
}

/// A camera looks down its -z, so the least is the furthest. It is always a number, as sorting needs.
float depthOf(const SortPoint& point, std::span<const glm::mat4> palette, const glm::vec4& viewZ) {
  const float depth = glm::dot(viewZ, palette[point.entry] * glm::vec4(point.position, 1));
  return std::isfinite(depth) ? depth : 0;
}

}  // namespace

std::vector<TranslucentMesh> findTranslucentMeshes(const Model& model) {
  constexpr std::size_t kOutlinePoints = 32;
  std::vector<bool> clearTextures;
  for (const Texture& texture : model.textures()) clearTextures.push_back(isClear(texture));
  std::vector<TranslucentMesh> all;
  for (const Mesh& mesh : model.meshes()) {
    TranslucentMesh& points = all.emplace_back();
    const Material& material = model.materials()[mesh.material.index()];
    const auto isFaint = [&](const Vertex& vertex) {
      return vertex.color.a * material.baseColor.a < kOpaqueAlpha;
    };
    if (material.alphaMode != AlphaMode::Blend) continue;
    if (!(material.texture && clearTextures[material.texture.index()]) &&
        std::ranges::none_of(mesh.vertices, isFaint))
      continue;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
      const auto corner = [&](std::size_t n) -> const Vertex& { return mesh.vertices[mesh.indices[i + n]]; };
      points.triangles.push_back(
          {(corner(0).position + corner(1).position + corner(2).position) / 3.0f, corner(0).entries[0]});
    }
    for (std::size_t i = 0; i < points.triangles.size(); i += 1 + points.triangles.size() / kOutlinePoints)
      points.outline.push_back(points.triangles[i]);
  }
  return all;
}

std::span<const DepthSorter::Surface> DepthSorter::sortSurfaces(std::span<const TranslucentMesh> all,
                                                                std::span<const MeshId> meshes,
                                                                const Instances& instances,
                                                                std::size_t paletteSize,
                                                                const glm::mat4& view) {
  surfaces_.clear();
  for (const MeshId mesh : meshes) {
    const std::vector<SortPoint>& outline = all[mesh.index()].outline;
    for (std::size_t i = 0; i < instances.worlds.size() && !outline.empty(); ++i) {
      const glm::vec4 viewZ = glm::row(view * instances.worlds[i], 2);
      float depth = 0;
      for (const SortPoint& point : outline)
        depth += depthOf(point, instances.palettes.subspan(i * paletteSize), viewZ) /
                 static_cast<float>(outline.size());
      surfaces_.push_back({depth, i, mesh});
    }
  }
  std::ranges::sort(surfaces_, {}, [](const Surface& s) { return std::tuple(s.depth, s.instance, s.mesh); });
  return surfaces_;
}

std::span<const std::uint32_t> DepthSorter::sortTriangles(const Mesh& mesh, const TranslucentMesh& points,
                                                          std::span<const glm::mat4> palette,
                                                          const glm::mat4& modelView) {
  const glm::vec4 viewZ = glm::row(modelView, 2);
  triangles_.clear();
  for (const SortPoint& point : points.triangles)
    triangles_.emplace_back(depthOf(point, palette, viewZ),
                            static_cast<std::uint32_t>(3 * triangles_.size()));
  std::ranges::sort(triangles_);
  indices_.clear();
  for (const auto& [depth, first] : triangles_)
    indices_.insert(indices_.end(), &mesh.indices[first], &mesh.indices[first] + 3);
  return indices_;
}

}  // namespace qam::gl::detail
