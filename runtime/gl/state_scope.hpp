#pragma once

#include <array>

#include "objects.hpp"

namespace qam::gl::detail {

/// The renderer uses texture units from 0 up to this.
inline constexpr GLuint kTextureUnits = 6;

/// The three parts of a context's state that the renderer changes or depends on. A default value is what the
/// renderer starts from, and `read` gives the context's present one.
struct Bindings {
  struct Unit {
    GLuint texture = 0;
    GLuint textureBuffer = 0;
    GLuint sampler = 0;
  };
  GLuint program = 0;
  GLuint vertexArray = 0;
  GLuint arrayBuffer = 0;
  GLenum activeTexture = GL_TEXTURE0;
  std::array<Unit, kTextureUnits> units{};

  static Bindings read(const Api& gl);
  void apply(const Api& gl) const;
};

struct Unpacking {
  static constexpr auto kParameters =
      std::to_array<GLenum>({GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
                             GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SWAP_BYTES});
  std::array<GLint, kParameters.size()> values{1};
  GLuint buffer = 0;

  static Unpacking read(const Api& gl);
  void apply(const Api& gl) const;
};

struct Rasterization {
  /// The first two start on, and the rest off.
  static constexpr auto kSwitches = std::to_array<GLenum>({
      GL_DEPTH_TEST,         GL_MULTISAMPLE,         GL_CULL_FACE,
      GL_SCISSOR_TEST,       GL_STENCIL_TEST,        GL_DEPTH_CLAMP,
      GL_RASTERIZER_DISCARD, GL_PRIMITIVE_RESTART,   GL_POLYGON_OFFSET_FILL,
      GL_POLYGON_SMOOTH,     GL_COLOR_LOGIC_OP,      GL_DITHER,
      GL_FRAMEBUFFER_SRGB,   GL_SAMPLE_ALPHA_TO_ONE, GL_SAMPLE_ALPHA_TO_COVERAGE,
      GL_SAMPLE_COVERAGE,    GL_SAMPLE_MASK,         GL_CLIP_DISTANCE0,
      GL_CLIP_DISTANCE1,     GL_CLIP_DISTANCE2,      GL_CLIP_DISTANCE3,
      GL_CLIP_DISTANCE4,     GL_CLIP_DISTANCE5,      GL_CLIP_DISTANCE6,
      GL_CLIP_DISTANCE7,
  });
  std::array<bool, kSwitches.size()> switches{true, true};
  GLenum polygonMode = GL_FILL;
  GLenum frontFace = GL_CCW;
  GLenum cullFace = GL_BACK;

  GLenum depthFunction = GL_LEQUAL;
  GLboolean depthMask = GL_TRUE;
  std::array<GLdouble, 2> depthRange{0, 1};

  bool blend = false;  ///< Of the first draw buffer, the only one that is written.
  std::array<GLenum, 2> blendEquations{GL_FUNC_ADD, GL_FUNC_ADD};
  std::array<GLenum, 4> blendFactors{GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA};
  /// For the 8 draw buffers that OpenGL 3.3 promises.
  std::array<std::array<GLboolean, 4>, 8> colorMasks{{{GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE}}};

  static Rasterization read(const Api& gl);
  void apply(const Api& gl) const;
};

/// Sets a part of the state to its default, and gives the host its own back at the end of the scope.
template <class Part>
class StateScope {
 public:
  explicit StateScope(const Api& gl) : gl_(gl), host_(Part::read(gl)) { Part{}.apply(gl); }
  StateScope(const StateScope&) = delete;
  StateScope& operator=(const StateScope&) = delete;
  ~StateScope() { host_.apply(gl_); }

 private:
  const Api& gl_;
  Part host_;
};

void setEnabled(const Api& gl, GLenum capability, bool enabled);

}  // namespace qam::gl::detail
