#include "assimp/import_assimp.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/Importer.hpp>

#include "assimp/bvh.hpp"
#include "assimp/collada.hpp"
#include "assimp/files.hpp"
#include "assimp/parts.hpp"
#include "build/model/check_model.hpp"
#include "build/model/transforms.hpp"
#include "io/encoding.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "model/isolation.hpp"
#include "stored/model_records.hpp"

namespace qam::detail {
namespace {

/// What comes back from the process that ran Assimp.
struct AssimpOutcome {
  spec::Model model{};
  std::vector<spec::Clip> formerClips{};
  Diagnostics diagnostics{};
};

}  // namespace

template <>
inline constexpr auto kLastValue<Severity> = std::max(Severity::Warning, Severity::Error);
template <>
inline constexpr auto kLastValue<spec::Channel::Property> = spec::Channel::Property::MorphWeight;
template <>
inline constexpr auto kFields<Diagnostic> =
    std::tuple(&Diagnostic::severity, &Diagnostic::file, &Diagnostic::cause, &Diagnostic::remedy);
template <>
inline constexpr auto kFields<spec::Channel> =
    std::tuple(&spec::Channel::property, &spec::Channel::joint, &spec::Channel::morph, &spec::Channel::times,
               &spec::Channel::values);
template <>
inline constexpr auto kFields<spec::Clip> =
    std::tuple(&spec::Clip::name, &spec::Clip::length, &spec::Clip::channels);
template <>
inline constexpr auto kFields<spec::Model> =
    std::tuple(&spec::Model::joints, &spec::Model::palette, &spec::Model::morphs, &spec::Model::clips,
               &spec::Model::meshes, &spec::Model::materials, &spec::Model::textures);
template <>
inline constexpr auto kFields<AssimpOutcome> =
    std::tuple(&AssimpOutcome::model, &AssimpOutcome::formerClips, &AssimpOutcome::diagnostics);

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

class SceneReader {
 public:
  SceneReader(std::filesystem::path file, FileSystem files)
      : file_(std::move(file)), files_(std::move(files)) {}

  /// With triangles and normals. The scene lasts as long as `importer`.
  const aiScene& readModel(std::string_view bytes, Assimp::Importer& importer) {
    const aiScene* scene = &read(bytes, importer);
    // Authors know Collada's names, but only its ids are sure to be unique.
    if (std::set<std::string_view> seen;
        hasExtension(file_, ".dae") && hasRepeatedNames(*scene->mRootNode, seen)) {
      byColladaNames_ = false;
      scene = &read(bytes, importer);
    }
    if (!hasValidFaces(*scene)) throw ModelFault("it has a face with a vertex that does not exist");
    return checked(importer.ApplyPostProcessing(aiProcess_Triangulate | aiProcess_GenSmoothNormals),
                   importer);
  }

  const aiScene& read(std::string_view bytes, Assimp::Importer& importer) const {
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyFloat(AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, 60);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, byColladaNames_);
    readThrough(files_, file_, bytes, importer);
    return checked(importer.ReadFile(file_.string(), 0), importer);
  }

 private:
  static const aiScene& checked(const aiScene* scene, const Assimp::Importer& importer) {
    if (scene != nullptr && scene->mRootNode != nullptr) return *scene;
    const std::string_view reason = importer.GetErrorString();
    throw ModelFault(reason.empty() ? "it has no scene" : quote(toUtf8(reason)));
  }

  std::filesystem::path file_;
  FileSystem files_;
  bool byColladaNames_ = true;
};

/// The part of `whole` that a Collada clip spans. It keeps the key on either side, to interpolate from.
spec::Clip cutClip(const std::vector<spec::Clip>& whole, const ColladaFile::Clip& span) {
  spec::Clip clip{span.name};
  for (const spec::Clip& part : whole) clip.length = std::max(clip.length, part.length - span.start);
  if (span.end > span.start) clip.length = span.end.value_or(0) - span.start;
  for (const spec::Clip& part : whole) {
    for (const spec::Channel& channel : part.channels) {
      spec::Channel& cut = clip.channels.emplace_back(channel.property, channel.joint, channel.morph);
      for (std::size_t i = 0; i < channel.times.size(); ++i) {
        if (i + 1 < channel.times.size() && channel.times[i + 1] < span.start) continue;
        cut.times.push_back(static_cast<float>(channel.times[i] - span.start));
        cut.values.push_back(channel.values[i]);
        if (cut.times.back() > clip.length) break;
      }
    }
  }
  return clip;
}

std::vector<spec::Clip> importColladaClips(const ColladaFile& collada, const SceneReader& reader,
                                           const AssimpImport& import) {
  std::map<std::vector<std::string>, std::vector<spec::Clip>> byAnimations;
  std::vector<spec::Clip> clips;
  for (const ColladaFile::Clip& span : collada.clips()) {
    const auto [known, isNew] = byAnimations.try_emplace(span.animations);
    if (Assimp::Importer importer; isNew)
      known->second = importClips(reader.read(collada.textOf(span.animations), importer), import);
    if (!known->second.empty()) clips.push_back(cutClip(known->second, span));
  }
  return clips;
}

AssimpOutcome runAssimp(std::string_view bytes, const std::filesystem::path& file, const FileSystem& files) {
  const std::unique_ptr<ColladaFile> collada =
      hasExtension(file, ".dae") ? ColladaFile::parse(bytes) : nullptr;
  const std::string mended = collada ? collada->text() : std::string();
  SceneReader reader(file, files);
  Assimp::Importer importer;
  const aiScene& scene = reader.readModel(collada ? mended : bytes, importer);

  AssimpOutcome outcome;
  spec::Model& model = outcome.model;
  model.where = locationOf(file);
  Report report;
  AssimpImport import{scene, model, report};
  TextureLoader textures(model, file, files, report);
  importNodes(import);
  importMaterials(import, textures);
  importMeshes(import);
  model.clips = importClips(scene, import);
  if (collada) outcome.formerClips = importColladaClips(*collada, reader, import);
  model.clips.insert(model.clips.end(), outcome.formerClips.begin(), outcome.formerClips.end());
  checkModel(model, report);  // The conversion does arithmetic on all of it.
  model.clips.resize(model.clips.size() - outcome.formerClips.size());
  if (!outcome.formerClips.empty()) std::swap(model.clips, outcome.formerClips);
  if (!report.failed()) convertToMetresYUp(model, file, report);
  outcome.diagnostics = report.take();
  return outcome;
}

}  // namespace

void importWithAssimp(std::string_view bytes, const std::filesystem::path& file, const FileSystem& files,
                      ImportedModel& imported, Report& report) {
  const std::optional<BvhFile> bvh =
      BvhFile::recognises(bytes) ? std::optional(BvhFile(bytes)) : std::nullopt;
  if (bvh) bytes = bvh->text();
  auto outcome = runIsolated<AssimpOutcome>(
      {"Assimp", bytes.size(), files}, [&](const FileSystem& own) { return runAssimp(bytes, file, own); });
  outcome.model.where = imported.model.where;
  imported = {.model = std::move(outcome.model), .formerClips = std::move(outcome.formerClips)};
  report.add(outcome.diagnostics);
  if (!bvh) return;
  BvhFile::restoreNames(imported.model);
  bvh->warnOfHeader(imported.model.where, report);
}

}  // namespace qam::detail
