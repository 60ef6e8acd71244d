#pragma once

#include <glad/gl.h>

#include <initializer_list>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

#include <qam/gl/renderer.hpp>
#include <qam/result.hpp>

namespace qam::gl::detail {

/// The OpenGL functions of one context.
using Api = GladGLContext;

/// Fails unless a context of OpenGL 3.3 or later is current.
Result<Api> loadApi(FunctionLoader loader);

/// Owns the name of an OpenGL object, and converts to it.
template <class Delete>
class Owned {
 public:
  Owned() = default;
  Owned(GLuint name, Delete destroy) : name_(name), destroy_(destroy) {}
  Owned(Owned&& other) noexcept { *this = std::move(other); }
  Owned& operator=(Owned&& other) noexcept {
    std::swap(name_, other.name_);
    std::swap(destroy_, other.destroy_);
    return *this;
  }
  ~Owned() {
    if (name_ == 0) return;
    if constexpr (std::is_invocable_v<Delete, GLuint>) {
      destroy_(name_);
    } else {
      destroy_(1, &name_);
    }
  }

  operator GLuint() const { return name_; }

 private:
  GLuint name_ = 0;
  Delete destroy_ = nullptr;
};

/// A buffer, texture, sampler, vertex array, framebuffer or renderbuffer.
using Object = Owned<PFNGLDELETEBUFFERSPROC>;
using Program = Owned<PFNGLDELETEPROGRAMPROC>;

/// As in `generate(gl.GenTextures, gl.DeleteTextures)`.
Object generate(PFNGLGENBUFFERSPROC create, PFNGLDELETEBUFFERSPROC destroy);

/// Each stage is its pieces of GLSL 3.30 joined in order, with no `#version` line.
Result<Program> linkProgram(const Api& gl, std::initializer_list<std::string_view> vertex,
                            std::initializer_list<std::string_view> fragment);

/// Sets uniforms of the program in use.
struct Uniforms {
  const Api& gl;
  GLuint program;

  void set(const char* name, int value) const;
  void set(const char* name, float value) const;
  void set(const char* name, const glm::vec2& value) const;
  void set(const char* name, const glm::vec3& value) const;
  void set(const char* name, const glm::vec4& value) const;
  void set(const char* name, const glm::mat4& value) const;
};

/// OpenGL takes an offset into a buffer as a pointer.
inline const void* asPointer(std::size_t offset) {
  return reinterpret_cast<const void*>(offset);  // NOLINT(performance-no-int-to-ptr)
}

GLint getInteger(const Api& gl, GLenum name);

void bindTexture(const Api& gl, GLuint unit, GLenum target, GLuint texture);

/// An array that a shader reads through a `samplerBuffer`. It is not bound by the size of uniform space.
class TextureBuffer {
 public:
  TextureBuffer(const Api& gl, GLenum format);

  /// Replaces the contents without waiting for draws that still read them.
  void fill(const Api& gl, std::span<const std::byte> bytes, GLenum usage) const;
  void bind(const Api& gl, GLuint unit) const;

 private:
  Object buffer_;
  Object texture_;
};

}  // namespace qam::gl::detail
