#pragma once

#include "model_buffers.hpp"

namespace qam::gl::detail {

/// Draws the meshes of skinned models, instanced.
class ModelPipeline {
 public:
  /// It changes `Bindings`. `gl` must outlive it.
  ModelPipeline(const Api& gl, Program program);

  /// False for what `Renderer::draw` refuses.
  [[nodiscard]] bool draw(const ModelBuffers& buffers, std::span<const MeshId> meshes,
                          const Instances& instances, const DrawOptions& options);

 private:
  enum class Pass { Depth, Solid, Translucent };

  /// Instances whose poses are in the texture buffers together.
  struct Batch {
    const ModelBuffers& buffers;
    GLsizei count;
    /// Mirrored triangles wind the other way, so only the fragment shader can tell which of them to cull.
    bool hasMirrors;
  };

  /// A pass draws the fragments of a material whose alpha is from x up to y.
  static glm::vec2 alphaRange(const Material& material, Pass pass);

  void setCamera(const DrawOptions& options) const;
  void setLights(const DrawOptions& options) const;
  [[nodiscard]] Batch setPoses(const ModelBuffers& buffers, const Instances& instances) const;
  void setMaterial(const Batch& batch, MaterialId id, Pass pass) const;
  void beginPass(Pass pass) const;
  void drawTranslucent(const ModelBuffers& buffers, std::span<const MeshId> meshes,
                       const Instances& instances, const glm::mat4& view);
  /// `order` is the mesh's indices in another order, or empty.
  void drawMesh(const Batch& batch, MeshId id, Pass pass, std::span<const std::uint32_t> order = {}) const;

  const Api& gl_;
  Program program_;
  Uniforms uniforms_{gl_, program_};
  Object shadowSampler_ = generate(gl_.GenSamplers, gl_.DeleteSamplers);
  TextureBuffer worlds_{gl_, GL_RGBA32F};
  TextureBuffer palettes_{gl_, GL_RGBA32F};
  TextureBuffer morphs_{gl_, GL_R32F};
  Object sortedIndices_ = generate(gl_.GenBuffers, gl_.DeleteBuffers);
  DepthSorter sorter_;
};

}  // namespace qam::gl::detail
