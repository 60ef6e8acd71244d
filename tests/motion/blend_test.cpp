#include <gmock/gmock.h>

#include "motion/ranger.hpp"
#include "support/matrices.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

std::string line(const std::string& walk, const std::string& run) {
  return "<blend name='move' x='p'><point animation='" + walk + "' x='0'/><point animation='" + run +
         "' x='1'/></blend>";
}

std::string moving(const std::string& value = "0") {
  return "<parameter name='p' smoothing='0.1' value='" + value + "'/>" + looping("A", "move");
}

/// Sweeps from walk to run and back. The foot that is named must be the one in front.
void expectAlternatingSteps(const PuppetAsset& asset, double walkStep, double runStep) {
  Puppet puppet(asset);
  std::vector<Event> steps;
  const auto subscription = puppet.subscribe("footstep", [&](const Event& step) {
    steps.push_back(step);
    const Pose pose = poseOf(puppet);
    const float leftAhead =
        placeOf(asset.model(), pose, "foot.l").z - placeOf(asset.model(), pose, "foot.r").z;
    EXPECT_GT(step.data == "left" ? leftAhead : -leftAhead, 0.05f) << "at " << toSeconds(step.time);
  });
  for (int frame = 0; frame < 1200; ++frame) {
    puppet.setParameter("p", 1 - std::abs(frame - 600) / 600.0);
    puppet.advance(1.0 / 60);
  }
  ASSERT_GT(steps.size(), 20 / walkStep);
  for (std::size_t i = 1; i < steps.size(); ++i) {
    EXPECT_NE(steps[i].data, steps[i - 1].data);
    EXPECT_THAT(toSeconds(steps[i].time - steps[i - 1].time),
                testing::AllOf(testing::Ge(runStep - 0.001), testing::Le(walkStep + 0.001)));
  }
}

TEST(BlendSpaces, SweepFromWalkToRunWithAlternatingSteps) {
  expectAlternatingSteps(
      ranger(moving(), withSteps("walk", 0, 0.5) + withSteps("run", 0, 1.0 / 3) + line("walk", "run")), 0.5,
      1.0 / 3);
}

TEST(BlendSpaces, HoldTheKnightsClipsInPhase) {
  QAM_SKIP_WITHOUT(sharedPath("models/Knight.glb"));
  expectAlternatingSteps(
      unwrap(tryAsset(moving(),
                      withSteps("Walking_A", 0, 0.533) + withSteps("Running_A", 0.117, 0.517) +
                          line("Walking_A", "Running_A"),
                      sharedPath("models/Knight.glb"))),
      0.534, 0.4);
}

TEST(BlendSpaces, AtAPointAreThatClip) {
  EXPECT_LT(largestDifference(poseAfter(ranger(moving("1"), line("walk", "run")), 1.1).joints,
                              poseAfter(ranger(looping("A", "run")), 1.1).joints),
            1e-4f);
}

TEST(BlendSpaces, RaiseOnlyTheMarkersOfTheLeadingClip) {
  const std::string puppet =
      "<animation name='walk'><marker name='m' time='0.1' data='walk'/></animation><animation "
      "name='run'><marker name='m' time='0.1' data='run'/></animation>" +
      line("walk", "run");
  EXPECT_THAT(trace(ranger(moving("0.4"), puppet), 0.7, {}, " m "),
              testing::ElementsAre(testing::EndsWith("walk")));
  EXPECT_THAT(trace(ranger(moving("0.6"), puppet), 0.7, {}, " m "),
              testing::ElementsAre(testing::EndsWith("run")));
}

TEST(BlendSpaces, OfTwoParametersMixTheirPointsTravel) {
  Puppet puppet(everything());
  puppet.setParameter("forward", (1.25 + 3.6) / 2);
  puppet.advance(1.0);
  puppet.advance(5.0 / 6);  // The mean of the two cycles, which are 1.25 m and 2.4 m long.
  EXPECT_NEAR(puppet.rootMotion().translation.z, (1.25 + 2.4) / 2, 0.002);
  puppet.setParameter("forward", 0);
  puppet.setParameter("side", 0.5);
  puppet.advance(1.0);
  puppet.advance(1.0);
  EXPECT_EQ(puppet.rootMotion().translation.z, 0);
}

TEST(BlendSpaces, DoNotDependOnTheUnitsOfAnAxis) {
  const auto poseWith = [](double unit) {
    return poseAfter(
        ranger("<parameter name='q' value='" + std::to_string(0.4 * unit) + "'/>" + moving("0.3"),
               "<blend name='move' x='p' y='q'><point animation='idle'/><point animation='strafeLeft' "
               "x='1'/><point animation='walk' y='" +
                   std::to_string(unit) + "'/></blend>"),
        0.4);
  };
  EXPECT_LT(largestDifference(poseWith(1).joints, poseWith(100).joints), 1e-5f);
}

TEST(BlendSpaces, TravelNoFasterNorSlowerThanTheirPointsWhileFootstepsShiftThePhase) {
  Puppet puppet(ranger(
      moving(),
      withSteps("walk", 0.4, 0.9) + withSteps("run", 0.05, 0.5) + line("walk", "run") +
          "<rootMotion joint='root'><travel clip='walk' z='1'/><travel clip='run' z='4'/></rootMotion>"));
  for (int frame = 0; frame < 1200; ++frame) {
    if (frame % 50 == 0) puppet.setParameter("p", frame % 150 / 100.0);
    puppet.advance(1.0 / 120);
    ASSERT_THAT(puppet.rootMotion().translation.z * 120,
                testing::AllOf(testing::Gt(0.99), testing::Lt(4.02)));
  }
}

TEST(Tweens, CanKeepThePhaseOfTheStride) {
  const PuppetAsset asset = unwrap(tryAsset(
      looping("A", "a", "<transition mode='go' tween='0.2' keep='phase' to='B'/>") + looping("B", "b"),
      "<animation name='a' duration='1'><marker name='footstep' time='0' data='left'/><marker "
      "name='footstep' time='0.5' data='right'/></animation>"
      "<animation name='b' duration='0.8'><marker name='footstep' time='0.1' data='right'/><marker "
      "name='footstep' time='0.5' data='left'/></animation>"));
  EXPECT_THAT(trace(asset, 1, {"0.25:mode=go"}, "footstep"),
              testing::ElementsAre("0 body event footstep left", "0.45 body event footstep right",
                                   "0.85 body event footstep left"));
}

}  // namespace
}  // namespace qam::test
