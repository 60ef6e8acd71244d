#pragma once

#include <map>
#include <string>
#include <unordered_map>

#include <assimp/scene.h>
#include <glm/gtc/type_ptr.hpp>

#include "model/textures.hpp"

namespace qam::detail {

/// An Assimp scene whose nodes have become the model's joints.
struct AssimpImport {
  const aiScene& scene;
  spec::Model& model;
  Report& report;
  std::map<JointId, std::vector<MorphId>> morphsOfJoint{};
  std::vector<const aiNode*> nodes{};  ///< For each joint.
  std::unordered_map<std::string_view, JointId> jointsByName{};

  /// Assimp refers to nodes by name alone.
  [[nodiscard]] JointId findJoint(const aiString& name) const {
    const auto found = jointsByName.find(name.C_Str());
    return found == jointsByName.end() ? JointId() : found->second;
  }
};

void importMaterials(AssimpImport& import, TextureLoader& textures);
void importMeshes(AssimpImport& import);
/// After the meshes, which make the morphs. `scene` is the import's own, or another with the same nodes.
std::vector<spec::Clip> importClips(const aiScene& scene, const AssimpImport& import);
void convertToMetresYUp(spec::Model& model, const std::filesystem::path& file, Report& report);

inline glm::vec3 toGlm(const aiVector3D& v) {
  return {v.x, v.y, v.z};
}

inline glm::mat4 toGlm(const aiMatrix4x4& m) {
  return {m.a1, m.b1, m.c1, 0, m.a2, m.b2, m.c2, 0, m.a3, m.b3, m.c3, 0, m.a4, m.b4, m.c4, 1};
}

/// One of Assimp's arrays, which may be null whatever its count says.
template <class Item>
std::span<const Item> itemsOf(const Item* items, unsigned count) {
  return {items, items ? count : 0};
}

}  // namespace qam::detail
