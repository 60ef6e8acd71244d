#include "sprite_pipeline.hpp"

#include <algorithm>
#include <cstddef>

#include <glm/common.hpp>

#include "state_scope.hpp"

namespace qam::gl::detail {

SpritePipeline::SpritePipeline(const Api& gl, Program program) : gl_(gl), program_(std::move(program)) {
  const auto describe = [&](GLuint location, GLint components, std::size_t offset) {
    gl_.EnableVertexAttribArray(location);
    gl_.VertexAttribIPointer(location, components, GL_INT, sizeof(Quad), asPointer(offset));
    gl_.VertexAttribDivisor(location, 1);
  };
  gl_.BindVertexArray(vertexArray_);
  gl_.BindBuffer(GL_ARRAY_BUFFER, buffer_);
  describe(0, 4, offsetof(Quad, texels));
  describe(1, 2, offsetof(Quad, corner));
}

bool SpritePipeline::draw(const SpritePages& pages, std::span<const PlacedFrame> frames,
                          const SpriteOptions& options) {
  const auto isForeign = [&](const PlacedFrame& placed) {
    return placed.frame.sheet && placed.frame.sheet.index() >= pages.slots.size();
  };
  if (options.zoom < 1 || options.zoom > kLargestZoom || std::ranges::any_of(frames, isForeign)) return false;

  const StateScope<Bindings> bindings(gl_);
  const StateScope<Rasterization> rasterization(gl_);
  gl_.Disable(GL_DEPTH_TEST);
  gl_.Enablei(GL_BLEND, 0);
  gl_.UseProgram(program_);
  gl_.BindVertexArray(vertexArray_);
  gl_.BindBuffer(GL_ARRAY_BUFFER, buffer_);
  glm::vec4 viewport(0);
  gl_.GetFloatv(GL_VIEWPORT, &viewport.x);
  const Uniforms uniforms{gl_, program_};
  uniforms.set("uViewport", viewport);
  uniforms.set("uZoom", options.zoom);

  GLuint page = 0;
  for (const PlacedFrame& placed : frames) {
    if (!placed.frame.sheet) continue;
    const SpritePages::Slot& slot = pages.slots[placed.frame.sheet.index()];
    const std::optional<Quad> quad = clip(placed, slot, options, {viewport.z, viewport.w});
    if (!quad) continue;
    if (page != pages.textures[slot.page]) flush(std::exchange(page, pages.textures[slot.page]));
    quads_.push_back(*quad);
  }
  flush(page);
  return true;
}

// Doubles hold these sums and products of whole numbers exactly, where an int could overflow.
std::optional<SpritePipeline::Quad> SpritePipeline::clip(const PlacedFrame& placed,
                                                         const SpritePages::Slot& slot,
                                                         const SpriteOptions& options,
                                                         const glm::dvec2& viewport) {
  const double zoom = options.zoom;
  const glm::dvec2 origin(placed.frame.origin);
  const glm::dvec2 sheetCorner =
      glm::dvec2(options.origin) + zoom * (glm::dvec2(placed.position) + cornerOf(placed.frame) - origin);
  const glm::dvec2 first = glm::max(glm::max(origin, 0.0), glm::floor(-sheetCorner / zoom));
  const glm::dvec2 end = glm::min(glm::min(origin + glm::dvec2(placed.frame.size), glm::dvec2(slot.size)),
                                  glm::ceil((viewport - sheetCorner) / zoom));
  if (first.x >= end.x || first.y >= end.y) return std::nullopt;
  return Quad{glm::ivec4(first + glm::dvec2(0, slot.top), end - first),
              glm::ivec2(sheetCorner + zoom * first)};
}

void SpritePipeline::flush(GLuint page) {
  if (quads_.empty()) return;
  const std::span<const std::byte> bytes = std::as_bytes(std::span(quads_));
  gl_.BindTexture(GL_TEXTURE_2D, page);
  gl_.BufferData(GL_ARRAY_BUFFER, std::ssize(bytes), bytes.data(), GL_STREAM_DRAW);
  gl_.DrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(quads_.size()));
  quads_.clear();
}

}  // namespace qam::gl::detail
