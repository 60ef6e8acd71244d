#pragma once

#include <map>
#include <vector>

#include "gltf/file.hpp"

namespace qam::detail::gltf {

/// The data of a buffer view that Draco has compressed.
struct DracoMesh {
  struct Attribute {
    std::uint32_t id = 0;
    std::uint32_t width = 0;
    std::vector<float> values{};  ///< For each vertex. Whole numbers are not normalised.
  };

  std::uint32_t vertexCount = 0;
  std::vector<std::uint32_t> triangles{};
  std::vector<Attribute> attributes{};
};

inline constexpr std::string_view kDraco = "KHR_draco_mesh_compression";

/// Those of all the file's primitives, by the index of their buffer views.
std::map<std::size_t, DracoMesh> decodeDracoMeshes(File& file);

}  // namespace qam::detail::gltf
