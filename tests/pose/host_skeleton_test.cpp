// A pose in a host's order, checked against the same pose in the model's.

#include <qam/host_skeleton.hpp>

#include <gmock/gmock.h>
#include <glm/ext/matrix_transform.hpp>

#include <qam/crowd.hpp>

#include "support/matrices.hpp"
#include "support/random_features.hpp"
#include "support/unwrap.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;

glm::mat4 matrixOf(const Transform& local) {
  return glm::translate(glm::mat4(1), local.translation) * glm::mat4_cast(local.rotation) *
         glm::scale(glm::mat4(1), local.scale);
}

/// A model's joints backwards, so that children come first, and then one that the model lacks.
struct ReversedHost {
  explicit ReversedHost(const Model& model) : count(model.joints().size()) {
    for (std::size_t i = count; i-- > 0;) {
      const Joint& joint = model.joints()[i];
      joints.push_back(
          {"Rig:" + joint.name, joint.parent ? JointId(count - 1 - joint.parent.index()) : JointId()});
    }
    joints.push_back({"tassel", JointId(0), {.translation = {0, 0.5, 0}}});
    for (std::size_t i = 0; i <= count; i += 2)
      palette.push_back({JointId(i), glm::translate(glm::mat4(1), {static_cast<float>(i) / 10, 1, 0})});
  }

  [[nodiscard]] std::vector<glm::mat4> jointsOf(const Pose& own) const {
    std::vector matrices(own.joints.rbegin(), own.joints.rend());
    matrices.push_back(matrices.front() * matrixOf(joints.back().rest));
    return matrices;
  }

  [[nodiscard]] std::vector<glm::mat4> paletteOf(const Pose& own) const {
    std::vector<glm::mat4> matrices;
    matrices.reserve(palette.size());
    for (const auto& [joint, inverseBind] : palette)
      matrices.push_back(jointsOf(own)[joint.index()] * inverseBind);
    return matrices;
  }

  std::size_t count;
  std::vector<Joint> joints;
  std::vector<PaletteEntry> palette;
};

TEST(HostSkeleton, GetsTheMatricesOfItsJointsWithAnyFeaturesAndAnySubset) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Dice dice(seed);
    const PuppetAsset asset = richAsset(dice, 3 + dice.below(30));
    const ReversedHost host(asset.model());
    const HostSkeleton skeleton = unwrap(matchSkeleton(asset.model(), host.joints, host.palette));
    const JointSubset some(asset.model(), std::array{JointId(dice.below(host.count))});
    Puppet puppet(asset, seed);
    Pose own(asset.model());
    std::vector<glm::mat4> palette(host.palette.size());
    std::vector<glm::mat4> joints(host.joints.size());
    for (int step = 0; step < 8; ++step) {
      giveAnyInput(dice, puppet);
      puppet.advance(anyStep(dice));
      const JointSubset* const subset = step % 2 == 0 ? nullptr : &some;
      ASSERT_TRUE(puppet.pose({.joints = own.joints, .subset = subset}));
      ASSERT_TRUE(
          puppet.pose({.palette = palette, .joints = joints, .subset = subset, .skeleton = &skeleton}));
      EXPECT_LT(largestDifference(joints, host.jointsOf(own)), 1e-4) << seed;
      EXPECT_LT(largestDifference(palette, host.paletteOf(own)), 1e-3) << seed;
    }
  }
}

/// The armature has a turn and a mirroring scale, and the hips and the arm turn in "c0".
PuppetAsset figure() {
  const auto turning = [](std::size_t joint) {
    return spec::Channel{.property = spec::Channel::Property::Rotation,
                         .joint = JointId(joint),
                         .times = {0, 1},
                         .values = {{0, 0, 0, 1}, {0.6, 0, 0, 0.8}}};
  };
  const spec::Model model{.joints = {{"Armature", {}, {.rotation = {0.8f, 0, 0.6f, 0}, .scale = {-2, 2, 2}}},
                                     {"hips", JointId(0), {.translation = {0, 1, 0}}},
                                     {"arm", JointId(1), {.translation = {1, 0, 0}}},
                                     {"end", JointId(2), {.translation = {0, 0, 1}}},
                                     {"leg", JointId(1), {.translation = {0, -1, 0}}},
                                     {"end", JointId(4), {.translation = {0, -1, 0}}},
                                     {"", JointId(4)}},
                          .clips = {{"c0", 1, {turning(1), turning(2)}}}};
  const spec::Machine machine{
      .name = "body", .start = "A", .states = {{.name = "A", .sequence = {spec::PlayAnimation{"c0"}}}}};
  return unwrap(buildPuppet(machine, {}, unwrap(buildModel(model))));
}

TEST(HostSkeleton, LocalsMultiplyOutToTheSamePlacesInAnotherHierarchy) {
  const PuppetAsset asset = figure();
  // It has no armature, a helper of its own above the arm, and the leg below the arm.
  const std::vector<Joint> host{
      {"hips"},
      {"helper", JointId(0), {.translation = {0, 3, 0}, .rotation = {0.6f, 0.8f, 0, 0}}},
      {"arm", JointId(1)},
      {"leg", JointId(2)}};
  const HostSkeleton skeleton = unwrap(matchSkeleton(asset.model(), host));
  Puppet puppet(asset);
  puppet.advance(700ms);
  std::vector<Transform> locals(host.size());
  ASSERT_TRUE(puppet.poseLocals(locals, {}, skeleton));
  EXPECT_EQ(locals[1].translation, host[1].rest.translation);
  glm::mat4 matrix(1);
  for (std::size_t i = 0; i < host.size(); ++i) {
    matrix *= matrixOf(locals[i]);
    if (const std::optional<glm::mat4> own = puppet.poseJoint(asset.model().findJoint(host[i].name))) {
      EXPECT_LT(largestDifference({&matrix, 1}, {&*own, 1}), 1e-5) << host[i].name;
    }
  }
}

