#include "gltf/import_gltf.hpp"

#include <algorithm>
#include <ranges>

#include "build/model/transforms.hpp"
#include "gltf/draco.hpp"
#include "gltf/parts.hpp"

namespace qam::detail {
namespace gltf {
namespace {

void warnOfMissingExtensions(const Import& import) {
  // An unlit material is drawn lit, which is no reason to warn.
  constexpr auto kKnown = std::to_array<std::string_view>(
      {"EXT_mesh_gpu_instancing", "EXT_meshopt_compression", "EXT_texture_webp", "KHR_animation_pointer",
       "KHR_draco_mesh_compression", "KHR_materials_pbrSpecularGlossiness", "KHR_materials_unlit",
       "KHR_mesh_quantization", "KHR_meshopt_compression", "KHR_texture_transform", "VRM", "VRMC_springBone",
       "VRMC_vrm", "VRMC_vrm_animation"});
  std::vector<std::string> missing;
  for (const Json name : import.file.root()["extensionsRequired"].items()) {
    if (std::ranges::count(kKnown, name.text()) == 0) missing.emplace_back(name.text());
  }
  if (missing.empty()) return;
  import.report.warning(
      import.model.where,
      concat("it requires ", quoteAll(missing), ", which qam lacks, so it may look or move wrongly"),
      "export it without that");
}

Transform restOf(Json node) {
  if (const Json numbers = node["matrix"]; numbers.size() == 16) {
    glm::mat4 matrix(1);
    for (int i = 0; i < 16; ++i)
      matrix[i / 4][i % 4] = static_cast<float>(numbers.at(static_cast<std::size_t>(i)).number(0));
    return decompose(matrix);
  }
  const glm::vec4 q = node["rotation"].vector(glm::vec4(0, 0, 0, 1));
  return {node["translation"].vector(glm::vec3(0)), {q.w, q.x, q.y, q.z}, node["scale"].vector(glm::vec3(1))};
}

/// Puppets and snapshots of version 1 know the joints of such a file as Assimp gives them: a nameless one is
/// called by its index, and several at the top have a parent.
bool requiresDraco(const File& file) {
  return std::ranges::any_of(file.root()["extensionsRequired"].items(),
                             [](Json name) { return name.text() == kDraco; });
}

void importTree(Import& import, std::size_t root, bool inScene, JointId above = {}) {
  const bool namesAll = requiresDraco(import.file);
  std::vector<std::pair<std::size_t, JointId>> open{{root, above}};
  while (!open.empty()) {
    const auto [index, parent] = open.back();
    open.pop_back();
    const Json node = import.file.root()["nodes"].at(index);
    Import::Node& imported = import.nodes[index];
    if (imported.joint) throw ModelFault(concat("node ", index, " has two parents, or is its own ancestor"));
    imported = {JointId(import.model.joints.size()), inScene};
    import.model.joints.push_back({std::string(node["name"].text()), parent, restOf(node)});
    if (namesAll && node["name"].text().empty())
      import.model.joints.back().name = concat("nodes[", index, "]");
    const std::vector<Json> children = node["children"].items();
    for (const Json child : children | std::views::reverse)
      open.emplace_back(import.file.indexInto("nodes", child), imported.joint);
  }
}

/// The default scene, or every node if there is none, and then the skeletons that stand outside it.
void importNodes(Import& import) {
  const File& file = import.file;
  const Json root = file.root();
  import.nodes.resize(root["nodes"].size());
  std::vector<std::optional<std::size_t>> parents(import.nodes.size());
  for (std::size_t i = 0; i < parents.size(); ++i) {
    for (const Json child : root["nodes"].at(i)["children"].items())
      parents[file.indexInto("nodes", child)] = i;
  }
  const Json scene = root["scene"].whole() && root["scenes"].size() > 0 ? file.follow("scenes", root["scene"])
                                                                        : root["scenes"].at(0);
  const JointId above = scene["nodes"].size() > 1 && requiresDraco(file) ? JointId(0) : JointId();
  if (above) import.model.joints.push_back({"ROOT"});
  for (const Json top : scene["nodes"].items()) importTree(import, file.indexInto("nodes", top), true, above);
  for (std::size_t i = 0; i < parents.size() && !scene; ++i) {
    if (!parents[i]) importTree(import, i, true);
  }
  for (const Json skin : root["skins"].items()) {
    for (const Json joint : skin["joints"].items()) {
      std::size_t top = file.indexInto("nodes", joint);
      if (import.nodes[top].joint) continue;
      for (std::size_t up = 0; up < parents.size() && parents[top]; ++up) top = parents[top].value_or(top);
      importTree(import, top, false);
    }
  }
}

}  // namespace
}  // namespace gltf

bool importGltf(std::string_view bytes, const std::filesystem::path& file, const FileSystem& files,
                ImportedModel& imported, Report& report) {
  gltf::File source(bytes, file, files);
  const std::string_view version = source.root()["asset"]["version"].text();
  if (version.empty() || version.starts_with('1')) return false;
  gltf::Import import{source, imported.model, report};
  TextureLoader textures(imported.model, file, files, report);
  gltf::warnOfMissingExtensions(import);
  gltf::importNodes(import);
  importMeshes(import, importMaterials(import, textures));
  importClips(import);
  imported.avatar = importAvatar(import);
  return true;
}

}  // namespace qam::detail
