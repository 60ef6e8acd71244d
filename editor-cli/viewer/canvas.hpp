#pragma once

#include <cstdint>
#include <vector>

#include <glm/vec2.hpp>

#include "gl/objects.hpp"

namespace qam::viewer {

/// The anti-aliased picture that a frame is drawn into, whether it ends in a window or in a file.
class Canvas {
 public:
  explicit Canvas(const gl::detail::Api& gl) : gl_(gl) {}

  /// In pixels. False if this GPU cannot draw a picture so large.
  [[nodiscard]] bool resize(const glm::ivec2& size);

  /// Binds and clears the multisampled framebuffer, for the stage.
  void beginStage() const;
  /// Resolves the stage and binds the result, for the panels, which smooth their own edges.
  void beginPanels() const;

  void copyToWindow() const;
  /// 8-bit RGB, bottom row first.
  [[nodiscard]] std::vector<std::uint8_t> readPixels() const;

 private:
  [[nodiscard]] gl::detail::Object bindNewFramebuffer() const;
  [[nodiscard]] gl::detail::Object attach(GLenum attachment, GLenum format, GLsizei samples) const;
  [[nodiscard]] bool complete() const;
  void copy(GLuint from, GLuint to) const;

  const gl::detail::Api& gl_;
  glm::ivec2 size_{0};
  gl::detail::Object multisampled_, multisampledColor_, multisampledDepth_;
  gl::detail::Object resolved_, resolvedColor_;
};

}  // namespace qam::viewer
