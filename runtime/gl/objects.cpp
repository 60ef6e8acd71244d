#include "objects.hpp"

#include <string>

#include <glm/gtc/type_ptr.hpp>

namespace qam::gl::detail {
namespace {

using Shader = Owned<PFNGLDELETESHADERPROC>;

Shader compile(const Api& gl, GLenum stage, std::initializer_list<std::string_view> pieces) {
  std::string source = "#version 330 core\n";
  for (const std::string_view piece : pieces) source += piece;
  const char* text = source.c_str();

  Shader shader(gl.CreateShader(stage), gl.DeleteShader);
  gl.ShaderSource(shader, 1, &text, nullptr);
  gl.CompileShader(shader);
  return shader;
}

std::string infoLog(PFNGLGETSHADERINFOLOGPROC read, GLuint object) {
  std::string log(2048, '\0');
  GLsizei length = 0;
  read(object, static_cast<GLsizei>(log.size()), &length, log.data());
  log.resize(static_cast<std::size_t>(length));
  return log;
}

}  // namespace

Result<Api> loadApi(FunctionLoader loader) {
  Api gl{};
  const int version = loader ? gladLoadGLContext(&gl, loader) : 0;
  if (version == 0) {
    return Diagnostic{.cause = "OpenGL cannot be loaded",
                      .remedy = "make a context current, and pass its get-proc-address function"};
  }
  if (gl.VERSION_3_3 == 0) {
    return Diagnostic{.cause = "this context has OpenGL " + std::to_string(GLAD_VERSION_MAJOR(version)) +
                               "." + std::to_string(GLAD_VERSION_MINOR(version)),
                      .remedy = "ask for 3.3 core or later"};
  }
  return gl;
}

Object generate(PFNGLGENBUFFERSPROC create, PFNGLDELETEBUFFERSPROC destroy) {
  GLuint name = 0;
  create(1, &name);
  return {name, destroy};
}

Result<Program> linkProgram(const Api& gl, std::initializer_list<std::string_view> vertex,
                            std::initializer_list<std::string_view> fragment) {
  const Shader vertexShader = compile(gl, GL_VERTEX_SHADER, vertex);
  const Shader fragmentShader = compile(gl, GL_FRAGMENT_SHADER, fragment);
  Program program(gl.CreateProgram(), gl.DeleteProgram);
  gl.AttachShader(program, vertexShader);
  gl.AttachShader(program, fragmentShader);
  gl.LinkProgram(program);

  GLint linked = GL_FALSE;
  gl.GetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked == GL_TRUE) return program;
  return Diagnostic{
      .cause = "the OpenGL driver rejects a shader: " + infoLog(gl.GetShaderInfoLog, vertexShader) +
               infoLog(gl.GetShaderInfoLog, fragmentShader) + infoLog(gl.GetProgramInfoLog, program)};
}

void Uniforms::set(const char* name, int value) const {
  gl.Uniform1i(gl.GetUniformLocation(program, name), value);
}

void Uniforms::set(const char* name, float value) const {
  gl.Uniform1f(gl.GetUniformLocation(program, name), value);
}

void Uniforms::set(const char* name, const glm::vec2& value) const {
  gl.Uniform2fv(gl.GetUniformLocation(program, name), 1, glm::value_ptr(value));
}

void Uniforms::set(const char* name, const glm::vec3& value) const {
  gl.Uniform3fv(gl.GetUniformLocation(program, name), 1, glm::value_ptr(value));
}

void Uniforms::set(const char* name, const glm::vec4& value) const {
  gl.Uniform4fv(gl.GetUniformLocation(program, name), 1, glm::value_ptr(value));
}

void Uniforms::set(const char* name, const glm::mat4& value) const {
  gl.UniformMatrix4fv(gl.GetUniformLocation(program, name), 1, GL_FALSE, glm::value_ptr(value));
}

GLint getInteger(const Api& gl, GLenum name) {
  GLint value = 0;
  gl.GetIntegerv(name, &value);
  return value;
}

void bindTexture(const Api& gl, GLuint unit, GLenum target, GLuint texture) {
  gl.ActiveTexture(GL_TEXTURE0 + unit);
  gl.BindTexture(target, texture);
}

TextureBuffer::TextureBuffer(const Api& gl, GLenum format)
    : buffer_(generate(gl.GenBuffers, gl.DeleteBuffers)),
      texture_(generate(gl.GenTextures, gl.DeleteTextures)) {
  // A name becomes a buffer when it is first bound.
  gl.BindBuffer(GL_ARRAY_BUFFER, buffer_);
  gl.BindTexture(GL_TEXTURE_BUFFER, texture_);
  gl.TexBuffer(GL_TEXTURE_BUFFER, format, buffer_);
}

void TextureBuffer::fill(const Api& gl, std::span<const std::byte> bytes, GLenum usage) const {
  gl.BindBuffer(GL_ARRAY_BUFFER, buffer_);
  gl.BufferData(GL_ARRAY_BUFFER, std::ssize(bytes), bytes.data(), usage);
}

void TextureBuffer::bind(const Api& gl, GLuint unit) const {
  bindTexture(gl, unit, GL_TEXTURE_BUFFER, texture_);
}

}  // namespace qam::gl::detail
