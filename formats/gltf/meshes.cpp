#include <algorithm>
#include <numeric>

#include <glm/gtc/type_ptr.hpp>

#include "build/model/transforms.hpp"
#include "gltf/draco.hpp"
#include "gltf/parts.hpp"
#include "model/flat_normals.hpp"
#include "model/skin.hpp"
#include "pose/rig.hpp"

namespace qam::detail::gltf {
namespace {

/// A primitive's modes that make surfaces. Those before them are points and lines.
constexpr std::size_t kTriangles = 4;
constexpr std::size_t kStrip = 5;
constexpr std::size_t kFan = 6;

std::vector<std::uint32_t> toTriangles(const std::vector<std::uint32_t>& order, std::size_t mode) {
  std::vector<std::uint32_t> triangles;
  for (std::size_t i = 2; i < order.size(); ++i) {
    if (mode == kFan) {
      triangles.insert(triangles.end(), {order[0], order[i - 1], order[i]});
    } else if (mode == kStrip) {
      triangles.insert(triangles.end(), {order[i - 2 + i % 2], order[i - 1 - i % 2], order[i]});
    } else if (i % 3 == 2) {
      triangles.insert(triangles.end(), {order[i - 2], order[i - 1], order[i]});
    }
  }
  return triangles;
}

/// Reads one primitive into a mesh that has its name and node.
class PrimitiveReader {
 public:
  /// `draco` is null unless it is compressed so.
  PrimitiveReader(Json primitive, const DracoMesh* draco, File& file, Mesh& mesh)
      : primitive_(primitive), draco_(draco), file_(file), mesh_(mesh) {}

  void readSurface(const UvMapping& mapping) {
    const Json accessor = file_.follow("accessors", primitive_["attributes"]["POSITION"]);
    const std::size_t count = draco_ ? draco_->vertexCount : accessor["count"].whole().value_or(0);
    file_.budget.spendVertices(count);
    mesh_.vertices.resize(count, {.weights = {}});
    const auto positions = attribute("POSITION");
    const auto normals = attribute("NORMAL");
    const auto uvs = attribute(concat("TEXCOORD_", mapping.set), glm::vec4(1));
    const auto colors = attribute("COLOR_0", glm::vec4(1));
    for (std::size_t i = 0; i < count; ++i) {
      Vertex& vertex = mesh_.vertices[i];
      vertex.position = positions[i];
      if (!normals.empty()) vertex.normal = normals[i];
      if (!uvs.empty()) vertex.uv = mapping.transform * glm::vec3(uvs[i]);
      if (!colors.empty()) vertex.color = colors[i];
    }
    const std::size_t mode = draco_ ? kTriangles : primitive_["mode"].whole().value_or(kTriangles);
    const std::vector<std::uint32_t> triangles = toTriangles(readOrder(), mode);
    mesh_.indices.assign(triangles.begin(), triangles.end());
  }

  /// `entries` are the skin's, in the palette. False if a vertex had more influences than fit.
  bool readWeights(const std::vector<std::uint16_t>& entries) {
    bool allFit = true;
    for (int set = 0; primitive_["attributes"][concat("JOINTS_", set)].whole(); ++set) {
      const auto joints = attribute(concat("JOINTS_", set));
      const auto weights = attribute(concat("WEIGHTS_", set));
      for (std::size_t i = 0; i < weights.size(); ++i) {
        for (int n = 0; n < 4; ++n) {
          if (weights[i][n] == 0) continue;
          const std::uint16_t entry = entries[checkedIndex(joints[i][n], entries.size(), "joint")];
          allFit &= addInfluence(mesh_.vertices[i], entry, weights[i][n]);
        }
      }
    }
    return allFit;
  }

  void readMorphTargets(std::size_t firstMorph) {
    const Json targets = primitive_["targets"];
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const auto positions = plainAttribute(targets.at(i), "POSITION", glm::vec4(0));
      const auto normals = plainAttribute(targets.at(i), "NORMAL", glm::vec4(0));
      if (positions.empty() && normals.empty()) continue;
      MorphTarget& target = mesh_.morphTargets.emplace_back(MorphId(firstMorph + i));
      target.positions.assign(positions.begin(), positions.end());
      target.positions.resize(mesh_.vertices.size(), glm::vec3(0));
      target.normals.assign(normals.begin(), normals.end());
    }
  }

