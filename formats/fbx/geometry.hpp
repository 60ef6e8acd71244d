#pragma once

#include <span>
#include <vector>

#include <qam/mesh.hpp>

#include "fbx/scene.hpp"

namespace qam::detail::fbx {

/// The triangles of a Geometry that have one material.
struct Surface {
  std::size_t slot = 0;  ///< Which of its node's materials.
  Mesh mesh{};           ///< Only vertices with no weights, and indices.
  /// For each vertex, the control point that it is made from. Skins and shapes refer to those.
  std::vector<std::uint32_t> points{};
};

struct Geometry {
  std::size_t pointCount = 0;
  std::vector<Surface> surfaces{};
};

/// `uvSets` names the texture coordinates that each material slot wants. For any other name it is the first.
Geometry readGeometry(const Object& geometry, std::span<const std::string_view> uvSets, const Scene& scene);

/// A number that a file gives as an index. Any that cannot be one is past the end of every array.
inline std::size_t toIndex(double number) {
  return number >= 0 && number < 0x1p31 ? static_cast<std::size_t>(number) : SIZE_MAX;
}

}  // namespace qam::detail::fbx
