#pragma once

#include <qam/qam.hpp>

#include "balls.hpp"

namespace playground {

/// Draws the character, its shadow, its footprints, the balls and the ground. Its OpenGL context must outlive
/// it.
class Scene {
 public:
  /// Throws if the context cannot draw them.
  Scene(const qam::PuppetAsset& asset, qam::gl::FunctionLoader loader);
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;
  ~Scene();

  /// Lets the camera catch up with the character.
  void follow(const Character& character, float seconds);
  /// Fills the default framebuffer, which has `size` pixels.
  void draw(const Character& character, const Balls& balls, const glm::ivec2& size);

 private:
  qam::gl::ShadowMap drawShadowMap(const Character& character, const Balls& balls);
  void drawCharacter(const Character& character, const qam::gl::DrawOptions& options);
  void drawRigid(const qam::gl::GpuModel& model, std::span<const glm::mat4> worlds,
                 const qam::gl::DrawOptions& options);

  qam::PuppetAsset asset_;
  qam::gl::Renderer renderer_;
  qam::gl::GpuModel character_;
  qam::gl::GpuModel tile_;
  qam::gl::GpuModel footprint_;
  qam::gl::GpuModel ball_;
  glm::vec3 focus_{0};
  float bearing_ = 0;  // The heading that the camera is behind.
  unsigned shadowTexture_ = 0;
  unsigned shadowFramebuffer_ = 0;
};

}  // namespace playground
