#include "canvas.hpp"

namespace qam::viewer {

using gl::detail::generate;
using gl::detail::Object;

bool Canvas::resize(const glm::ivec2& size) {
  constexpr GLsizei kSamples = 4;  // What OpenGL 3.3 promises.
  if (size == size_) return true;
  size_ = size;

  multisampled_ = bindNewFramebuffer();
  multisampledColor_ = attach(GL_COLOR_ATTACHMENT0, GL_RGBA8, kSamples);
  multisampledDepth_ = attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, kSamples);
  if (complete()) {
    resolved_ = bindNewFramebuffer();
    resolvedColor_ = attach(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    if (complete()) return true;
  }
  size_ = {0, 0};
  return false;
}

void Canvas::beginStage() const {
  gl_.BindFramebuffer(GL_FRAMEBUFFER, multisampled_);
  gl_.Viewport(0, 0, size_.x, size_.y);
  gl_.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void Canvas::beginPanels() const {
  copy(multisampled_, resolved_);
}

void Canvas::copyToWindow() const {
  copy(resolved_, 0);
}

std::vector<std::uint8_t> Canvas::readPixels() const {
  std::vector<std::uint8_t> pixels(3 * static_cast<std::size_t>(size_.x) * static_cast<std::size_t>(size_.y));
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, resolved_);
  gl_.PixelStorei(GL_PACK_ALIGNMENT, 1);
  gl_.ReadPixels(0, 0, size_.x, size_.y, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
  return pixels;
}

Object Canvas::bindNewFramebuffer() const {
  Object framebuffer = generate(gl_.GenFramebuffers, gl_.DeleteFramebuffers);
  gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  return framebuffer;
}

Object Canvas::attach(GLenum attachment, GLenum format, GLsizei samples) const {
  Object renderbuffer = generate(gl_.GenRenderbuffers, gl_.DeleteRenderbuffers);
  gl_.BindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
  gl_.RenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size_.x, size_.y);
  gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
  return renderbuffer;
}

bool Canvas::complete() const {
  return gl_.CheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

void Canvas::copy(GLuint from, GLuint to) const {
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, from);
  gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
  gl_.BlitFramebuffer(0, 0, size_.x, size_.y, 0, 0, size_.x, size_.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

}  // namespace qam::viewer
