#include "model_buffers.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

#include "state_scope.hpp"

namespace qam::gl::detail {
namespace {

struct Attribute {
  GLint components;
  GLenum type;
  std::size_t offset;
};

/// In the order of their locations in skin.vert.glsl.
constexpr auto kAttributes = std::to_array<Attribute>({
    {3, GL_FLOAT, offsetof(Vertex, position)},
    {3, GL_FLOAT, offsetof(Vertex, normal)},
    {2, GL_FLOAT, offsetof(Vertex, uv)},
    {4, GL_FLOAT, offsetof(Vertex, color)},
    {4, GL_UNSIGNED_SHORT, offsetof(Vertex, entries)},
    {4, GL_UNSIGNED_SHORT, offsetof(Vertex, entries) + 4 * sizeof(std::uint16_t)},
    {4, GL_FLOAT, offsetof(Vertex, weights)},
    {4, GL_FLOAT, offsetof(Vertex, weights) + 4 * sizeof(float)},
});
static_assert(kMaxInfluences == 8);

std::size_t morphTexels(const Mesh& mesh) {
  return mesh.morphTargets.size() * (1 + 2 * mesh.vertices.size());
}

std::size_t instanceTexels(const Model& model) {
  return std::max({kTexelsPerMatrix, kTexelsPerMatrix * model.palette().size(), model.morphs().size()});
}

Diagnostics findExcesses(const Model& model, std::size_t maxTexels, std::size_t maxTextureSize) {
  Diagnostics errors;
  const auto limit = [&](const std::string& what, std::size_t size, std::size_t most, const char* remedy) {
    if (size <= most) return;
    errors.push_back({.cause = what + " needs " + std::to_string(size) + " texels, and this GPU allows " +
                               std::to_string(most),
                      .remedy = remedy});
  };
  limit("the pose", instanceTexels(model), maxTexels, "use fewer joints and morphs");
  for (const Mesh& mesh : model.meshes()) {
    limit("morphing mesh \"" + mesh.name + '"', morphTexels(mesh), maxTexels, "split the mesh");
  }
  for (const Texture& texture : model.textures()) {
    limit("a side of texture \"" + texture.name + '"', std::max(texture.width, texture.height),
          maxTextureSize, "scale it down");
  }
  return errors;
}

Object uploadBuffer(const Api& gl, GLenum target, std::span<const std::byte> bytes) {
  Object buffer = generate(gl.GenBuffers, gl.DeleteBuffers);
  gl.BindBuffer(target, buffer);
  gl.BufferData(target, std::ssize(bytes), bytes.data(), GL_STATIC_DRAW);
  return buffer;
}

void describeVertices(const Api& gl) {
  for (GLuint location = 0; location < kAttributes.size(); ++location) {
    const auto& [components, type, offset] = kAttributes[location];
    const void* pointer = asPointer(offset);
    gl.EnableVertexAttribArray(location);
    if (type == GL_FLOAT) {
      gl.VertexAttribPointer(location, components, type, GL_FALSE, sizeof(Vertex), pointer);
    } else {
      gl.VertexAttribIPointer(location, components, type, sizeof(Vertex), pointer);
    }
  }
}

TextureBuffer uploadMorphTargets(const Api& gl, const Mesh& mesh) {
  std::vector<glm::vec4> texels;
  texels.reserve(morphTexels(mesh));
  for (const MorphTarget& target : mesh.morphTargets) texels.emplace_back(target.morph.index(), 0, 0, 0);
  for (std::size_t vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    for (const MorphTarget& target : mesh.morphTargets) {
      texels.emplace_back(target.positions[vertex], 0);
      texels.emplace_back(target.normals.empty() ? glm::vec3(0) : target.normals[vertex], 0);
    }
  }
  TextureBuffer buffer(gl, GL_RGBA32F);
  buffer.fill(gl, std::as_bytes(std::span(texels)), GL_STATIC_DRAW);
  return buffer;
}

MeshBuffers uploadMesh(const Api& gl, const Mesh& mesh) {
  Object vertexArray = generate(gl.GenVertexArrays, gl.DeleteVertexArrays);
  gl.BindVertexArray(vertexArray);
  Object vertices = uploadBuffer(gl, GL_ARRAY_BUFFER, std::as_bytes(std::span(mesh.vertices)));
  Object indices = uploadBuffer(gl, GL_ELEMENT_ARRAY_BUFFER, std::as_bytes(std::span(mesh.indices)));
  describeVertices(gl);
  return {std::move(vertexArray), std::move(vertices), std::move(indices), uploadMorphTargets(gl, mesh)};
}

Object uploadTexture(const Api& gl, const Texture& image) {
  Object texture = generate(gl.GenTextures, gl.DeleteTextures);
  gl.BindTexture(GL_TEXTURE_2D, texture);
  gl.TexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, static_cast<GLsizei>(image.width),
                static_cast<GLsizei>(image.height), 0, GL_RGBA, GL_UNSIGNED_BYTE, image.pixels.data());
  gl.GenerateMipmap(GL_TEXTURE_2D);
  return texture;
}

Object uploadSampler(const Api& gl, const Sampler& stated) {
  // In the order of `Wrap` and of `Filter`.
  constexpr std::array kWraps{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
  constexpr std::array kFilters{GL_LINEAR, GL_NEAREST};
  constexpr std::array kMipmapFilters{GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_LINEAR};
  Object sampler = generate(gl.GenSamplers, gl.DeleteSamplers);
  const auto set = [&](GLenum name, const auto& codes, auto choice) {
    gl.SamplerParameteri(sampler, name, codes[static_cast<std::size_t>(choice) % codes.size()]);
  };
  set(GL_TEXTURE_WRAP_S, kWraps, stated.wrapU);
  set(GL_TEXTURE_WRAP_T, kWraps, stated.wrapV);
  set(GL_TEXTURE_MAG_FILTER, kFilters, stated.magnify);
  set(GL_TEXTURE_MIN_FILTER, stated.mipmaps ? kMipmapFilters : kFilters, stated.minify);
  return sampler;
}

}  // namespace

Result<ModelBuffers> uploadModel(const Api& gl, const Model& model) {
  const auto maxTexels = static_cast<std::size_t>(getInteger(gl, GL_MAX_TEXTURE_BUFFER_SIZE));
  const auto maxTextureSize = static_cast<std::size_t>(getInteger(gl, GL_MAX_TEXTURE_SIZE));
  if (Diagnostics errors = findExcesses(model, maxTexels, maxTextureSize); !errors.empty()) return errors;

  const StateScope<Bindings> bindings(gl);
  const StateScope<Unpacking> unpacking(gl);
  ModelBuffers buffers{.model = model, .batchSize = maxTexels / instanceTexels(model)};
  for (const Mesh& mesh : model.meshes()) buffers.meshes.push_back(uploadMesh(gl, mesh));
  for (const Texture& texture : model.textures()) buffers.textures.push_back(uploadTexture(gl, texture));
  for (const Material& material : model.materials())
    buffers.samplers.push_back(uploadSampler(gl, material.sampler));
  buffers.translucentMeshes = findTranslucentMeshes(model);
  for (const Morph& morph : model.morphs()) buffers.restMorphs.push_back(morph.rest);
  return buffers;
}

}  // namespace qam::gl::detail
