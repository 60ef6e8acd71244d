#pragma once

#include <optional>
#include <vector>

#include "sprite_pages.hpp"

namespace qam::gl::detail {

/// A frame's top left corner, from the position of its puppet.
inline glm::dvec2 cornerOf(const SpriteFrame& frame) {
  return glm::dvec2(frame.offset) - glm::dvec2(frame.size / glm::ivec2(2, 1));
}

/// Draws frames as instanced rectangles.
class SpritePipeline {
 public:
  static constexpr int kLargestZoom = 4096;

  /// It changes `Bindings`. `gl` must outlive it.
  SpritePipeline(const Api& gl, Program program);

  /// False for what `Renderer::draw` refuses.
  bool draw(const SpritePages& pages, std::span<const PlacedFrame> frames, const SpriteOptions& options);

 private:
  /// The attributes of sprite.vert.glsl.
  struct Quad {
    glm::ivec4 texels;
    glm::ivec2 corner;
  };

  /// The part of a frame that is both in its sheet and in the viewport, if there is any.
  static std::optional<Quad> clip(const PlacedFrame& placed, const SpritePages::Slot& slot,
                                  const SpriteOptions& options, const glm::dvec2& viewport);
  void flush(GLuint page);

  const Api& gl_;
  Program program_;
  Object vertexArray_ = generate(gl_.GenVertexArrays, gl_.DeleteVertexArrays);
  Object buffer_ = generate(gl_.GenBuffers, gl_.DeleteBuffers);
  std::vector<Quad> quads_;  // Of one page, and still to be drawn.
};

}  // namespace qam::gl::detail
