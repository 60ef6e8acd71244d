#include <thread>

#include <gmock/gmock.h>

#include <qam/crowd.hpp>

#include "machine/tree_state.hpp"
#include "support/machines.hpp"
#include "support/matrices.hpp"
#include "support/random_assets.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
constexpr std::size_t kCount = 60;

std::vector<Puppet> crowdOf(const PuppetAsset& asset) {
  std::vector<Puppet> crowd;
  crowd.reserve(kCount);
  for (std::size_t i = 0; i < kCount; ++i) crowd.emplace_back(asset, i);
  return crowd;
}

TEST(Crowds, GiveTheEventsAndPosesOfSinglePuppetsOnAnyNumberOfThreads) {
  using Heard = std::tuple<std::size_t, Ticks, EventKind, std::string_view>;
  Dice dice(4);
  const PuppetAsset asset = randomAsset(dice, 20);
  const std::size_t size = asset.model().palette().size();
  for (const std::size_t threads : {1U, 2U, 5U}) {
    std::vector<Puppet> crowd = crowdOf(asset);
    std::vector<Puppet> singles = crowdOf(asset);
    std::vector<glm::mat4> palettes(kCount * size);
    std::vector<glm::mat4> expectedPalettes(kCount * size);
    EventLog log(10'000, EventLog::Filter::Everything);
    std::vector<Heard> heard;
    std::vector<Heard> expected;
    for (int frame = 0; frame < 10; ++frame) {
      std::vector<std::jthread> jobs;
      for (std::size_t job = threads; job-- > 0;) {
        jobs.emplace_back([&, job] {
          EXPECT_TRUE(updateCrowd(crowd, job * kCount / threads, (job + 1) * kCount / threads,
                                  {.step = 300ms, .palettes = palettes, .events = &log}));
        });
      }
      jobs.clear();
      for (const auto& [puppet, e] : log.take()) heard.emplace_back(puppet, e.time, e.kind, e.name);
      for (std::size_t i = 0; i < kCount; ++i) {
        const auto all =
            singles[i].subscribe([&](const Event& e) { expected.emplace_back(i, e.time, e.kind, e.name); });
        singles[i].advance(300ms);
        singles[i].pose(std::span(expectedPalettes).subspan(i * size, size));
      }
    }
    EXPECT_GT(heard.size(), 3 * kCount);
    EXPECT_EQ(heard, expected);
    EXPECT_EQ(largestDifference(palettes, expectedPalettes), 0);
  }
}

TEST(Crowds, KeepSubscribersAndCountWhatAFullLogDrops) {
  std::vector<Puppet> crowd = crowdOf(machineFrom(R"(<machine name="m" start="A"><state name="A">
    <playAnimation animation="half"/><event name="step"/><loop/></state></machine>)"));
  int steps = 0;
  const auto own = crowd[3].subscribe("step", [&](const Event&) { ++steps; });
  EventLog log(100);
  EXPECT_TRUE(updateCrowd(crowd, 0, kCount, {.step = 1s, .events = &log}));
  EXPECT_EQ(log.take().size(), 100);
  EXPECT_EQ(log.dropped(), 20);
  crowd[3].advance(1s);
  EXPECT_EQ(steps, 4);
  EXPECT_TRUE(log.take().empty());
  EXPECT_FALSE(updateCrowd(crowd, 0, kCount + 1, {}));
  EXPECT_FALSE(updateCrowd(crowd, 0, kCount, {.step = -1s}));
}

TEST(LevelsOfDetail, ChainAndSubsetAgreeWithTheWholePose) {
  for (const std::size_t jointCount : {5U, 40U, 150U}) {
    Dice dice(jointCount);
    Puppet puppet(randomAsset(dice, jointCount));
    const Model& model = puppet.asset().model();
    Pose whole(model);
    Pose part(model);
    for (int round = 0; round < 40; ++round) {
      giveRandomInput(dice, puppet);
      puppet.advance(0.07);
      puppet.pose(whole);
      const JointId joint(dice.below(jointCount));
      const JointSubset subset(model, {&joint, 1});
      ASSERT_TRUE(puppet.pose({.palette = part.palette, .joints = part.joints, .subset = &subset}));
      EXPECT_EQ(part.palette[joint.index()], whole.palette[joint.index()]);
      EXPECT_EQ(puppet.poseJoint(joint), whole.joints[joint.index()]);
    }
    EXPECT_EQ(puppet.poseJoint(JointId(jointCount)), std::nullopt);
  }
}

TEST(LevelsOfDetail, JointsOutsideASubsetFollowItAtRest) {
  Dice dice(1);
  Puppet puppet(randomAsset(dice, 20));
  const Model& model = puppet.asset().model();
  const std::array top{JointId(0)};
  const JointSubset subset(model, top);
  const Pose rest(model);
  Pose pose(model);
  puppet.advance(0.1);
  puppet.pose({.joints = pose.joints, .subset = &subset});
  const glm::mat4 moved = pose.joints[0] * glm::inverse(rest.joints[0]);
  std::vector<glm::mat4> expected;
  expected.reserve(rest.joints.size());
  for (const glm::mat4& joint : rest.joints) expected.push_back(moved * joint);
  EXPECT_LT(largestDifference(pose.joints, expected), 1e-4f);

  const JointSubset foreign(Model(), top);
  EXPECT_FALSE(puppet.pose({.joints = pose.joints, .subset = &foreign}));
}

TEST(PuppetState, OfTwoMachinesFitsInAKilobyte) {
  EXPECT_LE(sizeof(detail::TreeHeader) + 2 * sizeof(detail::MachineState), 1024);
}

TEST(Crowds, PutPalettesBackToBackInALargerBufferOrAStrideApart) {
  Dice dice(4);
  std::vector<Puppet> crowd = crowdOf(randomAsset(dice, 3));
  Pose second(crowd[1].asset().model());
  crowd[1].pose(second);
  for (const std::size_t stride : {0U, 5U}) {
    std::vector<glm::mat4> palettes(kCount * 8, glm::mat4(0));
    ASSERT_TRUE(updateCrowd(crowd, 0, kCount, {.palettes = palettes, .paletteStride = stride}));
    EXPECT_EQ(palettes[stride > 0 ? stride : 3], second.palette[0]);
  }
}

TEST(Crowds, DoNotAdvanceWhatTheyCannotPose) {
  Dice dice(4);
  std::vector<Puppet> crowd = crowdOf(randomAsset(dice, 3));
  crowd[1] = Puppet(randomAsset(dice, 4));
  std::vector<glm::mat4> palettes(kCount * 3);
  EXPECT_FALSE(updateCrowd(crowd, 0, kCount, {.step = 1s, .palettes = std::span(palettes).subspan(1)}));
  EXPECT_EQ(crowd[0].time(), 0s);
  EXPECT_FALSE(updateCrowd(crowd, 0, kCount, {.step = 1s, .palettes = palettes}));
  EXPECT_EQ(crowd[1].time(), 0s);
  EXPECT_EQ(crowd[2].time(), 1s);
}

}  // namespace
}  // namespace qam::test
