#include <algorithm>
#include <numeric>

#include <glm/gtc/type_ptr.hpp>

#include "io/limits.hpp"
#include "model/gltf_parts.hpp"
#include "model/skin.hpp"

namespace qam::detail {
namespace {

using Attributes = std::map<std::string, int>;

std::vector<std::uint32_t> toTriangles(const std::vector<std::uint32_t>& order, int mode) {
  std::vector<std::uint32_t> triangles;
  for (std::size_t i = 2; i < order.size(); ++i) {
    if (mode == TINYGLTF_MODE_TRIANGLE_FAN) {
      triangles.insert(triangles.end(), {order[0], order[i - 1], order[i]});
    } else if (mode == TINYGLTF_MODE_TRIANGLE_STRIP) {
      triangles.insert(triangles.end(), {order[i - 2 + i % 2], order[i - 1 - i % 2], order[i]});
    } else if (i % 3 == 2) {
      triangles.insert(triangles.end(), {order[i - 2], order[i - 1], order[i]});
    }
  }
  return triangles;
}

void computeNormals(Mesh& mesh) {
  std::vector<glm::vec3> sums(mesh.vertices.size(), glm::vec3(0));
  for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
    const auto corner = [&](std::size_t n) { return mesh.vertices[mesh.indices[i + n]].position; };
    const glm::vec3 byArea = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
    for (std::size_t n = 0; n < 3; ++n) sums[mesh.indices[i + n]] += byArea;
  }
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (glm::length(sums[i]) > 0) mesh.vertices[i].normal = glm::normalize(sums[i]);
  }
}

class MeshImporter {
 public:
  MeshImporter(GltfImport& import, const std::vector<UvMapping>& mappings)
      : import_(import), mappings_(mappings), palette_(import.model.palette) {}

  void importNode(const tinygltf::Node& node, GltfImport::Node& imported) {
    const tinygltf::Mesh& source = itemAt(import_.file.meshes, node.mesh, "mesh");
    addMorphs(node, source, imported);
    for (const tinygltf::Primitive& primitive : source.primitives) {
      const bool isSurface = primitive.mode >= TINYGLTF_MODE_TRIANGLES || primitive.mode < 0;
      if (!isSurface || !primitive.attributes.contains("POSITION")) continue;
      Mesh mesh{source.name, imported.joint};
      readSurface(primitive, mesh);
      if (node.skin >= 0) readWeights(primitive.attributes, entriesOf(node.skin), mesh);
      attachLooseVertices(mesh, palette_);
      readMorphTargets(primitive, imported.firstMorph, mesh);
      if (!mesh.indices.empty()) import_.model.meshes.push_back(std::move(mesh));
    }
  }

 private:
  /// Empty if the attribute is absent.
  std::vector<glm::vec4> read(const Attributes& attributes, const std::string& name, const Mesh& mesh,
                              glm::vec4 fill = glm::vec4(0)) {
    const auto found = attributes.find(name);
    if (found == attributes.end()) return {};
    std::vector<glm::vec4> values = import_.accessors.vectors(found->second, fill);
    if (values.size() < mesh.vertices.size())
      throw GltfFault(concat("mesh ", quote(mesh.name), " has too few values of ", name));
    values.resize(mesh.vertices.size());
    return values;
  }

  void readSurface(const tinygltf::Primitive& primitive, Mesh& mesh) {
    const std::size_t count =
        itemAt(import_.file.accessors, primitive.attributes.at("POSITION"), "accessor").count;
    vertices_ += std::min(count, limits::kVertices + 1);
    if (vertices_ > limits::kVertices) {
      throw GltfFault(concat("it has more than ", limits::kVertices, " vertices, which is the limit"));
    }
    mesh.vertices.resize(count, {.weights = {}});
    UvMapping mapping;
    if (primitive.material >= 0) {
      mapping = itemAt(mappings_, primitive.material, "material");
      mesh.material = MaterialId(static_cast<std::size_t>(primitive.material));
    }
    const auto positions = read(primitive.attributes, "POSITION", mesh);
    const auto normals = read(primitive.attributes, "NORMAL", mesh);
    const auto uvs = read(primitive.attributes, concat("TEXCOORD_", mapping.set), mesh, glm::vec4(1));
    const auto colors = read(primitive.attributes, "COLOR_0", mesh, glm::vec4(1));
    for (std::size_t i = 0; i < count; ++i) {
      Vertex& vertex = mesh.vertices[i];
      vertex.position = positions[i];
      if (!normals.empty()) vertex.normal = normals[i];
      if (!uvs.empty()) vertex.uv = mapping.transform * glm::vec3(uvs[i]);
      if (!colors.empty()) vertex.color = colors[i];
    }
    const std::vector<std::uint32_t> triangles = toTriangles(readOrder(primitive, mesh), primitive.mode);
    mesh.indices.assign(triangles.begin(), triangles.end());
    if (normals.empty()) computeNormals(mesh);
  }

