#include <numbers>

#include <gmock/gmock.h>

#include <qam/skinning.hpp>

#include "pose/arm.hpp"
#include "support/machines.hpp"

namespace qam::test {
namespace {

using enum spec::Channel::Property;
using enum spec::Interpolation;
using testing::HasSubstr;

TEST(Clips, WideTurnBetweenTwoKeysKeepsItsAngularSpeed) {
  const float turn = 170 * std::numbers::pi_v<float> / 180;
  const Model model =
      unwrap(buildModel(arm({.property = Rotation,
                             .times = {0, 1},
                             .values = {{0, 0, 0, 1}, {0, 0, -std::sin(turn / 2), -std::cos(turn / 2)}}},
                            1)));
  for (int i = 0; i <= 100; ++i) {
    const float angle = turn * static_cast<float>(i) / 100;
    EXPECT_LT(glm::distance(handAt(model, i / 100.0), {std::cos(angle), std::sin(angle), 0}), 0.001f) << i;
  }
}

TEST(Clips, StepsStaySteps) {
  const Model model = unwrap(buildModel(arm(
      {.interpolation = Step, .times = {0, 0.3137f, 1}, .values = {{0, 0, 0, 0}, {0, 5, 0, 0}, {0, 7, 0, 0}}},
      1)));
  EXPECT_NEAR(handAt(model, 0.31369).y, 0, 1e-3);
  EXPECT_NEAR(handAt(model, 0.31371).y, 5, 1e-3);
  EXPECT_NEAR(handAt(model, 0.99999).y, 5, 1e-3);
  EXPECT_NEAR(handAt(model, 1).y, 7, 1e-3);
}

TEST(Clips, SplineFollowsItsTangents) {
  // These keys make y = t^3 over two seconds.
  const glm::vec4 zero(0);
  const Model model = unwrap(buildModel(arm({.interpolation = CubicSpline,
                                             .times = {0, 2},
                                             .values = {zero, zero, zero, {0, 12, 0, 0}, {0, 8, 0, 0}, zero}},
                                            2)));
  for (int i = 0; i <= 200; ++i) EXPECT_NEAR(handAt(model, i / 100.0).y, std::pow(i / 100.0, 3), 1e-3) << i;
}

TEST(Clips, HoldOutsideTheirKeysAndTheirLength) {
  const Model model =
      unwrap(buildModel(arm({.times = {0.5f, 1}, .values = {{0, 1, 0, 0}, {0, 2, 0, 0}}}, 2)));
  EXPECT_NEAR(handAt(model, 0.2).y, 1, 1e-3);
  EXPECT_NEAR(handAt(model, 0.75).y, 1.5, 1e-3);
  EXPECT_NEAR(handAt(model, 50).y, 2, 1e-3);
  EXPECT_FALSE(model.clips()[0].cycle);
}

TEST(Clips, LengthStoredAsAFloatBecomesWholeFrames) {
  const Model model = unwrap(buildModel(arm({.times = {0}, .values = {{}}}, 32.0f / 30)));
  EXPECT_EQ(model.clips()[0].length, Ticks(kTicksPerSecond * 32 / 30));
}

TEST(Models, RefuseShortBuffersAndForeignClips) {
  const Model model = unwrap(buildModel(arm({.times = {0}, .values = {{}}}, 0)));
  std::array<glm::mat4, 1> one{glm::mat4(7)};
  Pose pose(model);
  EXPECT_FALSE(model.pose(ClipId(0), {}, {.joints = one}));
  EXPECT_EQ(one[0], glm::mat4(7));
  EXPECT_FALSE(model.pose(ClipId(1), {}, pose));
}

spec::Model skinnedArm() {
  spec::Model model = arm({.property = Scale, .times = {0}, .values = {{2, 1, -1, 0}}}, 0);
  model.palette = {{JointId(0)}, {JointId(1)}};
  const Vertex vertex{.position = {0, 1, 1},
                      .normal = glm::normalize(glm::vec3(1, 1, 1)),
                      .entries = {0, 1},
                      .weights = {1, 3}};
  model.meshes = {{.name = "skin", .node = JointId(0), .vertices = {vertex}, .indices = {0, 0, 0}}};
  return model;
}

TEST(Skinning, NormalisesWeightsAndKeepsNormalsPerpendicular) {
  const Model model = unwrap(buildModel(skinnedArm()));
  Pose pose(model);
  model.pose(ClipId(0), {}, pose);
  glm::vec3 position;
  glm::vec3 normal;
  ASSERT_TRUE(skinMesh(model, MeshId(0), pose, {&position, 1}, {&normal, 1}));
  EXPECT_LT(glm::distance(position, {1.5f, 1, -1}), 1e-3f);
  EXPECT_LT(glm::distance(normal, glm::normalize(glm::vec3(0.5f, 1, -1))), 1e-3f);
}

TEST(Models, UnsafeDescriptionsAreRefused) {
  const std::vector<std::pair<void (*)(spec::Model&), const char*>> cases{
      {[](spec::Model& m) { m.joints[0].parent = JointId(1); },
       R"(joint "shoulder" does not come after its parent)"},
      {[](spec::Model& m) { m.joints[1].rest.scale.y = NAN; }, "not finite"},
      {[](spec::Model& m) { m.joints.resize(4097); }, "4097 joints; the limit is 4096"},
      {[](spec::Model& m) { m.palette[0].joint = JointId(2); },
       "palette entry 0 names a joint that does not exist"},
      {[](spec::Model& m) { m.clips[0].length = 3601; }, "longer than an hour"},
      {[](spec::Model& m) { m.clips[0].length = NAN; }, "not a number"},
      {[](spec::Model& m) { m.clips[0].channels[0].joint = {}; },
       "animates a joint or morph that does not exist"},
      {[](spec::Model& m) { m.clips[0].channels[0].values.clear(); }, "differ in number"},
      {[](spec::Model& m) {
         m.clips[0].channels[0] = {.joint = JointId(0), .times = {1, 0}, .values = {{}, {}}};
       },
       "out of order"},
      {[](spec::Model& m) { m.meshes[0].indices[2] = 1; }, "a vertex that does not exist"},
      {[](spec::Model& m) { m.meshes[0].vertices[0].entries[1] = 2; }, "a palette entry that does not exist"},
      {[](spec::Model& m) { m.meshes[0].vertices[0].weights = {}; }, "no weight"},
      {[](spec::Model& m) { m.meshes[0].morphTargets.emplace_back(); }, "a morph target that does not fit"},
      {[](spec::Model& m) { m.meshes[0].material = MaterialId(0); }, "a material that does not exist"},
      {[](spec::Model& m) { m.textures.push_back({"t", 2, 2, {1}}); }, "four bytes for each"},
  };
  for (const auto& [damage, message] : cases) {
    spec::Model model = skinnedArm();
    damage(model);
    const Result<Model> built = buildModel(model);
    EXPECT_FALSE(built) << message;
    EXPECT_THAT(toText(built.diagnostics()), HasSubstr(message));
  }
}

}  // namespace
}  // namespace qam::test
