#include "model_pipeline.hpp"

#include <algorithm>
#include <limits>

#include <glm/gtc/matrix_access.hpp>
#include <glm/matrix.hpp>

#include "state_scope.hpp"

namespace qam::gl::detail {
namespace {

enum Unit : GLuint { BaseColorUnit, ShadowUnit, WorldsUnit, PalettesUnit, MorphsUnit, MorphTargetsUnit };

constexpr std::array<const char*, kTextureUnits> kSamplerNames{
    "uBaseColorMap", "uShadowMap", "uWorlds", "uPalettes", "uMorphs", "uMorphTargets"};

bool mirrors(const glm::mat4& matrix) {
  return glm::determinant(glm::mat3(matrix)) < 0;
}

/// Clip space is left-handed, so it is the usual camera that has a negative determinant.
GLenum frontFace(const glm::mat4& viewProjection) {
  return glm::determinant(glm::dmat4(viewProjection)) < 0 ? GL_CCW : GL_CW;
}

bool canDraw(const Model& model, std::span<const MeshId> meshes, const Instances& instances) {
  const std::size_t count = instances.worlds.size();
  return std::ranges::all_of(meshes, [&](MeshId mesh) { return mesh.index() < model.meshes().size(); }) &&
         instances.palettes.size() >= count * model.palette().size() &&
         (instances.morphs.empty() || instances.morphs.size() >= count * model.morphs().size());
}

Instances slice(const Instances& all, const Model& model, std::size_t first, std::size_t count) {
  const std::size_t entries = model.palette().size();
  const std::size_t morphs = all.morphs.empty() ? 0 : model.morphs().size();
  return {.worlds = all.worlds.subspan(first, count),
          .palettes = all.palettes.subspan(first * entries, count * entries),
          .morphs = all.morphs.subspan(first * morphs, count * morphs)};
}

}  // namespace

ModelPipeline::ModelPipeline(const Api& gl, Program program) : gl_(gl), program_(std::move(program)) {
  gl_.UseProgram(program_);
  for (GLuint unit = 0; unit < kTextureUnits; ++unit)
    uniforms_.set(kSamplerNames[unit], static_cast<int>(unit));

  gl_.SamplerParameteri(shadowSampler_, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  gl_.SamplerParameteri(shadowSampler_, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  gl_.SamplerParameteri(shadowSampler_, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  gl_.SamplerParameteri(shadowSampler_, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
}

bool ModelPipeline::draw(const ModelBuffers& buffers, std::span<const MeshId> meshes,
                         const Instances& instances, const DrawOptions& options) {
  if (!canDraw(buffers.model, meshes, instances)) return false;

  const StateScope<Bindings> bindings(gl_);
  const StateScope<Rasterization> rasterization(gl_);
  gl_.UseProgram(program_);
  setCamera(options);
  setLights(options);

  const Pass pass = options.output == Output::Depth ? Pass::Depth : Pass::Solid;
  beginPass(pass);
  for (std::size_t first = 0; first < instances.worlds.size(); first += buffers.batchSize) {
    const std::size_t count = std::min(buffers.batchSize, instances.worlds.size() - first);
    const Batch batch = setPoses(buffers, slice(instances, buffers.model, first, count));
    for (const MeshId mesh : meshes) drawMesh(batch, mesh, pass);
  }
  if (pass == Pass::Solid) drawTranslucent(buffers, meshes, instances, options.view);
  return true;
}

void ModelPipeline::drawTranslucent(const ModelBuffers& buffers, std::span<const MeshId> meshes,
                                    const Instances& instances, const glm::mat4& view) {
  const Model& model = buffers.model;
  const std::span<const DepthSorter::Surface> surfaces =
      sorter_.sortSurfaces(buffers.translucentMeshes, meshes, instances, model.palette().size(), view);
  // In a crowd only the nearest surfaces, which come last, have their triangles sorted too.
  constexpr std::size_t kMostSortedTriangles = 100'000;
  std::size_t trianglesLeft = 0;
  for (const DepthSorter::Surface& surface : surfaces)
    trianglesLeft += buffers.translucentMeshes[surface.mesh.index()].triangles.size();

  beginPass(Pass::Translucent);
  for (const auto& [depth, instance, mesh] : surfaces) {
    const Instances one = slice(instances, model, instance, 1);
    const TranslucentMesh& points = buffers.translucentMeshes[mesh.index()];
    std::span<const std::uint32_t> order;
    if (trianglesLeft <= kMostSortedTriangles)
      order = sorter_.sortTriangles(model.meshes()[mesh.index()], points, one.palettes, view * one.worlds[0]);
    trianglesLeft -= points.triangles.size();
    drawMesh(setPoses(buffers, one), mesh, Pass::Translucent, order);
  }
}

// The opaque parts of a blended material go in the solid pass, so that they hide each other in the right
// order. Exporters often mark a whole body as blended for the sake of its hair.
glm::vec2 ModelPipeline::alphaRange(const Material& material, Pass pass) {
  constexpr float kAny = std::numeric_limits<float>::max();
  constexpr float kCastsShadow = 0.5f;
  if (material.alphaMode != AlphaMode::Blend)
    return {material.alphaMode == AlphaMode::Mask ? material.alphaCutoff : -kAny, kAny};
  if (pass == Pass::Translucent) return {0, kOpaqueAlpha};
  return {pass == Pass::Solid ? kOpaqueAlpha : kCastsShadow, kAny};
}

void ModelPipeline::setCamera(const DrawOptions& options) const {
  const glm::mat4 viewProjection = options.projection * options.view;
  uniforms_.set("uViewProjection", viewProjection);
  uniforms_.set("uToCamera", glm::normalize(glm::vec3(glm::row(options.view, 2))));
  uniforms_.set("uOutput", static_cast<int>(options.output));
  gl_.FrontFace(frontFace(viewProjection));
  setEnabled(gl_, GL_FRAMEBUFFER_SRGB, options.output == Output::Linear);
  if (options.output == Output::Depth) gl_.ColorMaski(0, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
}

void ModelPipeline::setLights(const DrawOptions& options) const {
  uniforms_.set("uToSun", glm::normalize(options.lighting.toSun));
  uniforms_.set("uSun", options.lighting.sun);
  uniforms_.set("uSky", options.lighting.sky);
  uniforms_.set("uGround", options.lighting.ground);

  // A depth pass may be drawing into the shadow map, which must not be read at the same time.
  const GLuint shadowMap = options.output == Output::Depth ? 0 : options.shadow.texture;
  uniforms_.set("uHasShadowMap", static_cast<int>(shadowMap != 0));
  uniforms_.set("uShadowViewProjection", options.shadow.viewProjection);
  bindTexture(gl_, ShadowUnit, GL_TEXTURE_2D, shadowMap);
  gl_.BindSampler(ShadowUnit, shadowSampler_);
}

ModelPipeline::Batch ModelPipeline::setPoses(const ModelBuffers& buffers, const Instances& instances) const {
  const bool atRest = instances.morphs.empty();
  worlds_.fill(gl_, std::as_bytes(instances.worlds), GL_STREAM_DRAW);
  palettes_.fill(gl_, std::as_bytes(instances.palettes), GL_STREAM_DRAW);
  morphs_.fill(gl_, std::as_bytes(atRest ? std::span(buffers.restMorphs) : instances.morphs), GL_STREAM_DRAW);
  worlds_.bind(gl_, WorldsUnit);
  palettes_.bind(gl_, PalettesUnit);
  morphs_.bind(gl_, MorphsUnit);
  uniforms_.set("uPaletteStride", static_cast<int>(buffers.model.palette().size()));
  uniforms_.set("uMorphStride", atRest ? 0 : static_cast<int>(buffers.restMorphs.size()));
  return {buffers, static_cast<GLsizei>(instances.worlds.size()),
          std::ranges::any_of(instances.worlds, mirrors) || std::ranges::any_of(instances.palettes, mirrors)};
}

void ModelPipeline::setMaterial(const Batch& batch, MaterialId id, Pass pass) const {
  const Material& material = batch.buffers.model.materials()[id.index()];
  const GLuint texture = material.texture ? GLuint{batch.buffers.textures[material.texture.index()]} : 0;
  bindTexture(gl_, BaseColorUnit, GL_TEXTURE_2D, texture);
  gl_.BindSampler(BaseColorUnit, batch.buffers.samplers[id.index()]);
  uniforms_.set("uHasBaseColorMap", static_cast<int>(texture != 0));
  uniforms_.set("uBaseColor", material.baseColor);
  uniforms_.set("uDoubleSided", static_cast<int>(material.doubleSided));
  uniforms_.set("uAlphaRange", alphaRange(material, pass));
  setEnabled(gl_, GL_CULL_FACE, !material.doubleSided && !batch.hasMirrors);
}

void ModelPipeline::beginPass(Pass pass) const {
  const bool translucent = pass == Pass::Translucent;
  (translucent ? gl_.Enablei : gl_.Disablei)(GL_BLEND, 0);
  gl_.DepthMask(translucent ? GL_FALSE : GL_TRUE);
  uniforms_.set("uTranslucent", static_cast<int>(translucent));
}

void ModelPipeline::drawMesh(const Batch& batch, MeshId id, Pass pass,
                             std::span<const std::uint32_t> order) const {
  const Mesh& mesh = batch.buffers.model.meshes()[id.index()];
  const MeshBuffers& buffers = batch.buffers.meshes[id.index()];
  setMaterial(batch, mesh.material, pass);
  buffers.morphTargets.bind(gl_, MorphTargetsUnit);
  uniforms_.set("uMorphTargetCount", static_cast<int>(mesh.morphTargets.size()));
  gl_.BindVertexArray(buffers.vertexArray);
  gl_.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, order.empty() ? buffers.indices : sortedIndices_);
  if (!order.empty())
    gl_.BufferData(GL_ELEMENT_ARRAY_BUFFER, std::ssize(std::as_bytes(order)), order.data(), GL_STREAM_DRAW);
  gl_.DrawElementsInstanced(GL_TRIANGLES, static_cast<GLsizei>(mesh.indices.size()), GL_UNSIGNED_INT, nullptr,
                            batch.count);
}

}  // namespace qam::gl::detail
