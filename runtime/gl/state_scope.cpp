#include "state_scope.hpp"

namespace qam::gl::detail {
namespace {

GLuint getUnsigned(const Api& gl, GLenum name) {
  return static_cast<GLuint>(getInteger(gl, name));
}

GLenum getPolygonMode(const Api& gl) {
  // Some drivers answer for front and back faces, though a core context has one mode for both.
  std::array<GLint, 2> modes{};
  gl.GetIntegerv(GL_POLYGON_MODE, modes.data());
  return static_cast<GLenum>(modes[0]);
}

}  // namespace

void setEnabled(const Api& gl, GLenum capability, bool enabled) {
  (enabled ? gl.Enable : gl.Disable)(capability);
}

Bindings Bindings::read(const Api& gl) {
  Bindings state{.program = getUnsigned(gl, GL_CURRENT_PROGRAM),
                 .vertexArray = getUnsigned(gl, GL_VERTEX_ARRAY_BINDING),
                 .arrayBuffer = getUnsigned(gl, GL_ARRAY_BUFFER_BINDING),
                 .activeTexture = getUnsigned(gl, GL_ACTIVE_TEXTURE)};
  for (GLuint unit = 0; unit < kTextureUnits; ++unit) {
    gl.ActiveTexture(GL_TEXTURE0 + unit);
    state.units[unit] = {.texture = getUnsigned(gl, GL_TEXTURE_BINDING_2D),
                         .textureBuffer = getUnsigned(gl, GL_TEXTURE_BINDING_BUFFER),
                         .sampler = getUnsigned(gl, GL_SAMPLER_BINDING)};
  }
  gl.ActiveTexture(state.activeTexture);
  return state;
}

void Bindings::apply(const Api& gl) const {
  gl.UseProgram(program);
  gl.BindVertexArray(vertexArray);
  gl.BindBuffer(GL_ARRAY_BUFFER, arrayBuffer);
  for (GLuint unit = 0; unit < kTextureUnits; ++unit) {
    bindTexture(gl, unit, GL_TEXTURE_2D, units[unit].texture);
    gl.BindTexture(GL_TEXTURE_BUFFER, units[unit].textureBuffer);
    gl.BindSampler(unit, units[unit].sampler);
  }
  gl.ActiveTexture(activeTexture);
}

Unpacking Unpacking::read(const Api& gl) {
  Unpacking state{.buffer = getUnsigned(gl, GL_PIXEL_UNPACK_BUFFER_BINDING)};
  for (std::size_t i = 0; i < kParameters.size(); ++i) state.values[i] = getInteger(gl, kParameters[i]);
  return state;
}

void Unpacking::apply(const Api& gl) const {
  gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
  for (std::size_t i = 0; i < kParameters.size(); ++i) gl.PixelStorei(kParameters[i], values[i]);
}

Rasterization Rasterization::read(const Api& gl) {
  Rasterization state{
      .polygonMode = getPolygonMode(gl),
      .frontFace = getUnsigned(gl, GL_FRONT_FACE),
      .cullFace = getUnsigned(gl, GL_CULL_FACE_MODE),
      .depthFunction = getUnsigned(gl, GL_DEPTH_FUNC),
      .blend = gl.IsEnabledi(GL_BLEND, 0) == GL_TRUE,
      .blendEquations = {getUnsigned(gl, GL_BLEND_EQUATION_RGB), getUnsigned(gl, GL_BLEND_EQUATION_ALPHA)},
      .blendFactors = {getUnsigned(gl, GL_BLEND_SRC_RGB), getUnsigned(gl, GL_BLEND_DST_RGB),
                       getUnsigned(gl, GL_BLEND_SRC_ALPHA), getUnsigned(gl, GL_BLEND_DST_ALPHA)}};
  for (std::size_t i = 0; i < kSwitches.size(); ++i)
    state.switches[i] = gl.IsEnabled(kSwitches[i]) == GL_TRUE;
  gl.GetBooleanv(GL_DEPTH_WRITEMASK, &state.depthMask);
  gl.GetDoublev(GL_DEPTH_RANGE, state.depthRange.data());
  for (GLuint buffer = 0; buffer < state.colorMasks.size(); ++buffer) {
    gl.GetBooleani_v(GL_COLOR_WRITEMASK, buffer, state.colorMasks[buffer].data());
  }
  return state;
}

void Rasterization::apply(const Api& gl) const {
  for (std::size_t i = 0; i < kSwitches.size(); ++i) setEnabled(gl, kSwitches[i], switches[i]);
  gl.PolygonMode(GL_FRONT_AND_BACK, polygonMode);
  gl.FrontFace(frontFace);
  gl.CullFace(cullFace);

  gl.DepthFunc(depthFunction);
  gl.DepthMask(depthMask);
  gl.DepthRange(depthRange[0], depthRange[1]);

  (blend ? gl.Enablei : gl.Disablei)(GL_BLEND, 0);
  gl.BlendEquationSeparate(blendEquations[0], blendEquations[1]);
  gl.BlendFuncSeparate(blendFactors[0], blendFactors[1], blendFactors[2], blendFactors[3]);
  for (GLuint buffer = 0; buffer < colorMasks.size(); ++buffer) {
    const auto& [red, green, blue, alpha] = colorMasks[buffer];
    gl.ColorMaski(buffer, red, green, blue, alpha);
  }
}

}  // namespace qam::gl::detail
