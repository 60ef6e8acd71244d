#include "model/assimp_scene.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/Importer.hpp>

#include "build/model/check_model.hpp"
#include "build/model/transforms.hpp"
#include "io/encoding.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "model/assimp_files.hpp"
#include "model/assimp_parts.hpp"
#include "model/fbx_pivots.hpp"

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

bool hasRepeatedNames(const aiNode& node, std::set<std::string_view>& seen) {
  return !seen.insert(node.mName.C_Str()).second ||
         std::ranges::any_of(itemsOf(node.mChildren, node.mNumChildren),
                             [&](const aiNode* child) { return hasRepeatedNames(*child, seen); });
}

/// Assimp's own steps trust these indices.
bool hasValidFaces(const aiScene& scene) {
  return std::ranges::all_of(itemsOf(scene.mMeshes, scene.mNumMeshes), [](const aiMesh* mesh) {
    return mesh && std::ranges::all_of(itemsOf(mesh->mFaces, mesh->mNumFaces), [&](const aiFace& face) {
             return std::ranges::all_of(itemsOf(face.mIndices, face.mNumIndices),
                                        [&](unsigned i) { return i < mesh->mNumVertices; });
           });
  });
}

const aiScene* readScene(Assimp::Importer& importer, const std::filesystem::path& file) {
  constexpr unsigned kSteps = aiProcess_Triangulate | aiProcess_GenSmoothNormals;
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  importer.SetPropertyFloat(AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, 60);
  // Authors know Collada's names, but only its ids are sure to be unique.
  importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
  const aiScene* scene = importer.ReadFile(file.string(), 0);
  if (std::set<std::string_view> seen;
      scene && scene->mRootNode && hasExtension(file, ".dae") && hasRepeatedNames(*scene->mRootNode, seen)) {
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, false);
    scene = importer.ReadFile(file.string(), 0);
  }
  if (scene == nullptr || !hasValidFaces(*scene)) return nullptr;
  return importer.ApplyPostProcessing(kSteps);
}

/// Assimp has read the file, so if we cannot, its account of the deformers stands.
fbx::DeformersByNode readFbxDeformers(const std::filesystem::path& file, const FileSystem& files) {
  Report ignored;
  const std::string bytes = files.read({file, "model", {}, limits::kModelBytes}, ignored).value_or("");
  const std::optional<fbx::Record> records = fbx::readRecords(bytes);
  return records ? fbx::readDeformers(*records) : fbx::DeformersByNode();
}

}  // namespace

std::optional<spec::Model> importWithAssimp(const std::filesystem::path& file, const FileSystem& files,
                                            Report& report) {
  Assimp::Importer importer;
  if (!files.isDisk()) readThrough(files, importer);
  const aiScene* const scene = readScene(importer, file);
  spec::Model model{.where = locationOf(file)};
  if (scene == nullptr || scene->mRootNode == nullptr) {
    const std::string_view reason = importer.GetErrorString();
    report.error(model.where, "this cannot be read as a model: " +
                                  (reason.empty() ? "it has no scene, or a face with a missing vertex"
                                                  : quote(toUtf8(reason))));
    return std::nullopt;
  }
  AssimpImport import{*scene, model, report,
                      scene->mMetaData != nullptr && scene->mMetaData->HasKey("UnitScaleFactor")};
  if (import.isFbx && scene->HasMeshes()) import.fbxDeformers = readFbxDeformers(file, files);
  TextureLoader textures(model, file, files, report);
  importNodes(import);
  importMaterials(import, textures);
  importMeshes(import);
  importClips(import);

  // The conversions below do arithmetic on all of this. The limit on joints waits until helpers are folded.
  checkContents(model, report);
  if (report.failed()) return std::nullopt;
  if (import.isFbx) foldFbxPivots(model);
  convertToMetresYUp(import, file);
  return model;
}

}  // namespace qam::detail