TEST(HostSkeleton, TheParentDecidesBetweenRepeatedOrEmptyNames) {
  const std::vector<Joint> host{{"end", JointId(1)}, {"LEG"}, {"", JointId(1)}, {"", JointId(1)}, {"end"},
                                {"end", JointId(0)}, {"hisp"}};
  const Result<HostSkeleton> skeleton = matchSkeleton(figure().model(), host);
  ASSERT_TRUE(skeleton);
  EXPECT_THAT(std::vector(skeleton->matches().begin(), skeleton->matches().end()),
              ElementsAre(JointId(5), JointId(4), JointId(6), JointId(), JointId(3), JointId(), JointId()));
  ASSERT_EQ(skeleton.diagnostics().size(), 2);
  EXPECT_THAT(toString(skeleton.diagnostics()[0]) + toString(skeleton.diagnostics()[1]),
              HasSubstr(R"(did you mean "hips")"));
}

TEST(HostSkeleton, ARepeatedNameFindsTheJointsThatAnImportNumbered) {
  const Transform raised{.translation = {0, 1, 0}};
  const Model model = unwrap(buildModel(
      {.joints = {{"root"}, {"Body", JointId(0), raised}, {"Body_1", JointId(0)}, {"Body_2", JointId(1)}}}));
  const std::vector<Joint> host{
      {"root"}, {"Body", JointId(0)}, {"Body", JointId(0), raised}, {"Body", JointId(2)}};
  const HostSkeleton skeleton = unwrap(matchSkeleton(model, host));
  EXPECT_THAT(std::vector(skeleton.matches().begin(), skeleton.matches().end()),
              ElementsAre(JointId(0), JointId(2), JointId(1), JointId(3)));
}

TEST(HostSkeleton, NamelessJointsInOnePlaceAreToldApartByHavingChildren) {
  const Model model = unwrap(buildModel({.joints = {{}, {}, {"", JointId(1)}}}));
  const HostSkeleton skeleton = unwrap(matchSkeleton(model, std::vector<Joint>{{}, {"", JointId(0)}, {}}));
  EXPECT_THAT(std::vector(skeleton.matches().begin(), skeleton.matches().end()),
              ElementsAre(JointId(1), JointId(2), JointId(0)));
}

TEST(HostSkeleton, ABadOneIsRefused) {
  const PuppetAsset asset = figure();
  const auto causeFor = [&](const std::vector<Joint>& joints, const std::vector<PaletteEntry>& palette = {}) {
    return matchSkeleton(asset.model(), joints, palette).error().cause;
  };
  EXPECT_THAT(causeFor({{"tail"}}), HasSubstr("no joint in common"));
  EXPECT_THAT(causeFor({}), HasSubstr("no joint in common"));
  EXPECT_THAT(causeFor({{"hips", JointId(1)}, {"arm", JointId(0)}}), HasSubstr("lead to no root"));
  EXPECT_THAT(causeFor({{"hips", JointId(7)}}), HasSubstr("lead to no root"));
  EXPECT_THAT(causeFor({{"hips"}}, {{JointId(1)}}), HasSubstr("does not exist"));
  EXPECT_THAT(causeFor({{"hips", {}, {.scale = glm::vec3(NAN)}}}), HasSubstr("not finite"));

  const HostSkeleton skeleton = unwrap(matchSkeleton(asset.model(), std::vector<Joint>{{"hips"}, {"arm"}}));
  std::vector<glm::mat4> joints(2);
  std::vector<Transform> locals(2);
  EXPECT_FALSE(Puppet(asset).pose({.joints = std::span(joints).first(1), .skeleton = &skeleton}));
  EXPECT_FALSE(Puppet(asset).poseLocals(std::span(locals).first(1), {}, skeleton));
  EXPECT_FALSE(Puppet(figure()).pose({.joints = joints, .skeleton = &skeleton})) << "it is another load's";
  EXPECT_FALSE(Puppet(figure()).poseLocals(locals, {}, skeleton));
}

TEST(HostSkeleton, ACrowdsPalettesAreTheHosts) {
  const PuppetAsset asset = figure();
  const std::vector<PaletteEntry> entries{{JointId(0)}};
  const HostSkeleton skeleton = unwrap(matchSkeleton(asset.model(), std::vector<Joint>{{"arm"}}, entries));
  std::array crowd{Puppet(asset), Puppet(asset)};
  crowd[1].advance(300ms);
  std::vector<glm::mat4> palettes(2);
  ASSERT_TRUE(updateCrowd(crowd, 0, 2, {.step = 100ms, .palettes = palettes, .skeleton = &skeleton}));
  EXPECT_LT(largestDifference(palettes, std::array{crowd[0].poseJoint(JointId(2)).value(),
                                                   crowd[1].poseJoint(JointId(2)).value()}),
            1e-6);
}

}  // namespace
}  // namespace qam::test