 private:
  /// One value for each vertex, or none if the attribute is absent.
  std::vector<glm::vec4> attribute(const std::string& name, glm::vec4 fill = glm::vec4(0)) {
    const std::optional<std::size_t> id = primitive_.extension(kDraco)["attributes"][name].whole();
    if (draco_ == nullptr || !id) return plainAttribute(primitive_["attributes"], name, fill);
    const auto found = std::ranges::find(draco_->attributes, *id, &DracoMesh::Attribute::id);
    if (found == draco_->attributes.end()) throw tooFew(name);
    const Json accessor = file_.follow("accessors", primitive_["attributes"][name]);
    return fitted(vectorsFrom(accessor, found->values, found->width, fill), name);
  }

  std::vector<glm::vec4> plainAttribute(Json attributes, const std::string& name, glm::vec4 fill) {
    if (!attributes[name].whole()) return {};
    return fitted(readVectors(file_, attributes[name], fill), name);
  }

  [[nodiscard]] std::vector<glm::vec4> fitted(std::vector<glm::vec4> values, const std::string& name) const {
    if (values.size() < mesh_.vertices.size()) throw tooFew(name);
    values.resize(mesh_.vertices.size());
    return values;
  }

  [[nodiscard]] ModelFault tooFew(const std::string& name) const {
    return ModelFault(concat("mesh ", quote(mesh_.name), " has too few values of ", name));
  }

  std::vector<std::uint32_t> readOrder() {
    std::vector<float> stated;
    if (draco_) {
      file_.budget.spendNumbers(draco_->triangles.size());
      stated.assign(draco_->triangles.begin(), draco_->triangles.end());
    } else if (primitive_["indices"].whole()) {
      stated = readFloats(file_, primitive_["indices"], 1);
    } else {
      stated.resize(mesh_.vertices.size());
      std::iota(stated.begin(), stated.end(), 0.0f);
    }
    std::vector<std::uint32_t> order;
    order.reserve(stated.size());
    for (const float index : stated) order.push_back(checkedIndex(index, mesh_.vertices.size(), "vertex"));
    return order;
  }

  [[nodiscard]] std::uint32_t checkedIndex(float index, std::size_t count, std::string_view kind) const {
    if (index >= 0 && index < static_cast<float>(count)) return static_cast<std::uint32_t>(index);
    throw ModelFault(
        concat("mesh ", quote(mesh_.name), " refers to ", kind, " ", index, ", which does not exist"));
  }

  Json primitive_;
  const DracoMesh* draco_;
  File& file_;
  Mesh& mesh_;
};

class MeshImporter {
 public:
  MeshImporter(Import& import, const std::vector<UvMapping>& mappings)
      : import_(import),
        file_(import.file),
        mappings_(mappings),
        palette_(import.model.palette),
        draco_(decodeDracoMeshes(import.file)) {}

  void importNode(Json node, Import::Node& imported) {
    const Json source = file_.follow("meshes", node["mesh"]);
    addMorphs(node, source, imported);
    const std::vector<glm::mat4> instances = instancesOf(node);
    for (const Json primitive : source["primitives"].items()) {
      const bool isSurface = primitive["mode"].whole().value_or(kTriangles) >= kTriangles;
      if (!isSurface || !primitive["attributes"]["POSITION"].whole()) continue;
      Mesh mesh{std::string(source["name"].text()), imported.joint};
      readPrimitive(primitive, node, imported.firstMorph, mesh);
      if (mesh.indices.empty()) continue;
      import_.model.meshes.push_back(instances.empty() ? std::move(mesh) : repeat(mesh, instances));
    }
  }

 private:
  void readPrimitive(Json primitive, Json node, std::size_t firstMorph, Mesh& mesh) {
    const auto draco = draco_.find(primitive.extension(kDraco)["bufferView"].whole().value_or(SIZE_MAX));
    PrimitiveReader reader(primitive, draco == draco_.end() ? nullptr : &draco->second, file_, mesh);
    if (primitive["material"].whole())
      mesh.material = MaterialId(file_.indexInto("materials", primitive["material"]));
    reader.readSurface(mesh.material ? mappings_[mesh.material.index()] : UvMapping());
    if (node["skin"].whole() && !reader.readWeights(entriesOf(node["skin"])))
      warnOfDroppedInfluences(mesh, import_.model.where, import_.report);
    attachLooseVertices(mesh, palette_);
    reader.readMorphTargets(firstMorph);
    if (!primitive["attributes"]["NORMAL"].whole()) flattenNormals(mesh, file_.budget);
  }

