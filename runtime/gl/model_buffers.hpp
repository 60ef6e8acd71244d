#pragma once

#include <vector>

#include <qam/model.hpp>

#include "objects.hpp"
#include "translucency.hpp"

namespace qam::gl::detail {

inline constexpr std::size_t kTexelsPerMatrix = 4;

struct MeshBuffers {
  Object vertexArray;
  Object vertices;
  Object indices;
  TextureBuffer morphTargets;  ///< Laid out as skin.vert.glsl describes.
};

/// What a `GpuModel` holds. The lists are in the order of the model's own.
struct ModelBuffers {
  Model model;
  std::vector<MeshBuffers> meshes{};
  std::vector<TranslucentMesh> translucentMeshes{};
  std::vector<Object> textures{};
  std::vector<Object> samplers{};  ///< For each material.
  std::vector<float> restMorphs{};
  std::size_t batchSize = 0;  ///< How many instances fit in this GPU's texture buffers; at least 1.
};

Result<ModelBuffers> uploadModel(const Api& gl, const Model& model);

}  // namespace qam::gl::detail
