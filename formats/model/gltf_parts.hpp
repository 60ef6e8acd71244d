#pragma once

#include "model/gltf_accessors.hpp"
#include "model/textures.hpp"

namespace qam::detail {

/// A glTF file whose nodes have become the model's joints.
struct GltfImport {
  struct Node {
    JointId joint;  ///< None for a node that is not imported.
    bool inScene = false;
    std::size_t firstMorph = 0;
    std::size_t morphCount = 0;
  };

  const tinygltf::Model& file;
  spec::Model& model;
  Report& report;
  GltfAccessors accessors{file};
  std::vector<Node> nodes{};
};

/// How a material's texture coordinates come from those of a mesh.
struct UvMapping {
  int set = 0;
  glm::mat3 transform{1};
};

/// Returns a mapping for each material.
std::vector<UvMapping> importMaterials(GltfImport& import, TextureLoader& textures);
void importMeshes(GltfImport& import, const std::vector<UvMapping>& mappings);
/// After the meshes, which make the morphs.
void importClips(GltfImport& import);

/// The numbers of a JSON array, or `otherwise` if there are not as many.
template <glm::length_t Length>
glm::vec<Length, float> vectorOr(const std::vector<double>& numbers, glm::vec<Length, float> otherwise) {
  for (glm::length_t i = 0; i < Length && numbers.size() == Length; ++i) {
    otherwise[i] = static_cast<float>(numbers[static_cast<std::size_t>(i)]);
  }
  return otherwise;
}

/// A member of a JSON object, or a null value. tinygltf's own `Get` asserts on anything but an object.
inline const tinygltf::Value& memberOf(const tinygltf::Value& object, const char* key) {
  static const tinygltf::Value kNull;
  return object.Has(key) ? object.Get(key) : kNull;
}

/// Empty unless it is an array.
inline std::span<const tinygltf::Value> elementsOf(const tinygltf::Value& array) {
  if (!array.IsArray()) return {};
  return array.Get<tinygltf::Value::Array>();
}

}  // namespace qam::detail