  const std::vector<std::uint16_t>& entriesOf(Json reference) {
    const auto [known, isNew] = skins_.try_emplace(file_.indexInto("skins", reference));
    if (!isNew) return known->second;
    const Json skin = file_.follow("skins", reference);
    const bool hasMatrices = skin["inverseBindMatrices"].whole().has_value();
    const std::vector<float> matrices =
        hasMatrices ? readFloats(file_, skin["inverseBindMatrices"], 16) : std::vector<float>();
    if (hasMatrices && matrices.size() < 16 * skin["joints"].size())
      throw ModelFault(concat("skin ", known->first, " has too few bind matrices"));
    for (std::size_t i = 0; i < skin["joints"].size(); ++i) {
      known->second.push_back(
          palette_.entryFor(import_.nodeOf(skin["joints"].at(i)).joint,
                            hasMatrices ? glm::make_mat4(&matrices[16 * i]) : glm::mat4(1)));
    }
    return known->second;
  }

  void addMorphs(Json node, Json source, Import::Node& imported) {
    imported.firstMorph = import_.model.morphs.size();
    for (const Json primitive : source["primitives"].items())
      imported.morphCount = std::max(imported.morphCount, primitive["targets"].size());
    if (imported.firstMorph + imported.morphCount > limits::kMorphs)
      throw ModelFault(concat("it has more than ", limits::kMorphs, " morphs, which is the limit"));
    const Json weights = node["weights"].size() > 0 ? node["weights"] : source["weights"];
    const Json names = source["extras"]["targetNames"];
    for (std::size_t i = 0; i < imported.morphCount; ++i) {
      const std::string_view name = names.at(i).text();
      import_.model.morphs.push_back({name.empty() ? concat("morph_", i) : std::string(name), imported.joint,
                                      static_cast<float>(weights.at(i).number(0))});
    }
  }

  std::vector<glm::mat4> instancesOf(Json node) {
    const Json attributes = node.extension("EXT_mesh_gpu_instancing")["attributes"];
    const auto read = [&](std::string_view name) {
      return attributes[name].whole() ? readVectors(file_, attributes[name]) : std::vector<glm::vec4>();
    };
    const std::vector<glm::vec4> places = read("TRANSLATION");
    const std::vector<glm::vec4> turns = read("ROTATION");
    const std::vector<glm::vec4> scales = read("SCALE");
    std::vector<glm::mat4> instances;
    for (std::size_t i = 0; i < std::max({places.size(), turns.size(), scales.size()}); ++i) {
      Transform instance;
      if (i < places.size()) instance.translation = places[i];
      if (i < turns.size()) instance.rotation = glm::normalize(glm::quat(turns[i].w, glm::vec3(turns[i])));
      if (i < scales.size()) instance.scale = scales[i];
      instances.push_back(toMatrix(instance));
    }
    return instances;
  }

  /// One mesh with a copy for each instance.
  Mesh repeat(const Mesh& mesh, std::span<const glm::mat4> instances) {
    file_.budget.spendVertices((instances.size() - 1) * mesh.vertices.size());
    file_.budget.spendNumbers(instances.size() *
                              (mesh.indices.size() + 6 * mesh.vertices.size() * mesh.morphTargets.size()));
    const auto extend = [](auto& all, const auto& more) { all.insert(all.end(), more.begin(), more.end()); };
    Mesh all{mesh.name, mesh.node, mesh.material};
    for (const MorphTarget& target : mesh.morphTargets) all.morphTargets.push_back({target.morph});
    for (const glm::mat4& instance : instances) {
      Mesh copy = mesh;
      transformMesh(copy, instance);
      for (std::uint32_t& index : copy.indices) index += static_cast<std::uint32_t>(all.vertices.size());
      extend(all.vertices, copy.vertices);
      extend(all.indices, copy.indices);
      for (std::size_t i = 0; i < copy.morphTargets.size(); ++i) {
        extend(all.morphTargets[i].positions, copy.morphTargets[i].positions);
        extend(all.morphTargets[i].normals, copy.morphTargets[i].normals);
      }
    }
    return all;
  }

  Import& import_;
  File& file_;
  const std::vector<UvMapping>& mappings_;
  PaletteBuilder palette_;
  std::map<std::size_t, DracoMesh> draco_;
  std::map<std::size_t, std::vector<std::uint16_t>> skins_;
};

}  // namespace

void importMeshes(Import& import, const std::vector<UvMapping>& mappings) {
  MeshImporter importer(import, mappings);
  for (std::size_t i = 0; i < import.nodes.size(); ++i) {
    const Json node = import.file.root()["nodes"].at(i);
    if (import.nodes[i].inScene && node["mesh"].whole()) importer.importNode(node, import.nodes[i]);
  }
}

}  // namespace qam::detail::gltf
