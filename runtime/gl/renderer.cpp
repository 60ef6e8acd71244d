#include <qam/gl/renderer.hpp>

#include <algorithm>
#include <limits>
#include <optional>

#include <glm/gtc/matrix_access.hpp>
#include <glm/matrix.hpp>

#include "model_buffers.hpp"
#include "objects.hpp"
#include "qam_gl_shaders.inc"
#include "sprite_pipeline.hpp"
#include "state_scope.hpp"

namespace qam::gl {

using namespace detail;

namespace {

enum Unit : GLuint { BaseColorUnit, ShadowUnit, WorldsUnit, PalettesUnit, MorphsUnit, MorphTargetsUnit };

constexpr std::array<const char*, kTextureUnits> kSamplerNames{
    "uBaseColorMap", "uShadowMap", "uWorlds", "uPalettes", "uMorphs", "uMorphTargets"};

enum class Pass { Depth, Solid, Translucent };

/// A pass draws the fragments of a material whose alpha is from x up to y, or none of them.
///
/// The opaque parts of a blended material go in the solid pass, so that they hide each other in the right
/// order. Exporters often mark a whole body as blended for the sake of its hair.
std::optional<glm::vec2> alphaRange(const Material& material, Pass pass) {
  constexpr float kAny = std::numeric_limits<float>::max();
  constexpr float kOpaque = 0.99f;
  constexpr float kCastsShadow = 0.5f;
  if (material.alphaMode != AlphaMode::Blend) {
    if (pass == Pass::Translucent) return std::nullopt;
    return glm::vec2(material.alphaMode == AlphaMode::Mask ? material.alphaCutoff : -kAny, kAny);
  }
  if (pass == Pass::Translucent) return glm::vec2(0, kOpaque);
  return glm::vec2(pass == Pass::Solid ? kOpaque : kCastsShadow, kAny);
}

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

/// Instances whose poses are in the texture buffers together.
struct Batch {
  const ModelBuffers& buffers;
  std::span<const MeshId> meshes;
  GLsizei count;
  /// Mirrored triangles wind the other way, so only the fragment shader can tell which of them to cull.
  bool hasMirrors;
};

}  // namespace

class Renderer::Pipeline {
 public:
  Pipeline(const Api& gl, Program program, Program spriteProgram);

  [[nodiscard]] const Api& api() const { return gl_; }
  SpritePipeline& sprites() { return sprites_; }
  void draw(const ModelBuffers& buffers, std::span<const MeshId> meshes, const Instances& instances,
            const DrawOptions& options) const;

 private:
  void setCamera(const DrawOptions& options) const;
  void setLights(const DrawOptions& options) const;
  void setPoses(const ModelBuffers& buffers, const Instances& instances) const;
  void setMaterial(const ModelBuffers& buffers, const Material& material) const;
  void drawPass(const Batch& batch, Pass pass) const;
  void drawMesh(const Batch& batch, MeshId id) const;

