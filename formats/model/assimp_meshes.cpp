#include "io/encoding.hpp"
#include "model/assimp_parts.hpp"
#include "model/skin.hpp"

namespace qam::detail {
namespace {

Vertex importVertex(const aiMesh& source, unsigned index) {
  Vertex vertex{.position = toGlm(source.mVertices[index]), .weights = {}};
  if (source.mNormals) vertex.normal = toGlm(source.mNormals[index]);
  if (glm::any(glm::isnan(vertex.normal))) vertex.normal = {0, 1, 0};  // Assimp's mark for "no normal".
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
  if (!allFit) {
    import.report.warning(import.model.where,
                          concat("mesh ", quote(mesh.name), " has vertices with more than ", kMaxInfluences,
                                 " influences, of which the lightest are dropped"));
  }
  attachLooseVertices(mesh, palette);
}

}  // namespace

void importMeshes(AssimpImport& import) {
  PaletteBuilder palette(import.model.palette);
  const auto sources = itemsOf(import.scene.mMeshes, import.scene.mNumMeshes);
  for (std::size_t joint = 0; joint < import.nodes.size(); ++joint) {
    for (const unsigned index : itemsOf(import.nodes[joint]->mMeshes, import.nodes[joint]->mNumMeshes)) {
      if (index >= sources.size() || !sources[index] || !sources[index]->HasPositions()) continue;
      const aiMesh& source = *sources[index];
      Mesh mesh{toUtf8(source.mName.C_Str()), JointId(joint), MaterialId(source.mMaterialIndex)};
      for (const aiFace& face : itemsOf(source.mFaces, source.mNumFaces)) {
        if (face.mNumIndices == 3) mesh.indices.insert(mesh.indices.end(), face.mIndices, face.mIndices + 3);
      }
      if (mesh.indices.empty()) continue;  // Points and lines.
      for (unsigned i = 0; i < source.mNumVertices; ++i) mesh.vertices.push_back(importVertex(source, i));
      importSkin(source, mesh, import, palette);
      import.model.meshes.push_back(std::move(mesh));
    }
  }
}

}  // namespace qam::detail
