#include "scene.hpp"

#include <glad/gl.h>

#include <algorithm>

#include <glm/gtc/matrix_transform.hpp>

#include "ground.hpp"
#include "props.hpp"
#include "require.hpp"

namespace playground {
namespace {

constexpr GLsizei kShadowMapSize = 2048;
constexpr glm::vec3 kEye(-3.1f, 2.1f, -3.4f);  // In model space: behind the right shoulder.
constexpr qam::gl::Lighting kLighting{.toSun = {-0.6f, 0.7f, 0.2f}};

/// The tile under a place, and the eight around it.
std::vector<glm::mat4> tilesAround(const glm::vec3& place) {
  const glm::vec3 middle = glm::round(glm::vec3(place.x, 0, place.z) / kTileSize);
  std::vector<glm::mat4> worlds;
  for (const int x : {-1, 0, 1}) {
    for (const int z : {-1, 0, 1}) {
      worlds.push_back(glm::translate(glm::mat4(1), (middle + glm::vec3(x, 0, z)) * kTileSize));
    }
  }
  return worlds;
}

}  // namespace

Scene::Scene(const qam::PuppetAsset& asset, qam::gl::FunctionLoader loader)
    : asset_(asset),
      renderer_(require(qam::gl::Renderer::create(loader))),
      character_(require(renderer_.upload(asset.model()))),
      tile_(require(renderer_.upload(require(buildTile())))),
      footprint_(require(renderer_.upload(require(buildFootprint())))),
      ball_(require(renderer_.upload(require(buildBall())))) {
  glGenTextures(1, &shadowTexture_);
  glBindTexture(GL_TEXTURE_2D, shadowTexture_);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, kShadowMapSize, kShadowMapSize, 0, GL_DEPTH_COMPONENT,
               GL_FLOAT, nullptr);
  glGenFramebuffers(1, &shadowFramebuffer_);
  glBindFramebuffer(GL_FRAMEBUFFER, shadowFramebuffer_);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, shadowTexture_, 0);
  glDrawBuffer(GL_NONE);
  glReadBuffer(GL_NONE);
}

Scene::~Scene() {
  glDeleteFramebuffers(1, &shadowFramebuffer_);
  glDeleteTextures(1, &shadowTexture_);
}

void Scene::follow(const Character& character, float seconds) {
  focus_ = glm::mix(character.position(), focus_, glm::exp(-seconds * glm::vec3(10, 3, 10)));
  bearing_ = std::lerp(character.heading(), bearing_, std::exp(-4 * seconds));
}

void Scene::draw(const Character& character, const Balls& balls, const glm::ivec2& size) {
  const float aspect = static_cast<float>(std::max(size.x, 1)) / static_cast<float>(std::max(size.y, 1));
  const glm::vec3 eye = focus_ + glm::angleAxis(bearing_, kUp) * kEye;
  const qam::gl::DrawOptions options{.view = glm::lookAt(eye, focus_ + 0.95f * kUp, kUp),
                                     .projection = glm::perspective(glm::radians(40.0f), aspect, 0.3f, 80.0f),
                                     .lighting = kLighting,
                                     .shadow = drawShadowMap(character, balls)};
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glViewport(0, 0, size.x, size.y);
  glClearColor(0.7f, 0.8f, 0.9f, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  drawRigid(tile_, tilesAround(character.position()), options);
  drawRigid(footprint_, character.footprints(), options);
  drawRigid(ball_, balls.worlds(), options);
  drawCharacter(character, options);
}

qam::gl::ShadowMap Scene::drawShadowMap(const Character& character, const Balls& balls) {
  const glm::vec3 center = character.position() + kUp;
  const qam::gl::DrawOptions sun{.view = glm::lookAt(center, center - kLighting.toSun, kUp),
                                 .projection = glm::ortho(-7.0f, 7.0f, -7.0f, 7.0f, -14.0f, 14.0f),
                                 .output = qam::gl::Output::Depth};
  glBindFramebuffer(GL_FRAMEBUFFER, shadowFramebuffer_);
  glViewport(0, 0, kShadowMapSize, kShadowMapSize);
  glClear(GL_DEPTH_BUFFER_BIT);
  drawCharacter(character, sun);
  drawRigid(ball_, balls.worlds(), sun);
  return {.texture = shadowTexture_, .viewProjection = sun.projection * sun.view};
}

void Scene::drawCharacter(const Character& character, const qam::gl::DrawOptions& options) {
  const glm::mat4 world = character.world();
  renderer_.draw(character_, asset_.visibleMeshes(),
                 {.worlds = {&world, 1}, .palettes = character.pose().palette}, options);
}

void Scene::drawRigid(const qam::gl::GpuModel& model, std::span<const glm::mat4> worlds,
                      const qam::gl::DrawOptions& options) {
  const std::vector palettes(worlds.size(), glm::mat4(1));
  renderer_.draw(model, std::array{qam::MeshId(0)}, {.worlds = worlds, .palettes = palettes}, options);
}

}  // namespace playground
