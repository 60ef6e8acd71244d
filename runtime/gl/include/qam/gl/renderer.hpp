#pragma once

#include <memory>
#include <span>

#include <qam/gl/draw_options.hpp>
#include <qam/model.hpp>
#include <qam/result.hpp>
#include <qam/sprite.hpp>

namespace qam::gl {
namespace detail {
struct ModelBuffers;
struct SpritePages;
}  // namespace detail

/// Finds an OpenGL function by name, as `glfwGetProcAddress` and `eglGetProcAddress` do.
using FunctionLoader = void (*(*)(const char* name))();

/// A model's meshes and textures on the GPU. Copies share them. The last copy must be destroyed while the
/// context that they were uploaded in is current.
class GpuModel {
 private:
  friend class Renderer;
  explicit GpuModel(std::shared_ptr<const detail::ModelBuffers> buffers);
  std::shared_ptr<const detail::ModelBuffers> buffers_;
};

/// Any number of posed copies of one model, in the caller's memory.
struct Instances {
  std::span<const glm::mat4> worlds{};    ///< Model space to world space, one for each instance.
  std::span<const glm::mat4> palettes{};  ///< Each instance's `PoseOutput::palette`, back to back.
  std::span<const float> morphs{};        ///< Their `PoseOutput::morphs` likewise. Empty: the rest weights.
};

/// A sprite's sheets on the GPU. It is shared and destroyed as a `GpuModel` is.
class GpuSprite {
 private:
  friend class Renderer;
  explicit GpuSprite(std::shared_ptr<const detail::SpritePages> pages);
  std::shared_ptr<const detail::SpritePages> pages_;
};

/// One layer of one puppet.
struct PlacedFrame {
  SpriteFrame frame{};
  glm::ivec2 position{0};  ///< The puppet's, in the sheet's pixels, with y downwards.
};

/// Draws models and sprites in the host's context, which must be OpenGL 3.3 or later and be current in every
/// call, the destructor included. Every call leaves the context's state as it found it.
class Renderer {
 public:
  /// Compiles the shaders. This is load-time work.
  static Result<Renderer> create(FunctionLoader loader);

  /// A renderer that was moved from may only be assigned to or destroyed.
  Renderer(Renderer&& other) noexcept;
  Renderer& operator=(Renderer&& other) noexcept;
  ~Renderer();

  /// Fails if a part of the model is past a limit of this GPU. This is load-time work.
  Result<GpuModel> upload(const Model& model);

  /// Draws `meshes` of every instance into the bound framebuffer and viewport; no other state of the host's
  /// counts. It takes one draw call for each mesh, however many the instances. Then come the translucent
  /// surfaces, the furthest first, with one call for each instance of each.
  /// False, with nothing drawn, if a mesh is not the model's or a span of `instances` is too short.
  bool draw(const GpuModel& model, std::span<const MeshId> meshes, const Instances& instances,
            const DrawOptions& options);

  /// Fails if a sheet is past this GPU's texture limit. This is load-time work.
  Result<GpuSprite> upload(const Sprite& sprite);

  /// Blends `frames` in order over the bound framebuffer and viewport, pixel for pixel, and ignores depth.
  /// What lies outside its sheet, or has no picture, is left out. It takes one draw call while the sheets fit
  /// in one texture. False, with nothing drawn, if a sheet is not the sprite's or the zoom is out of range.
  bool draw(const GpuSprite& sprite, std::span<const PlacedFrame> frames, const SpriteOptions& options);

 private:
  class Pipeline;
  explicit Renderer(std::unique_ptr<Pipeline> pipeline);
  std::unique_ptr<Pipeline> pipeline_;
};

}  // namespace qam::gl
