// Puppets that live long or run fast.

#include <gtest/gtest.h>

#include "puppet/instance.hpp"
#include "support/health.hpp"
#include "support/metronome.hpp"
#include "support/random_features.hpp"

namespace qam::test {
namespace {

TEST(LongLife, ThirtyDaysInUnevenStepsDoNotDriftByATick) {
  Metronome metronome(100);
  Dice dice(1);
  while (metronome.puppet.time() < std::chrono::days(30))
    metronome.puppet.advance(dice.shorterThan(std::chrono::minutes(1)));
  EXPECT_EQ(metronome.worstDrift, 0);
  EXPECT_EQ(metronome.beats, metronome.beatsDue());
  EXPECT_GT(metronome.beats, 39'000);
}

/// A root and a sub-machine that both soon hold.
Puppet idlePuppet() {
  const spec::State still{.name = "Still", .sequence = {spec::PlayAnimation{"c"}}};
  const spec::Machine arm{.name = "arm", .start = "Still", .states = {still}};
  const spec::Machine body{.name = "body",
                           .start = "Wound",
                           .states = {{.name = "Wound", .sequence = {spec::Branch{"arm"}}}},
                           .subMachines = {arm}};
  return Puppet(unwrap(buildPuppet(body, {.animations = {{.name = "c", .duration = 1}}})));
}

TEST(Speeds, ThatMultiplyPastTheLimitAreRefusedFromAHostAndFromASnapshot) {
  Puppet puppet = idlePuppet();
  EXPECT_TRUE(puppet.setSpeed(100, MachineId(1)));
  EXPECT_TRUE(puppet.setSpeed(10));
  EXPECT_FALSE(puppet.setSpeed(11));
  EXPECT_FALSE(puppet.setSpeed(101, MachineId(1)));
  EXPECT_TRUE(decodeSnapshot(puppet.asset(), encodeSnapshot(snapshotOf(puppet))));
  detail::Instance::of(puppet).runner.tree().machines[kRootMachine].clock.rate *= 2;
  EXPECT_FALSE(decodeSnapshot(puppet.asset(), encodeSnapshot(snapshotOf(puppet))));
}

TEST(LongLife, ClocksThatRunOutStopAndStillMakeASnapshot) {
  Puppet puppet = idlePuppet();
  Pose pose(puppet.asset().model());
  for (const auto& [bodySpeed, armSpeed] : {std::pair(1, 1000), {1000, 1}, {1, 1}}) {
    ASSERT_TRUE(puppet.setSpeed(armSpeed, MachineId(1)) && puppet.setSpeed(bodySpeed));
    ASSERT_TRUE(puppet.advance(Ticks(std::chrono::years(30))));
    ASSERT_TRUE(puppet.setState(puppet.asset().findState("Still", MachineId(1)), std::chrono::seconds(1)));
    EXPECT_TRUE(looksHealthy(puppet, pose));
    EXPECT_EQ(unwrap(decodeSnapshot(puppet.asset(), encodeSnapshot(snapshotOf(puppet)))), snapshotOf(puppet));
  }
}

}  // namespace
}  // namespace qam::test
