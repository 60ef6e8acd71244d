#include "stage.hpp"

#include <array>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "qam_viewer_shaders.inc"

namespace qam::viewer {

using namespace gl::detail;

namespace {

constexpr GLsizei kShadowMapSize = 1024;
constexpr float kShadowReach = 1.7f;  // In radii of the model, with room for an outstretched sword.
constexpr gl::Lighting kLighting{.toSun = {0.05f, 0.85f, 0.62f}};

}  // namespace

Result<std::unique_ptr<Stage>> Stage::create(gl::FunctionLoader loader) {
  const Result<Api> gl = loadApi(loader);
  if (!gl) return gl.diagnostics();
  Result<gl::Renderer> renderer = gl::Renderer::create(loader);
  if (!renderer) return renderer.diagnostics();
  Result<Program> backdrop = linkProgram(*gl, {glsl::backdrop_vert}, {glsl::shadow, glsl::backdrop_frag});
  if (!backdrop) return backdrop.diagnostics();
  return std::make_unique<Stage>(*gl, std::move(*renderer), std::move(*backdrop));
}

Stage::Stage(const Api& gl, gl::Renderer renderer, Program backdrop)
    : gl_(gl),
      renderer_(std::move(renderer)),
      backdrop_(std::move(backdrop)),
      noVertices_(generate(gl.GenVertexArrays, gl.DeleteVertexArrays)),
      shadowTexture_(generate(gl.GenTextures, gl.DeleteTextures)),
      shadowFramebuffer_(generate(gl.GenFramebuffers, gl.DeleteFramebuffers)) {
  gl_.BindTexture(GL_TEXTURE_2D, shadowTexture_);
  gl_.TexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, kShadowMapSize, kShadowMapSize, 0,
                 GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
  gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);

  gl_.BindFramebuffer(GL_FRAMEBUFFER, shadowFramebuffer_);
  gl_.FramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, shadowTexture_, 0);
  gl_.DrawBuffer(GL_NONE);
  gl_.ReadBuffer(GL_NONE);
}

void Stage::draw(const Shot& shot, const Canvas& canvas) {
  if (!shot.stopwatch) {
    drawPasses(shot, canvas);
    return;
  }
  gl_.Finish();
  shot.stopwatch->time([&] {
    drawPasses(shot, canvas);
    gl_.Finish();
  });
}

void Stage::drawPasses(const Shot& shot, const Canvas& canvas) {
  if (shot.sprites) {
    drawSprites(*shot.sprites, canvas);
    return;
  }
  const gl::ShadowMap shadow = drawShadowMap(shot);
  canvas.beginStage();
  drawBackdrop(shot, shadow);
  drawModels(shot,
             {.view = shot.view, .projection = shot.projection, .lighting = kLighting, .shadow = shadow});
}

void Stage::drawSprites(const SpriteCast& cast, const Canvas& canvas) {
  // Dark outlines and pale fills both show on it.
  constexpr std::array kBackground{0.26f, 0.29f, 0.36f, 1.0f};
  canvas.beginStage();
  gl_.ClearBufferfv(GL_COLOR, 0, kBackground.data());
  renderer_.draw(cast.sheets, cast.frames, cast.options);
}

gl::ShadowMap Stage::drawShadowMap(const Shot& shot) {
  const gl::DrawOptions sun{
      .view = glm::lookAt(shot.shadowCenter, shot.shadowCenter - kLighting.toSun, glm::vec3(0, 1, 0)),
      .projection = glm::ortho(-kShadowReach, kShadowReach, -kShadowReach, kShadowReach, -4 * kShadowReach,
                               4 * kShadowReach),
      .output = gl::Output::Depth};
  gl_.BindFramebuffer(GL_FRAMEBUFFER, shadowFramebuffer_);
  gl_.Viewport(0, 0, kShadowMapSize, kShadowMapSize);
  gl_.Clear(GL_DEPTH_BUFFER_BIT);
  drawModels(shot, sun);
  return {.texture = shadowTexture_, .viewProjection = sun.projection * sun.view};
}

// The ground writes no depth, so that what sinks into it can still be inspected.
void Stage::drawBackdrop(const Shot& shot, const gl::ShadowMap& shadow) const {
  const glm::mat4& world = shot.placement.world;
  const glm::mat4 cameraToStage = glm::inverse(shot.view);
  gl_.UseProgram(backdrop_);
  const Uniforms uniforms{gl_, backdrop_};
  uniforms.set("uClipToRay", glm::mat4(glm::mat3(cameraToStage)) * glm::inverse(shot.projection));
  uniforms.set("uEye", glm::vec3(cameraToStage[3]));
  uniforms.set("uGridOrigin", glm::vec2(world[3].x, world[3].z));
  uniforms.set("uGridCell", shot.placement.gridMetres * world[0].x);
  uniforms.set("uShadowViewProjection", shadow.viewProjection);
  uniforms.set("uShadowBlur", shot.shadowBlur);
  bindTexture(gl_, 0, GL_TEXTURE_2D, shadow.texture);
  gl_.BindVertexArray(noVertices_);
  gl_.DrawArrays(GL_TRIANGLES, 0, 3);
}

void Stage::drawModels(const Shot& shot, const gl::DrawOptions& options) {
  if (shot.models) renderer_.draw(shot.models->model, shot.models->meshes, shot.models->instances, options);
}

}  // namespace qam::viewer
