#include "model/import.hpp"

#include <unordered_map>
#include <unordered_set>

#include "build/model/check_model.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "model/assimp_scene.hpp"
#include "model/gltf_scene.hpp"

namespace qam::detail {
namespace {

/// Every clip gets a name of its own, so that a `.qam` file can ask for it.
void nameClips(std::vector<spec::Clip>& clips) {
  std::unordered_set<std::string> taken;
  for (std::size_t i = 0; i < clips.size(); ++i) {
    std::string& name = clips[i].name;
    if (name.empty()) name = concat("animation_", i);
    while (!taken.insert(name).second) name += concat("_", i);
  }
}

/// A repeated name gets a suffix, so that each joint can be named. A bone keeps its name before a mesh does.
void nameJoints(spec::Model& model, Report& report) {
  std::vector<bool> holdsMesh(model.joints.size());
  for (const Mesh& mesh : model.meshes) holdsMesh[mesh.node.index()] = true;
  std::unordered_map<std::string, std::size_t> uses;
  for (const Joint& joint : model.joints) uses[joint.name] = 0;
  std::vector<std::string> renamed;
  for (const bool meshes : {false, true}) {
    for (std::size_t i = 0; i < model.joints.size(); ++i) {
      std::string& name = model.joints[i].name;
      if (holdsMesh[i] != meshes || name.empty() || uses[name]++ == 0) continue;
      std::size_t& count = uses[name];
      while (uses.contains(concat(name, "_", count - 1))) ++count;
      name += concat("_", count - 1);
      uses[name] = 1;
      renamed.push_back(name);
    }
  }
  if (!renamed.empty())
    report.warning(model.where, "joints that repeat a name are renamed: " + quoteAll(renamed));
}

std::optional<spec::Model> importByKind(const std::filesystem::path& file, const FileSystem& files,
                                        Report& report) {
  if (hasExtension(file, ".gltf") || hasExtension(file, ".glb") || hasExtension(file, ".vrm")) {
    std::optional<spec::Model> model = importGltf(file, files, report);
    if (model || report.failed()) return model;
  }
  return importWithAssimp(file, files, report);
}

}  // namespace

std::optional<spec::Model> importModel(const std::filesystem::path& file, const Location& asker,
                                       const FileSystem& files, Report& report) {
  if (!files.checkReadable({file, "model", asker, limits::kModelBytes}, report)) return std::nullopt;
  Report own;
  std::optional<spec::Model> model = importByKind(file, files, own);
  if (model) {
    nameClips(model->clips);
    checkModel(*model, own);
    if (model->joints.empty()) own.error(model->where, "the model has no nodes");
    if (!own.failed()) nameJoints(*model, own);
  }
  if (own.failed()) model.reset();
  report.add(own.take());
  return model;
}

}  // namespace qam::detail
