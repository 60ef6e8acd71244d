#pragma once

#include <optional>
#include <span>

#include <qam/model.hpp>

namespace qam {

/// Morphs and skins a mesh on the CPU, into one model-space position and unit normal for each vertex.
/// `normals` may be empty. False, with nothing written, if the mesh is not the model's or a span is short.
bool skinMesh(const Model& model, MeshId mesh, const Pose& pose, std::span<glm::vec3> positions,
              std::span<glm::vec3> normals = {});

struct Bounds {
  glm::vec3 min{0};
  glm::vec3 max{0};
};

/// The exact box of the posed vertices of `meshes`, or nothing if they have none. It skins every vertex.
[[nodiscard]] std::optional<Bounds> measureBounds(const Model& model, std::span<const MeshId> meshes,
                                                  const Pose& pose);

}  // namespace qam
