#include "model/assimp_scene.hpp"

#include <ranges>

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/Importer.hpp>

#include "io/encoding.hpp"
#include "io/files.hpp"
#include "model/assimp_parts.hpp"
#include "model/transforms.hpp"

namespace qam::detail {
namespace {

void importNodes(AssimpImport& import) {
  std::vector<std::pair<const aiNode*, JointId>> open{{import.scene.mRootNode, {}}};
  while (!open.empty()) {
    const auto [node, parent] = open.back();
    open.pop_back();
    const JointId id(import.model.joints.size());
    import.model.joints.push_back(
        {toUtf8(node->mName.C_Str()), parent, decompose(toGlm(node->mTransformation))});
    import.nodes.push_back(node);
    // Where a mesh and a bone share a name, channels and skins mean the bone.
    const auto [known, isNew] = import.jointsByName.try_emplace(node->mName.C_Str(), id);
    if (!isNew && import.nodes[known->second.index()]->mNumMeshes > 0 && node->mNumMeshes == 0)
      known->second = id;
    for (const aiNode* child : itemsOf(node->mChildren, node->mNumChildren) | std::views::reverse) {
      if (child) open.emplace_back(child, id);
    }
  }
}

}  // namespace

std::optional<spec::Model> importWithAssimp(const std::filesystem::path& file, Report& report) {
  Assimp::Importer importer;
  importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  const aiScene* const scene = importer.ReadFile(
      file.string(), aiProcess_Triangulate | aiProcess_GenSmoothNormals | aiProcess_GlobalScale);
  spec::Model model{.where = locationOf(file)};
  if (scene == nullptr || scene->mRootNode == nullptr) {
    report.error(model.where, "this cannot be read as a model: " + quote(toUtf8(importer.GetErrorString())));
    return std::nullopt;
  }
  AssimpImport import{*scene, model, report};
  TextureLoader textures(model, file, report);
  importNodes(import);
  importMaterials(import, textures);
  importMeshes(import);
  importClips(import);
  return model;
}

}  // namespace qam::detail
