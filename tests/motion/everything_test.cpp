// The rules on exact time, flat state and baking, with every motion feature in use.

#include <gtest/gtest.h>

#include <qam/baked.hpp>

#include "motion/ranger.hpp"
#include "support/matrices.hpp"
#include "support/random_assets.hpp"

namespace qam::test {
namespace {

/// Gives the inputs of `seed` at its times, and takes each wait in `slices` steps. Returns the events.
std::vector<std::string> play(Puppet& puppet, std::uint64_t seed, int slices = 1) {
  Recorder recorder(puppet);
  Dice dice(seed);
  for (int input = 0; input < 60; ++input) {
    giveRandomInput(dice, puppet);
    const Ticks wait = std::chrono::milliseconds(dice.below(400));
    puppet.advance(wait % slices);
    for (int i = 0; i < slices; ++i) puppet.advance(wait / slices);
  }
  return recorder.lines;
}

TEST(Motion, IsTheSameHoweverTimeIsSliced) {
  const PuppetAsset asset = everything();
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Puppet whole(asset);
    Puppet sliced(asset);
    ASSERT_EQ(play(whole, seed), play(sliced, seed, 7));
    ASSERT_EQ(largestDifference(poseOf(whole).joints, poseOf(sliced).joints), 0);
  }
}

TEST(Motion, ReplaysFromASnapshot) {
  Puppet puppet(everything());
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Snapshot snapshot = snapshotOf(puppet);
    const Pose start = poseOf(puppet);
    const std::vector<std::string> events = play(puppet, seed);
    const Pose end = poseOf(puppet);
    ASSERT_TRUE(puppet.restore(snapshot));
    ASSERT_EQ(largestDifference(poseOf(puppet).joints, start.joints), 0);
    ASSERT_EQ(play(puppet, seed), events);
    ASSERT_EQ(largestDifference(poseOf(puppet).joints, end.joints), 0);
  }
}

TEST(Motion, SurvivesBaking) {
  Puppet original(everything());
  Puppet baked(unwrap(loadBakedPuppet(bakePuppet(original.asset()))));
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    ASSERT_EQ(play(baked, seed), play(original, seed));
    ASSERT_EQ(largestDifference(poseOf(baked).joints, poseOf(original).joints), 0);
    ASSERT_EQ(baked.rootMotion().translation, original.rootMotion().translation);
  }
  EXPECT_TRUE(baked.asset().findIk("gaze"));
}

}  // namespace
}  // namespace qam::test
