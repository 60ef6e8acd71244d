#pragma once

#include <cstring>

#include <nlohmann/json.hpp>

#include "support/files.hpp"

namespace qam::test {

/// Writes small glTF files, valid or not. It starts with one triangle as mesh 0, and no node.
class GltfFile {
 public:
  GltfFile() {
    json["meshes"][0]["primitives"][0]["attributes"]["POSITION"] =
        add<float>("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0});
  }

  /// Returns the new accessor. Integers other than indices and joints are `normalised`.
  template <class Component>
  std::size_t add(const std::string& type, const std::vector<Component>& values, bool normalised = false) {
    const std::map<std::string, std::size_t> widths{
        {"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    const std::map<std::size_t, int> componentTypes{{1, 5121}, {2, 5123}, {4, 5126}};
    const std::size_t size = values.size() * sizeof(Component);
    json["bufferViews"].push_back({{"buffer", 0}, {"byteOffset", bytes_.size()}, {"byteLength", size}});
    json["accessors"].push_back({{"bufferView", json["bufferViews"].size() - 1},
                                 {"componentType", componentTypes.at(sizeof(Component))},
                                 {"normalized", normalised},
                                 {"count", values.size() / widths.at(type)},
                                 {"type", type}});
    bytes_.append(reinterpret_cast<const char*>(values.data()), size);
    bytes_.resize((bytes_.size() + 3) / 4 * 4);
    return json["accessors"].size() - 1;
  }

  void animate(int node, const std::string& path, const std::vector<float>& times, std::size_t values,
               const char* interpolation = "LINEAR") {
    const std::size_t input = add("SCALAR", times);
    nlohmann::json& clip = json["animations"][0];
    clip["samplers"].push_back({{"input", input}, {"output", values}, {"interpolation", interpolation}});
    clip["channels"].push_back(
        {{"sampler", clip["samplers"].size() - 1}, {"target", {{"node", node}, {"path", path}}}});
  }

  nlohmann::json& primitive() { return json["meshes"][0]["primitives"][0]; }

  std::filesystem::path write(const ScratchFolder& folder, const std::string& stem = "model") {
    json["buffers"][0] = {{"uri", stem + ".bin"}, {"byteLength", bytes_.size()}};
    folder.write(stem + ".bin", bytes_);
    return folder.write(stem + ".gltf", json.dump());
  }

  nlohmann::json json{{"asset", {{"version", "2.0"}}}};

 private:
  std::string bytes_;
};

}  // namespace qam::test