  Api gl_;
  Program program_;
  Uniforms uniforms_{gl_, program_};
  Object shadowSampler_ = generate(gl_.GenSamplers, gl_.DeleteSamplers);
  TextureBuffer worlds_{gl_, GL_RGBA32F};
  TextureBuffer palettes_{gl_, GL_RGBA32F};
  TextureBuffer morphs_{gl_, GL_R32F};
  SpritePipeline sprites_;
};

Renderer::Pipeline::Pipeline(const Api& gl, Program program, Program spriteProgram)
    : gl_(gl), program_(std::move(program)), sprites_(gl_, std::move(spriteProgram)) {
  gl_.UseProgram(program_);
  for (GLuint unit = 0; unit < kTextureUnits; ++unit)
    uniforms_.set(kSamplerNames[unit], static_cast<int>(unit));

  gl_.SamplerParameteri(shadowSampler_, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  gl_.SamplerParameteri(shadowSampler_, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  gl_.SamplerParameteri(shadowSampler_, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  gl_.SamplerParameteri(shadowSampler_, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
}

void Renderer::Pipeline::draw(const ModelBuffers& buffers, std::span<const MeshId> meshes,
                              const Instances& instances, const DrawOptions& options) const {
  const StateScope<Bindings> bindings(gl_);
  const StateScope<Rasterization> rasterization(gl_);
  gl_.UseProgram(program_);
  setCamera(options);
  setLights(options);

  for (std::size_t first = 0; first < instances.worlds.size(); first += buffers.batchSize) {
    const std::size_t count = std::min(buffers.batchSize, instances.worlds.size() - first);
    const Instances part = slice(instances, buffers.model, first, count);
    setPoses(buffers, part);
    const Batch batch{
        buffers, meshes, static_cast<GLsizei>(count),
        std::ranges::any_of(part.worlds, mirrors) || std::ranges::any_of(part.palettes, mirrors)};
    if (options.output == Output::Depth) {
      drawPass(batch, Pass::Depth);
    } else {
      drawPass(batch, Pass::Solid);
      drawPass(batch, Pass::Translucent);
    }
  }
}

void Renderer::Pipeline::setCamera(const DrawOptions& options) const {
  const glm::mat4 viewProjection = options.projection * options.view;
  uniforms_.set("uViewProjection", viewProjection);
  uniforms_.set("uToCamera", glm::normalize(glm::vec3(glm::row(options.view, 2))));
  uniforms_.set("uOutput", static_cast<int>(options.output));
  gl_.FrontFace(frontFace(viewProjection));
  setEnabled(gl_, GL_FRAMEBUFFER_SRGB, options.output == Output::Linear);
  if (options.output == Output::Depth) gl_.ColorMaski(0, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
}

void Renderer::Pipeline::setLights(const DrawOptions& options) const {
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

void Renderer::Pipeline::setPoses(const ModelBuffers& buffers, const Instances& instances) const {
  const bool atRest = instances.morphs.empty();
  worlds_.fill(gl_, std::as_bytes(instances.worlds), GL_STREAM_DRAW);
  palettes_.fill(gl_, std::as_bytes(instances.palettes), GL_STREAM_DRAW);
  morphs_.fill(gl_, std::as_bytes(atRest ? std::span(buffers.restMorphs) : instances.morphs), GL_STREAM_DRAW);
  worlds_.bind(gl_, WorldsUnit);
  palettes_.bind(gl_, PalettesUnit);
  morphs_.bind(gl_, MorphsUnit);
  uniforms_.set("uPaletteStride", static_cast<int>(buffers.model.palette().size()));
  uniforms_.set("uMorphStride", atRest ? 0 : static_cast<int>(buffers.restMorphs.size()));
}

void Renderer::Pipeline::setMaterial(const ModelBuffers& buffers, const Material& material) const {
  const GLuint texture = material.texture ? GLuint{buffers.textures[material.texture.index()]} : 0;
  bindTexture(gl_, BaseColorUnit, GL_TEXTURE_2D, texture);
  uniforms_.set("uHasBaseColorMap", static_cast<int>(texture != 0));
  uniforms_.set("uBaseColor", material.baseColor);
  uniforms_.set("uDoubleSided", static_cast<int>(material.doubleSided));
}

void Renderer::Pipeline::drawPass(const Batch& batch, Pass pass) const {
  const bool translucent = pass == Pass::Translucent;
  (translucent ? gl_.Enablei : gl_.Disablei)(GL_BLEND, 0);
  gl_.DepthMask(translucent ? GL_FALSE : GL_TRUE);
  uniforms_.set("uTranslucent", static_cast<int>(translucent));

  const Model& model = batch.buffers.model;
  for (const MeshId mesh : batch.meshes) {
    const Material& material = model.materials()[model.meshes()[mesh.index()].material.index()];
    const std::optional<glm::vec2> range = alphaRange(material, pass);
    if (!range) continue;
    uniforms_.set("uAlphaRange", *range);
    setMaterial(batch.buffers, material);
    setEnabled(gl_, GL_CULL_FACE, !material.doubleSided && !batch.hasMirrors);
    drawMesh(batch, mesh);
  }
}

void Renderer::Pipeline::drawMesh(const Batch& batch, MeshId id) const {
  const Mesh& mesh = batch.buffers.model.meshes()[id.index()];
  const MeshBuffers& buffers = batch.buffers.meshes[id.index()];
  buffers.morphTargets.bind(gl_, MorphTargetsUnit);
  uniforms_.set("uMorphTargetCount", static_cast<int>(mesh.morphTargets.size()));
  gl_.BindVertexArray(buffers.vertexArray);
  gl_.DrawElementsInstanced(GL_TRIANGLES, static_cast<GLsizei>(mesh.indices.size()), GL_UNSIGNED_INT, nullptr,
                            batch.count);
}

GpuModel::GpuModel(std::shared_ptr<const ModelBuffers> buffers) : buffers_(std::move(buffers)) {}

GpuSprite::GpuSprite(std::shared_ptr<const SpritePages> pages) : pages_(std::move(pages)) {}

Renderer::Renderer(std::unique_ptr<Pipeline> pipeline) : pipeline_(std::move(pipeline)) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

Result<Renderer> Renderer::create(FunctionLoader loader) {
  const Result<Api> gl = loadApi(loader);
  if (!gl) return gl.diagnostics();
  Result<Program> program = linkProgram(*gl, {glsl::skin_vert}, {glsl::shadow, glsl::surface_frag});
  if (!program) return program.diagnostics();
  Result<Program> spriteProgram = linkProgram(*gl, {glsl::sprite_vert}, {glsl::sprite_frag});
  if (!spriteProgram) return spriteProgram.diagnostics();

  const StateScope<Bindings> bindings(*gl);
  return Renderer(std::make_unique<Pipeline>(*gl, std::move(*program), std::move(*spriteProgram)));
}

Result<GpuModel> Renderer::upload(const Model& model) {
  Result<ModelBuffers> buffers = uploadModel(pipeline_->api(), model);
  if (!buffers) return buffers.diagnostics();
  return GpuModel(std::make_shared<const ModelBuffers>(std::move(*buffers)));
}

bool Renderer::draw(const GpuModel& model, std::span<const MeshId> meshes, const Instances& instances,
                    const DrawOptions& options) {
  if (!model.buffers_ || !canDraw(model.buffers_->model, meshes, instances)) return false;
  pipeline_->draw(*model.buffers_, meshes, instances, options);
  return true;
}

Result<GpuSprite> Renderer::upload(const Sprite& sprite) {
  Result<SpritePages> pages = uploadSprite(pipeline_->api(), sprite);
  if (!pages) return pages.diagnostics();
  return GpuSprite(std::make_shared<const SpritePages>(std::move(*pages)));
}

bool Renderer::draw(const GpuSprite& sprite, std::span<const PlacedFrame> frames,
                    const SpriteOptions& options) {
  return sprite.pages_ && pipeline_->sprites().draw(*sprite.pages_, frames, options);
}

}  // namespace qam::gl
