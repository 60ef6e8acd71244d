#pragma once

#include <memory>
#include <optional>
#include <span>

#include <qam/gl/renderer.hpp>

#include "camera.hpp"
#include "canvas.hpp"
#include "placement.hpp"
#include "stopwatch.hpp"

namespace qam::viewer {

/// The posed copies of one model.
struct ModelCast {
  gl::GpuModel model;
  std::span<const MeshId> meshes;
  gl::Instances instances;
};

/// The frames of any number of copies of one sprite.
struct SpriteCast {
  gl::GpuSprite sheets;
  std::span<const gl::PlacedFrame> frames;
  gl::SpriteOptions options;
};

/// All that is in front of the camera in one frame, in the space of the stage.
struct Shot {
  glm::mat4 view{1};
  glm::mat4 projection{1};
  FlatView flat{};
  Placement placement{};
  glm::vec3 shadowCenter{0};  ///< Only what is near this point casts a shadow.
  float shadowBlur = 8;       ///< On the ground, in texels of the shadow map.
  std::optional<ModelCast> models{};
  std::optional<SpriteCast> sprites{};  ///< They take the place of the models and the ground.
  Stopwatch* stopwatch = nullptr;       ///< Times the drawing, at the cost of waiting for the GPU.
};

/// Draws lit models, their shadows, and the ground under them; or sprites.
class Stage {
 public:
  static Result<std::unique_ptr<Stage>> create(gl::FunctionLoader loader);
  Stage(const gl::detail::Api& gl, gl::Renderer renderer, gl::detail::Program backdrop);

  [[nodiscard]] const gl::detail::Api& api() const { return gl_; }
  Result<gl::GpuModel> upload(const Model& model) { return renderer_.upload(model); }
  Result<gl::GpuSprite> upload(const Sprite& sprite) { return renderer_.upload(sprite); }
  void draw(const Shot& shot, const Canvas& canvas);

 private:
  void drawPasses(const Shot& shot, const Canvas& canvas);
  void drawSprites(const SpriteCast& cast, const Canvas& canvas);
  gl::ShadowMap drawShadowMap(const Shot& shot);
  void drawBackdrop(const Shot& shot, const gl::ShadowMap& shadow) const;
  void drawModels(const Shot& shot, const gl::DrawOptions& options);

  gl::detail::Api gl_;
  gl::Renderer renderer_;
  gl::detail::Program backdrop_;
  gl::detail::Object noVertices_;
  gl::detail::Object shadowTexture_;
  gl::detail::Object shadowFramebuffer_;
};

}  // namespace qam::viewer
