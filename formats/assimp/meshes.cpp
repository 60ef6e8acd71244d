#include "assimp/parts.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "model/skin.hpp"

namespace qam::detail {
namespace {

/// Assimp marks a missing normal as not a number.
glm::vec3 normalOf(const aiVector3D& normal) {
  return glm::any(glm::isnan(toGlm(normal))) ? glm::vec3(0, 1, 0) : toGlm(normal);
}

Vertex importVertex(const aiMesh& source, unsigned index) {
  Vertex vertex{.position = toGlm(source.mVertices[index]), .weights = {}};
  if (source.mNormals) vertex.normal = normalOf(source.mNormals[index]);
  if (const aiVector3D* uv = source.mTextureCoords[0]) vertex.uv = {uv[index].x, 1 - uv[index].y};
  if (const aiColor4D* c = source.mColors[0]) vertex.color = {c[index].r, c[index].g, c[index].b, c[index].a};
  return vertex;
}

void importSkin(const aiMesh& source, Mesh& mesh, AssimpImport& import, PaletteBuilder& palette) {
  bool allFit = true;
  for (const aiBone* bone : itemsOf(source.mBones, source.mNumBones)) {
    const JointId joint = import.findJoint(bone->mName);
    if (!joint) {
      import.report.warning(import.model.where,
                            concat("mesh ", quote(mesh.name), " is skinned to ",
                                   quote(toUtf8(bone->mName.C_Str())), ", which is not in the file"));
      continue;
    }
    const std::uint16_t entry = palette.entryFor(joint, toGlm(bone->mOffsetMatrix));
    for (const aiVertexWeight& weight : itemsOf(bone->mWeights, bone->mNumWeights)) {
      if (weight.mVertexId < mesh.vertices.size()) {
        allFit &= addInfluence(mesh.vertices[weight.mVertexId], entry, weight.mWeight);
      } else {
        import.report.error(import.model.where, concat("mesh ", quote(mesh.name),
                                                       " has a weight for a vertex that does not exist"));
      }
    }
  }
  if (!allFit) warnOfDroppedInfluences(mesh, import.model.where, import.report);
  attachLooseVertices(mesh, palette);
}

/// Gives the mesh's node a morph for each shape that has none yet.
void addMorphs(std::span<aiAnimMesh* const> shapes, const Mesh& mesh, AssimpImport& import) {
  std::vector<MorphId>& morphs = import.morphsOfJoint[mesh.node];
  for (std::size_t i = morphs.size(); i < shapes.size(); ++i) {
    const std::string name = toUtf8(shapes[i]->mName.C_Str());
    morphs.emplace_back(import.model.morphs.size());
    import.model.morphs.push_back({name.empty() ? concat("morph_", i) : name, mesh.node, shapes[i]->mWeight});
  }
}

/// Assimp splits a node's mesh by material, and each part has the same shapes.
void importShapes(const aiMesh& source, Mesh& mesh, AssimpImport& import) {
  const auto shapes = itemsOf(source.mAnimMeshes, source.mNumAnimMeshes);
  addMorphs(shapes, mesh, import);
  const std::vector<MorphId>& morphs = import.morphsOfJoint[mesh.node];
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const aiAnimMesh& shape = *shapes[i];
    if (!shape.HasPositions() || shape.mNumVertices != source.mNumVertices) continue;
    MorphTarget& target = mesh.morphTargets.emplace_back(morphs[i]);
    for (unsigned v = 0; v < shape.mNumVertices; ++v) {
      target.positions.push_back(toGlm(shape.mVertices[v]) - mesh.vertices[v].position);
      if (shape.HasNormals()) target.normals.push_back(normalOf(shape.mNormals[v]) - mesh.vertices[v].normal);
    }
  }
}

/// Most formats come with three vertices for each triangle. Assimp's own welding ignores skin weights.
void weld(Mesh& mesh) {
  const auto bytesOf = [](const Vertex& v) {
    return std::string_view(reinterpret_cast<const char*>(&v), sizeof v);
  };
  std::unordered_map<std::string_view, std::uint32_t> known;
  std::pmr::vector<Vertex> welded;
  for (std::uint32_t& index : mesh.indices) {
    const Vertex& vertex = mesh.vertices[index];
    const auto [found, isNew] = known.try_emplace(bytesOf(vertex), static_cast<std::uint32_t>(welded.size()));
    if (isNew) welded.push_back(vertex);
    index = found->second;
  }
  mesh.vertices = std::move(welded);
}

void importMesh(const aiMesh& source, JointId node, AssimpImport& import, PaletteBuilder& palette) {
  Mesh mesh{toUtf8(source.mName.C_Str()), node, MaterialId(source.mMaterialIndex)};
  if (source.mMaterialIndex >= import.model.materials.size()) mesh.material = {};
  for (const aiFace& face : itemsOf(source.mFaces, source.mNumFaces)) {
    if (face.mNumIndices == 3) mesh.indices.insert(mesh.indices.end(), face.mIndices, face.mIndices + 3);
  }
  if (mesh.indices.empty()) return;  // Points and lines.
  for (unsigned i = 0; i < source.mNumVertices; ++i) mesh.vertices.push_back(importVertex(source, i));
  importSkin(source, mesh, import, palette);
  importShapes(source, mesh, import);
  if (mesh.morphTargets.empty()) weld(mesh);
  import.model.meshes.push_back(std::move(mesh));
}

}  // namespace

void importMeshes(AssimpImport& import) {
  PaletteBuilder palette(import.model.palette);
  const auto sources = itemsOf(import.scene.mMeshes, import.scene.mNumMeshes);
  std::size_t vertices = 0;
  for (std::size_t joint = 0; joint < import.nodes.size(); ++joint) {
    for (const unsigned index : itemsOf(import.nodes[joint]->mMeshes, import.nodes[joint]->mNumMeshes)) {
      if (index >= sources.size() || !sources[index] || !sources[index]->HasPositions()) continue;
      vertices += sources[index]->mNumVertices;
      if (vertices <= limits::kVertices) importMesh(*sources[index], JointId(joint), import, palette);
    }
  }
  if (vertices > limits::kVertices) {
    import.report.error(import.model.where,
                        concat("the model has ", vertices, " vertices; the limit is ", limits::kVertices));
  }
}

}  // namespace qam::detail
