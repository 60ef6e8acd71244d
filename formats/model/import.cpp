#include "model/import.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "assimp/import_assimp.hpp"
#include "build/model/check_model.hpp"
#include "fbx/import_fbx.hpp"
#include "gltf/import_gltf.hpp"
#include "io/encoding.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "model/diagnosis.hpp"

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

enum class Format { Gltf, Fbx, Other };

/// A file's first bytes count before its extension.
Format formatOf(std::string_view bytes, const std::filesystem::path& file) {
  if (bytes.starts_with("glTF")) return Format::Gltf;
  if (hasExtension(file, ".fbx") ||
      bytes.substr(0, 1024).find("FBXHeaderExtension") != std::string_view::npos)
    return Format::Fbx;
  const auto is = [&](std::string_view extension) { return hasExtension(file, extension); };
  return std::ranges::any_of(std::array{".gltf", ".glb", ".vrm", ".vrma"}, is) ? Format::Gltf : Format::Other;
}

/// A Windows editor may have saved a text file with a byte-order mark, in UTF-8 or in UTF-16.
void decodeIfMarked(std::string& bytes, const std::filesystem::path& file) {
  const auto isMark = [&](std::string_view mark) { return bytes.starts_with(mark); };
  if (!isModelFile(file) || std::ranges::none_of(std::array{"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}, isMark))
    return;
  Report ignored;
  if (std::optional<std::string> text = decodeText(bytes, {}, ignored)) bytes = *std::move(text);
}

void importByFormat(std::string_view bytes, const std::filesystem::path& file, const FileSystem& files,
                    ImportedModel& imported, Report& report) {
  const Format format = formatOf(bytes, file);
  const auto refuse = [&](const ModelFault& fault) {
    constexpr std::array kSubjects{"this glTF file cannot be read: ", "this FBX file cannot be read: ",
                                   "this cannot be read as a model: "};
    report.error({imported.model.where.file, fault.line},
                 concat(kSubjects[static_cast<std::size_t>(format)], fault.what()), fault.remedy);
  };
  try {
    if (format == Format::Fbx) {
      TextureLoader textures(imported.model, file, files, report);
      importFbx(bytes, imported, textures, report);
    } else if (format == Format::Other || !importGltf(bytes, file, files, imported, report)) {
      importWithAssimp(bytes, file, files, imported, report);
    }
  } catch (const ModelFault& fault) {
    refuse(diagnoseDownload(bytes, file).value_or(fault));
  } catch (const std::bad_alloc&) {
    refuse(ModelFault("there is not enough memory"));
  }
}

}  // namespace

std::optional<ImportedModel> importModel(const std::filesystem::path& file, const Location& asker,
                                         const FileSystem& files, Report& report) {
  std::optional<std::string> bytes = files.read({file, "model", asker, limits::kModelBytes}, report);
  if (!bytes) return std::nullopt;
  decodeIfMarked(*bytes, file);
  Report own;
  ImportedModel imported;
  spec::Model& model = imported.model;
  model.where = locationOf(file);
  importByFormat(*bytes, file, files, imported, own);
  if (!own.failed()) {
    nameClips(model.clips);
    nameClips(imported.formerClips);
    checkModel(model, own);
    if (model.joints.empty()) own.error(model.where, "the model has no nodes");
  }
  const bool sound = !own.failed();
  if (sound) nameJoints(model, own);
  report.add(own.take());
  return sound ? std::optional(std::move(imported)) : std::nullopt;
}

bool isModelFile(const std::filesystem::path& file) {
  return std::ranges::any_of(std::array{".glb", ".gltf", ".vrm", ".vrma", ".fbx", ".dae", ".bvh", ".obj"},
                             [&](std::string_view extension) { return hasExtension(file, extension); });
}

}  // namespace qam::detail