  std::vector<std::uint32_t> readOrder(const tinygltf::Primitive& primitive, const Mesh& mesh) {
    std::vector<std::uint32_t> order;
    if (primitive.indices < 0) {
      order.resize(mesh.vertices.size());
      std::iota(order.begin(), order.end(), 0);
      return order;
    }
    for (const float index : import_.accessors.floats(primitive.indices, 1)) {
      order.push_back(checkedIndex(index, mesh.vertices.size(), mesh, "vertex"));
    }
    return order;
  }

  static std::uint32_t checkedIndex(float index, std::size_t count, const Mesh& mesh, std::string_view kind) {
    if (index >= 0 && index < static_cast<float>(count)) return static_cast<std::uint32_t>(index);
    throw GltfFault(
        concat("mesh ", quote(mesh.name), " refers to ", kind, " ", index, ", which does not exist"));
  }

  const std::vector<std::uint16_t>& entriesOf(int skinIndex) {
    const auto [known, isNew] = skins_.try_emplace(skinIndex);
    if (!isNew) return known->second;
    const tinygltf::Skin& skin = itemAt(import_.file.skins, skinIndex, "skin");
    const bool hasMatrices = skin.inverseBindMatrices >= 0;
    const std::vector<float> matrices =
        hasMatrices ? import_.accessors.floats(skin.inverseBindMatrices, 16) : std::vector<float>();
    if (hasMatrices && matrices.size() < 16 * skin.joints.size())
      throw GltfFault(concat("skin ", skinIndex, " has too few bind matrices"));
    for (std::size_t i = 0; i < skin.joints.size(); ++i) {
      known->second.push_back(
          palette_.entryFor(itemAt(import_.nodes, skin.joints[i], "node").joint,
                            hasMatrices ? glm::make_mat4(&matrices[16 * i]) : glm::mat4(1)));
    }
    return known->second;
  }

  void readWeights(const Attributes& attributes, const std::vector<std::uint16_t>& entries, Mesh& mesh) {
    bool allFit = true;
    for (int set = 0; attributes.contains(concat("JOINTS_", set)); ++set) {
      const auto joints = read(attributes, concat("JOINTS_", set), mesh);
      const auto weights = read(attributes, concat("WEIGHTS_", set), mesh);
      for (std::size_t i = 0; i < weights.size(); ++i) {
        for (int n = 0; n < 4; ++n) {
          if (weights[i][n] == 0) continue;
          const std::uint16_t entry = entries[checkedIndex(joints[i][n], entries.size(), mesh, "joint")];
          allFit &= addInfluence(mesh.vertices[i], entry, weights[i][n]);
        }
      }
    }
    if (!allFit) warnOfDroppedInfluences(mesh, import_.model.where, import_.report);
  }

  void addMorphs(const tinygltf::Node& node, const tinygltf::Mesh& source, GltfImport::Node& imported) {
    imported.firstMorph = import_.model.morphs.size();
    for (const tinygltf::Primitive& primitive : source.primitives) {
      imported.morphCount = std::max(imported.morphCount, primitive.targets.size());
    }
    if (imported.firstMorph + imported.morphCount > limits::kMorphs) {
      throw GltfFault(concat("it has more than ", limits::kMorphs, " morphs, which is the limit"));
    }
    const std::vector<double>& weights = node.weights.empty() ? source.weights : node.weights;
    const std::span names = elementsOf(memberOf(source.extras, "targetNames"));
    for (std::size_t i = 0; i < imported.morphCount; ++i) {
      const bool named = i < names.size() && names[i].IsString();
      import_.model.morphs.push_back({named ? names[i].Get<std::string>() : concat("morph_", i),
                                      imported.joint,
                                      i < weights.size() ? static_cast<float>(weights[i]) : 0});
    }
  }

  void readMorphTargets(const tinygltf::Primitive& primitive, std::size_t firstMorph, Mesh& mesh) {
    for (std::size_t i = 0; i < primitive.targets.size(); ++i) {
      const auto positions = read(primitive.targets[i], "POSITION", mesh);
      const auto normals = read(primitive.targets[i], "NORMAL", mesh);
      if (positions.empty() && normals.empty()) continue;
      MorphTarget& target = mesh.morphTargets.emplace_back(MorphId(firstMorph + i));
      target.positions.assign(positions.begin(), positions.end());
      target.positions.resize(mesh.vertices.size(), glm::vec3(0));
      target.normals.assign(normals.begin(), normals.end());
    }
  }

  GltfImport& import_;
  const std::vector<UvMapping>& mappings_;
  PaletteBuilder palette_;
  std::map<int, std::vector<std::uint16_t>> skins_;
  std::size_t vertices_ = 0;
};

}  // namespace

void importMeshes(GltfImport& import, const std::vector<UvMapping>& mappings) {
  MeshImporter importer(import, mappings);
  for (std::size_t i = 0; i < import.nodes.size(); ++i) {
    if (import.nodes[i].inScene && import.file.nodes[i].mesh >= 0)
      importer.importNode(import.file.nodes[i], import.nodes[i]);
  }
}

}  // namespace qam::detail
