#pragma once

#include <glm/mat3x3.hpp>

#include "gltf/accessors.hpp"
#include "model/imported_model.hpp"
#include "model/textures.hpp"

namespace qam::detail::gltf {

/// A glTF file whose nodes have become the model's joints.
struct Import {
  struct Node {
    JointId joint;  ///< None for a node that is not imported.
    bool inScene = false;
    std::size_t firstMorph = 0;
    std::size_t morphCount = 0;
  };

  File& file;
  spec::Model& model;
  Report& report;
  std::vector<Node> nodes{};

  [[nodiscard]] const Node& nodeOf(Json reference) const { return nodes[file.indexInto("nodes", reference)]; }
};

/// How a material's texture coordinates come from those of a mesh.
struct UvMapping {
  std::size_t set = 0;
  glm::mat3 transform{1};
};

/// Returns a mapping for each material.
std::vector<UvMapping> importMaterials(Import& import, TextureLoader& textures);
void importMeshes(Import& import, const std::vector<UvMapping>& mappings);
/// After the meshes, which make the morphs.
void importClips(Import& import);
/// After the clips, since a VRM animation keeps its expressions in the channels of nodes.
Avatar importAvatar(Import& import);

}  // namespace qam::detail::gltf
