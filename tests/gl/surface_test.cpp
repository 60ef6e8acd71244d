#include <gmock/gmock.h>

#include "host.hpp"

namespace qam::test {
namespace {

/// Within rounding of an 8-bit colour.
MATCHER_P3(isColor, red, green, blue, "") {
  *result_listener << "it is " << arg.r << ' ' << arg.g << ' ' << arg.b;
  return glm::all(glm::lessThanEqual(glm::abs(arg - glm::ivec3(red, green, blue)), glm::ivec3(2)));
}

const Material kRed{.baseColor = {1, 0, 0, 1}};
constexpr int kHalfInSrgb = 188;

class Surface : public Host {
 protected:
  /// From -1 to 1, with y up.
  static glm::ivec3 pixelAt(float x, float y) {
    const glm::uvec2 at((glm::vec2(x, y) + 1.0f) * (kSide / 2.0f));
    return glm::ivec4(picture().at(at.y * kSide + at.x));
  }

  static glm::ivec3 center() { return pixelAt(0, 0); }

  spec::Model model;
};

TEST_F(Surface, BaseColourIsEncodedAsSrgb) {
  addSquare(model, {.baseColor = {1, 0.5f, 0, 1}});
  draw(model);
  EXPECT_THAT(center(), isColor(255, kHalfInSrgb, 0));
}

TEST_F(Surface, LinearOutputIsEncodedOnlyByAnSrgbFramebuffer) {
  addSquare(model, {.baseColor = {1, 0.5f, 0, 1}});
  gl::DrawOptions options = plainView();
  options.output = gl::Output::Linear;
  draw(model, options);
  EXPECT_THAT(center(), isColor(255, 128, 0));

  attach(GL_COLOR_ATTACHMENT0, GL_SRGB8_ALPHA8);
  draw(model, options);
  EXPECT_THAT(center(), isColor(255, kHalfInSrgb, 0));
}

TEST_F(Surface, TextureShowsUprightInItsOwnColours) {
  model.textures = {quarters()};
  addSquare(model, {.texture = TextureId(0)});
  draw(model);
  EXPECT_THAT(pixelAt(-0.5f, 0.5f), isColor(255, 0, 0));
  EXPECT_THAT(pixelAt(0.5f, 0.5f), isColor(0, 255, 0));
  EXPECT_THAT(pixelAt(-0.5f, -0.5f), isColor(0, 0, 255));
  EXPECT_THAT(pixelAt(0.5f, -0.5f), isColor(128, 128, 128));
}

TEST_F(Surface, DistantTextureIsAveragedInLinearLight) {
  model.textures = {{.width = 2, .height = 1, .pixels = {0, 0, 0, 255, 255, 255, 255, 255}}};
  for (Vertex& vertex : addSquare(model, {.texture = TextureId(0)}).vertices) vertex.uv *= 1001;
  draw(model);
  EXPECT_THAT(pixelAt(0.3f, 0), isColor(kHalfInSrgb, kHalfInSrgb, kHalfInSrgb));
}

TEST_F(Surface, SamplerWrapsAndFiltersAsItStates) {
  model.textures = {{.width = 2, .height = 1, .pixels = {255, 0, 0, 255, 0, 0, 255, 255}}};
  for (Vertex& vertex : addSquare(model, {.texture = TextureId(0)}).vertices) vertex.uv.x *= 2;
  // From left to right, u goes from 0 to 2.
  const auto with = [&](Sampler sampler, float u) {
    model.materials[0].sampler = sampler;
    draw(model);
    return pixelAt(u - 1, 0);
  };
  EXPECT_THAT(with({.magnify = Filter::Nearest}, 0.42f), isColor(255, 0, 0));
  EXPECT_GT(with({}, 0.42f).b, 100);
  EXPECT_THAT(with({.magnify = Filter::Nearest}, 1.25f), isColor(255, 0, 0));
  EXPECT_THAT(with({.wrapU = Wrap::Clamp, .magnify = Filter::Nearest}, 1.75f), isColor(0, 0, 255));
  EXPECT_THAT(with({.wrapU = Wrap::Mirror, .magnify = Filter::Nearest}, 1.25f), isColor(0, 0, 255));
  EXPECT_THAT(with({.wrapU = Wrap::Mirror, .magnify = Filter::Nearest}, 1.75f), isColor(255, 0, 0));
}

// Half of white over half of black over a red wall. In the other order it would be darker.
TEST_F(Surface, TranslucentMeshesAndTrianglesAreBlendedFromTheBack) {
  const Material glass{.baseColor = {1, 1, 1, 0.5f}, .alphaMode = AlphaMode::Blend};
  addSquare(model, kRed, -0.5f);
  addSquare(model, glass, 0.5f);
  for (Vertex& vertex : addSquare(model, glass, 0).vertices) vertex.color = {0, 0, 0, 1};
  draw(model);
  EXPECT_THAT(center(), isColor(191, 128, 128));

  Mesh& both = model.meshes[1];
  for (const std::uint32_t index : model.meshes[2].indices) both.indices.push_back(index + 4);
  both.vertices.insert(both.vertices.end(), model.meshes[2].vertices.begin(), model.meshes[2].vertices.end());
  model.meshes.pop_back();
  draw(model);
  EXPECT_THAT(center(), isColor(191, 128, 128));
}

TEST_F(Surface, VertexColourMultipliesBaseColour) {
  for (Vertex& vertex : addSquare(model, {.baseColor = {1, 1, 0, 1}}).vertices)
    vertex.color = {0.5f, 1, 1, 1};
  draw(model);
  EXPECT_THAT(center(), isColor(kHalfInSrgb, 255, 0));
}

TEST_F(Surface, MaskCutsAHoleThatHidesNothing) {
  model.textures = {quarters()};
  addSquare(model, {.texture = TextureId(0), .alphaMode = AlphaMode::Mask}, 0.5f);
  addSquare(model, kRed);
  draw(model);
  EXPECT_THAT(pixelAt(0.5f, 0.5f), isColor(0, 255, 0));
  EXPECT_THAT(pixelAt(0.5f, -0.5f), isColor(255, 0, 0));
}

TEST_F(Surface, BlendShowsWhatIsBehindThoughThatIsListedLater) {
  addSquare(model, {.baseColor = {0, 0, 1, 0.25f}, .alphaMode = AlphaMode::Blend}, 0.5f);
  addSquare(model, kRed);
  draw(model);
  EXPECT_THAT(center(), isColor(191, 0, 64));
}

TEST_F(Surface, OpaquePartsOfBlendedMeshesHideEachOther) {
  addSquare(model, {.baseColor = {0, 0, 1, 1}, .alphaMode = AlphaMode::Blend}, 0.5f);
  addSquare(model, {.baseColor = {0, 1, 0, 1}, .alphaMode = AlphaMode::Blend});
  draw(model);
  EXPECT_THAT(center(), isColor(0, 0, 255));
}

TEST_F(Surface, BackShowsOnlyIfDoubleSidedAndIsThenLitAsAFront) {
  const glm::mat4 turnedAway = scaling(-1, 1, -1);
  addSquare(model, kRed);
  draw(model, plainView(), {turnedAway});
  EXPECT_THAT(center(), isColor(0, 0, 0));

  model.materials[0].doubleSided = true;
  draw(model, plainView(), {turnedAway});
  EXPECT_THAT(center(), isColor(255, 0, 0));
}

TEST_F(Surface, MirroredJointKeepsItsFront) {
  addSquare(model, kRed);
  model.joints[0].rest.scale = {-1, 1, 1};
  draw(model);
  EXPECT_THAT(center(), isColor(255, 0, 0));
}

TEST_F(Surface, MirroredAndPlainInstancesAreEachCulledByTheirOwnFront) {
  const auto quarter = [](float x, float y, const glm::mat4& scale) {
    return glm::translate(glm::mat4(1), {x, y, 0}) * scaling(0.5f, 0.5f, 1) * scale;
  };
  addSquare(model, kRed);
  draw(model, plainView(),
       {quarter(-0.5f, 0.5f, scaling(1, 1, 1)), quarter(0.5f, 0.5f, scaling(-1, 1, 1)),
        quarter(-0.5f, -0.5f, scaling(-1, 1, -1)), quarter(0.5f, -0.5f, scaling(1, 1, -1))});
  for (const float x : {-0.5f, 0.5f}) {
    EXPECT_THAT(pixelAt(x, 0.5f), isColor(255, 0, 0));
    EXPECT_THAT(pixelAt(x, -0.5f), isColor(0, 0, 0));
  }
}

TEST_F(Surface, MirroredCameraSeesFronts) {
  addSquare(model, kRed);
  gl::DrawOptions options = plainView();
  options.view = scaling(1, -1, 1);
  draw(model, options);
  EXPECT_THAT(center(), isColor(255, 0, 0));
}

TEST_F(Surface, OnlyListedMeshesAreDrawn) {
  addSquare(model, {}, 0.5f);
  addSquare(model, kRed);
  gl::Renderer renderer = newRenderer();
  const std::array identity{glm::mat4(1)};
  renderer.draw(unwrap(renderer.upload(unwrap(buildModel(model)))), std::array{MeshId(1)},
                {identity, identity}, plainView());
  EXPECT_THAT(center(), isColor(255, 0, 0));
}

TEST_F(Surface, DepthOutputWritesDepthAndNoColour) {
  addSquare(model, kRed);
  draw(model);
  gl::DrawOptions depthOnly = plainView();
  depthOnly.output = gl::Output::Depth;
  draw(model, depthOnly, {glm::translate(glm::mat4(1), {0, 0, 0.5f})});

  float depth = 0;
  glReadPixels(1, 1, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
  EXPECT_NEAR(depth, 0.25f, 1e-4f);
  EXPECT_THAT(center(), isColor(255, 0, 0));
}

TEST_F(Surface, ShadowMapKeepsTheSunFromWhatIsCovered) {
  const GLuint shadowMap = generate(glGenTextures);
  glBindTexture(GL_TEXTURE_2D, shadowMap);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, kSide, kSide, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
               nullptr);
  glBindFramebuffer(GL_FRAMEBUFFER, generate(glGenFramebuffers));
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, shadowMap, 0);
  glDrawBuffer(GL_NONE);
  clear();
  addSquare(model, {});
  gl::DrawOptions options{.projection = plainView().projection,
                          .output = gl::Output::Depth,
                          .lighting = {.toSun = {0, 0, 1}, .sun = glm::vec3(1), .sky = {}, .ground = {}},
                          .shadow = {shadowMap, plainView().projection}};
  draw(model, options, {glm::mat4(1), glm::translate(glm::mat4(1), {1, 0, 0.8f})});

  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  options.output = gl::Output::Srgb;
  draw(model, options);
  EXPECT_THAT(pixelAt(-0.5f, 0), isColor(255, 255, 255));
  EXPECT_THAT(pixelAt(0.5f, 0), isColor(0, 0, 0));
}

}  // namespace
}  // namespace qam::test
