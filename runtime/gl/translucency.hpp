#pragma once

#include <span>
#include <vector>

#include <qam/gl/renderer.hpp>
#include <qam/model.hpp>

namespace qam::gl::detail {

/// The alpha from which a blended material counts as opaque.
inline constexpr float kOpaqueAlpha = 0.99f;

/// A point of a mesh, near enough for sorting: it follows only its heaviest influence, and no morph.
struct SortPoint {
  glm::vec3 position;
  std::uint16_t entry;
};

/// What it takes to sort a mesh. Empty for one that nothing shows through.
struct TranslucentMesh {
  std::vector<SortPoint> triangles{};
  std::vector<SortPoint> outline{};  ///< A few of those, whose mean stands for the whole.
};

/// One for each of the model's meshes.
std::vector<TranslucentMesh> findTranslucentMeshes(const Model& model);

/// Puts translucent surfaces in the order that they must be drawn in, the furthest first. It keeps its memory
/// from one frame to the next.
class DepthSorter {
 public:
  struct Surface {
    float depth;
    std::size_t instance;
    MeshId mesh;
  };

  std::span<const Surface> sortSurfaces(std::span<const TranslucentMesh> all, std::span<const MeshId> meshes,
                                        const Instances& instances, std::size_t paletteSize,
                                        const glm::mat4& view);

  /// The mesh's indices, with its triangles in order.
  std::span<const std::uint32_t> sortTriangles(const Mesh& mesh, const TranslucentMesh& points,
                                               std::span<const glm::mat4> palette,
                                               const glm::mat4& modelView);

 private:
  std::vector<Surface> surfaces_;
  std::vector<std::pair<float, std::uint32_t>> triangles_;
  std::vector<std::uint32_t> indices_;
};

}  // namespace qam::gl::detail
