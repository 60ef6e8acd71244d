// Every way to ask for a pose gives the same one, with every task at work.

#include <qam/crowd.hpp>
#include <qam/ik.hpp>

#include "motion/ranger.hpp"
#include "support/matrices.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

class Pipeline : public testing::Test {
 protected:
  /// In a blend, under both kinds of layer, and in the inertial tweens of two machines.
  [[nodiscard]] Puppet busyPuppet(double phase) const {
    Puppet busy(asset);
    busy.setMode("m1");
    busy.advance(0.3 + phase);
    for (const char* mode : {"m0", "m2", "m3"}) busy.setMode(mode);
    busy.advance(0.1);
    return busy;
  }

  [[nodiscard]] Pose poseWith(const Puppet& which, const PoseInput& given) const {
    Pose pose(model);
    EXPECT_TRUE(which.pose(pose, given));
    return pose;
  }

  PuppetAsset asset = everything();
  Model model = asset.model();
  Puppet puppet = busyPuppet(0);
  std::array<IkTarget, 3> targets{{{.ik = asset.findIk("hand"), .position = {0.3f, 1.2f, 0.3f}},
                                   {.ik = asset.findIk("gaze"), .position = {1, 2, 3}},
                                   {.ik = asset.findIk("leftFoot"), .position = {0, -0.1f, 0}}}};
  PoseInput input{.targets = targets};
};

TEST_F(Pipeline, PutsAHandOnItsTargetAndAgreesWithTheStepsByHand) {
  const Pose whole = poseWith(puppet, input);
  EXPECT_THAT(placeOf(model, whole, "hand.l"), isNear(targets[0].position));

  std::vector<Transform> locals(model.joints().size());
  Pose parts(model);
  ASSERT_TRUE(puppet.poseLocals(locals) && solveIk(asset, targets, locals) && model.pose(locals, parts));
  EXPECT_LT(largestDifference(parts.palette, whole.palette), 1e-4f);
  ASSERT_TRUE(puppet.poseLocals(locals, input) && model.pose(locals, parts));
  EXPECT_LT(largestDifference(parts.palette, whole.palette), 1e-4f);
}

TEST_F(Pipeline, GivesOneJointOrASubsetAsInTheWholePose) {
  const Pose whole = poseWith(puppet, input);
  for (std::size_t i = 0; i < model.joints().size(); ++i) {
    const std::array joints{JointId(i)};
    const glm::mat4 alone = puppet.poseJoint(joints[0], input).value();
    EXPECT_LT(largestDifference({&alone, 1}, {&whole.joints[i], 1}), 1e-5f) << i;

    const JointSubset subset(model, joints);
    Pose part(model);
    ASSERT_TRUE(puppet.pose({.joints = part.joints, .subset = &subset}, input));
    EXPECT_LT(largestDifference({&part.joints[i], 1}, {&whole.joints[i], 1}), 1e-5f) << i;
  }
}

TEST_F(Pipeline, GivesEachOfACrowdItsOwnInputAndRefusesOnlyABadOne) {
  std::array crowd{busyPuppet(0), busyPuppet(0.2), busyPuppet(0.4)};
  const std::array bad{IkTarget{.ik = IkId(99)}};
  const std::array inputs{input, PoseInput{.targets = bad}, PoseInput{}};
  const std::size_t each = model.palette().size();
  std::vector<glm::mat4> palettes(3 * each, glm::mat4(0));
  EXPECT_FALSE(updateCrowd(crowd, 0, 3, {.palettes = palettes, .inputs = inputs}));
  EXPECT_EQ(palettes[each], glm::mat4(0));
  for (const std::size_t i : {0U, 2U}) {
    EXPECT_EQ(
        largestDifference(std::span(palettes).subspan(i * each, each), poseWith(crowd[i], inputs[i]).palette),
        0);
  }
  EXPECT_FALSE(updateCrowd(crowd, 2, 3, {.palettes = palettes, .inputs = std::span(inputs).first(2)}));
}

TEST_F(Pipeline, RunsTheHostsStepAfterIk) {
  const glm::vec3 lift(0, 2, 0);
  input.adjust = [&](std::span<Transform> locals) { locals[0].translation += lift; };
  EXPECT_THAT(placeOf(model, poseWith(puppet, input), "hand.l"), isNear(targets[0].position + lift));
}

TEST_F(Pipeline, RestoresInertiaIntoAPuppetOfAnotherLoad) {
  Snapshot saved;
  puppet.save(saved);
  Puppet other(everything());
  ASSERT_TRUE(other.restore(saved));
  EXPECT_EQ(largestDifference(poseOf(other).palette, poseOf(puppet).palette), 0);
}

TEST(Additions, InCodeAreThoseOfAFile) {
  const spec::Machine machine{
      .name = "m", .start = "A", .states = {{.name = "A", .sequence = {spec::PlayAnimation{"other"}}}}};
  const spec::Puppet puppet{.mirrors = {{.name = "other", .of = "slide"}},
                            .sockets = {{.name = "tip", .joint = "root", .place = {0, 0, 3}}}};
  const spec::Model model{
      .joints = {{.name = "root"}},
      .clips = {
          {.name = "slide",
           .length = 1,
           .channels = {{.joint = JointId(0), .times = {0, 1}, .values = {{0, 0, 0, 0}, {2, 0, 0, 0}}}}}}};
  const PuppetAsset asset = unwrap(buildPuppet(machine, puppet, model, {}));
  EXPECT_THAT(placeOf(asset.model(), poseAfter(asset, 0.5), "tip"), isNear({-1, 0, 3}));
  EXPECT_FALSE(buildPuppet(machine, puppet, unwrap(buildModel(model))));

  const auto refusal = [&](const spec::Puppet& faulty) {
    return buildPuppet(machine, faulty, model, {}).error().cause;
  };
  EXPECT_THAT(refusal({.mirrors = {{"a", "slide"}, {"a", "slide"}}}), testing::HasSubstr("another mirror"));
  EXPECT_THAT(refusal({.mirrors = {{"a", "glide"}}}), testing::HasSubstr("does not have"));
  EXPECT_THAT(refusal({.mirrors = {{"", "slide"}}}), testing::HasSubstr("no name"));
  EXPECT_THAT(refusal({.sockets = {{"", "root"}}}), testing::HasSubstr("no name"));
}

}  // namespace
}  // namespace qam::test
