#include "model/gltf_scene.hpp"

#include <algorithm>
#include <cstring>
#include <ranges>

#include <glm/gtc/type_ptr.hpp>
#include <nlohmann/json.hpp>

#include "build/model/transforms.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "model/gltf_parts.hpp"

namespace qam::detail {
namespace {

namespace fs = std::filesystem;

std::string_view jsonOf(std::string_view bytes) {
  constexpr std::size_t kHeaders = 20;
  if (!bytes.starts_with("glTF")) return bytes;
  std::uint32_t length = 0;
  if (bytes.size() < kHeaders) throw GltfFault("it ends inside its header");
  std::memcpy(&length, &bytes[12], sizeof length);
  if (length > bytes.size() - kHeaders) throw GltfFault("it is cut short");
  return bytes.substr(kHeaders, length);
}

/// Also stops JSON so deep that tinygltf's recursion would overflow the stack.
bool needsAssimp(std::string_view bytes, const Location& where, Report& report) {
  using Json = nlohmann::json;
  const auto keep = [](int depth, Json::parse_event_t event, const Json& item) {
    if (depth > 200) throw GltfFault("its JSON nests more than 200 deep");
    return depth != 1 || event != Json::parse_event_t::key || item == "asset" || item == "extensionsRequired";
  };
  const Json head = Json::parse(jsonOf(bytes), keep);
  const Json version = head.value("/asset/version"_json_pointer, Json("1.0"));
  if (!version.is_string() || version.get<std::string>().starts_with('1')) return true;
  for (const Json& name : head.value("extensionsRequired", Json::array())) {
    if (name == "EXT_meshopt_compression" || name == "KHR_meshopt_compression") {
      throw GltfFault("it is compressed with meshopt; export it without compression");
    }
    if (name != "KHR_draco_mesh_compression") continue;
    if (bytes.find("\"STEP\"") != std::string_view::npos ||
        bytes.find("\"CUBICSPLINE\"") != std::string_view::npos) {
      report.warning(where, "with Draco compression, step and spline keys are read as linear",
                     "export without compression");
    }
    return true;
  }
  return false;
}

/// Images are decoded later, and only if a material uses them.
bool keepImage(tinygltf::Image* image, int /*index*/, std::string* /*error*/, std::string* /*warning*/,
               int /*width*/, int /*height*/, const unsigned char* bytes, int size, void* /*user*/) {
  if (image->bufferView < 0 && image->uri.empty()) image->image.assign(bytes, bytes + size);
  return true;
}

bool readSideFile(std::vector<unsigned char>* out, std::string* error, const std::string& path, void* files) {
  Report report;
  const std::optional<std::string> bytes =
      static_cast<const FileSystem*>(files)->read({path, "file", {}, limits::kModelBytes}, report);
  if (bytes) out->assign(bytes->begin(), bytes->end());
  if (!bytes) *error += report.take().front().cause;
  return bytes.has_value();
}

/// tinygltf 2.9 ignores the whole set unless it has every callback, and older versions have one fewer.
template <class Callbacks>
Callbacks callbacksFor(FileSystem& files) {
  Callbacks callbacks{};
  callbacks.user_data = &files;
  callbacks.FileExists = [](const std::string& path, void* system) {
    return static_cast<const FileSystem*>(system)->isFile(path);
  };
  callbacks.ExpandFilePath = [](const std::string& path, void*) { return resolvePath({}, path).string(); };
  callbacks.ReadWholeFile = readSideFile;
  callbacks.WriteWholeFile = [](std::string*, const std::string&, const std::vector<unsigned char>&, void*) {
    return false;
  };
  if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
    // It asks only to apply a limit, and `readSideFile` has its own.
    callbacks.GetFileSizeInBytes = [](std::size_t* size, std::string*, const std::string&, void*) {
      *size = 0;
      return true;
    };
  }
  return callbacks;
}

tinygltf::Model parse(std::string_view bytes, const fs::path& file, FileSystem files) {
  tinygltf::TinyGLTF loader;
  loader.SetImageLoader(keepImage, nullptr);
  loader.SetFsCallbacks(callbacksFor<tinygltf::FsCallbacks>(files));
  tinygltf::Model model;
  std::string error;
  std::string warning;
  const std::string folder = file.parent_path().string();
  const auto size = static_cast<unsigned>(bytes.size());
  const bool parsed =
      bytes.starts_with("glTF")
          ? loader.LoadBinaryFromMemory(&model, &error, &warning,
                                        reinterpret_cast<const unsigned char*>(bytes.data()), size, folder)
          : loader.LoadASCIIFromString(&model, &error, &warning, bytes.data(), size, folder);
  if (!parsed) throw GltfFault(error.substr(0, std::min<std::size_t>(error.find('\n'), 300)));
  return model;
}

Transform restOf(const tinygltf::Node& node) {
  if (node.matrix.size() == 16) return decompose(glm::mat4(glm::make_mat4(node.matrix.data())));
  const glm::vec4 q = vectorOr(node.rotation, glm::vec4(0, 0, 0, 1));
  return {vectorOr(node.translation, glm::vec3(0)), {q.w, q.x, q.y, q.z}, vectorOr(node.scale, glm::vec3(1))};
}

void importTree(GltfImport& import, int root, bool inScene) {
  std::vector<std::pair<int, JointId>> open{{root, {}}};
  while (!open.empty()) {
    const auto [index, parent] = open.back();
    open.pop_back();
    const tinygltf::Node& node = itemAt(import.file.nodes, index, "node");
    GltfImport::Node& imported = import.nodes[static_cast<std::size_t>(index)];
    if (imported.joint) throw GltfFault(concat("node ", index, " has two parents, or is its own ancestor"));
    imported = {JointId(import.model.joints.size()), inScene};
    import.model.joints.push_back({node.name, parent, restOf(node)});
    for (const int child : node.children | std::views::reverse) open.emplace_back(child, imported.joint);
  }
}

/// The default scene, or every node if there is none, and then the skeletons that stand outside it.
void importNodes(GltfImport& import) {
  const tinygltf::Model& file = import.file;
  import.nodes.resize(file.nodes.size());
  if (!file.scenes.empty()) {
    for (const int root : itemAt(file.scenes, std::max(file.defaultScene, 0), "scene").nodes)
      importTree(import, root, true);
  }
  std::vector<int> parents(file.nodes.size(), -1);
  for (std::size_t i = 0; i < file.nodes.size(); ++i) {
    for (const int child : file.nodes[i].children) {
      itemAt(file.nodes, child, "node");
      parents[static_cast<std::size_t>(child)] = static_cast<int>(i);
    }
  }
  for (std::size_t i = 0; i < file.nodes.size() && file.scenes.empty(); ++i) {
    if (parents[i] < 0) importTree(import, static_cast<int>(i), true);
  }
  for (const tinygltf::Skin& skin : file.skins) {
    for (int top : skin.joints) {
      if (itemAt(import.nodes, top, "node").joint) continue;
      for (std::size_t up = 0; up < parents.size() && itemAt(parents, top, "node") >= 0; ++up)
        top = itemAt(parents, top, "node");
      importTree(import, top, false);
    }
  }
}

}  // namespace

std::optional<spec::Model> importGltf(const fs::path& file, const FileSystem& files, Report& report) {
  spec::Model model{.where = locationOf(file)};
  const std::optional<std::string> bytes =
      files.read({file, "model", model.where, limits::kModelBytes}, report);
  try {
    if (!bytes || needsAssimp(*bytes, model.where, report)) return std::nullopt;
    const tinygltf::Model parsed = parse(*bytes, file, files);
    GltfImport import{parsed, model, report};
    TextureLoader textures(model, file, files, report);
    importNodes(import);
    importMeshes(import, importMaterials(import, textures));
    importClips(import);
    return model;
  } catch (const GltfFault& fault) {
    report.error(model.where, concat("this glTF file cannot be read: ", fault.what()));
  } catch (const nlohmann::json::exception& fault) {
    report.error(model.where, "this is not valid glTF: " + quote(fault.what()));
  }
  return std::nullopt;
}

}  // namespace qam::detail
