#include <algorithm>
#include <array>
#include <chrono>
#include <map>
#include <set>
#include <vector>

#include <gmock/gmock.h>

#include <qam/puppet.hpp>

#include "sample_character.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;

constexpr std::array kModes{"idle", "walk", "run",      "walkBackwards", "jump",
                            "hit",  "fire", "stopFire", "look"};

class SampleMachine : public SampleCharacter {
 protected:
  Pose poseOf(const Puppet& puppet) const {
    Pose pose(model());
    EXPECT_TRUE(puppet.pose(pose));
    return pose;
  }

  std::string_view stateOf(const Puppet& puppet) const { return asset().name(puppet.status().state); }

  static void play(Puppet& puppet, std::string_view mode, Ticks time) {
    EXPECT_EQ(puppet.setMode(mode).outcome, Outcome::Accepted) << mode;
    puppet.advance(time);
  }

  /// Calls `check` for each pair of modes, with a puppet that took the first at one of several times before.
  template <class Check>
  void forEachChangeOfMode(Check check) const {
    for (const char* first : kModes) {
      for (const char* second : kModes) {
        for (const auto delay : {50ms, 450ms, 1100ms}) {
          SCOPED_TRACE(testing::Message()
                       << first << ", then " << second << " after " << delay.count() << " ms");
          Puppet puppet(asset());
          puppet.setMode(first);
          puppet.advance(delay);
          check(puppet, second);
        }
      }
    }
  }
};

TEST_P(SampleMachine, LoadsWithNoDiagnostics) {
  for (const Diagnostic& diagnostic : diagnostics()) ADD_FAILURE() << toString(diagnostic);
  EXPECT_THAT(checkFile(buildPath("samples") / (GetParam().puppet + ".qam")), testing::IsEmpty());
  EXPECT_EQ(asset().modeCount(), kModes.size());
}

TEST_P(SampleMachine, IdlesAndFidgets) {
  Puppet puppet(asset());
  EXPECT_EQ(stateOf(puppet), "Idle");
  std::set<std::string_view> states;
  while (puppet.time() < 300s && puppet.advance(1s)) states.insert(stateOf(puppet));
  EXPECT_THAT(states, testing::UnorderedElementsAre("Idle", "Stretch", "Inspect"));
}

TEST_P(SampleMachine, NamedFootIsLandingAtEachFootstep) {
  for (const char* mode : {"walk", "run", "walkBackwards"}) {
    Puppet puppet(asset());
    Pose shortlyBefore = poseOf(puppet);
    int steps = 0;
    const Subscription footsteps = puppet.subscribe("footstep", [&](const Event& event) {
      const std::string side = event.data == "left" ? ".l" : ".r";
      const float now = clearance(poseOf(puppet), side);
      EXPECT_NEAR(now, 0, 0.02f) << mode;
      EXPECT_GT(clearance(shortlyBefore, side), now) << mode;
      ++steps;
    });
    puppet.setMode(mode);
    while (puppet.time() < 4s) {
      shortlyBefore = poseOf(puppet);
      puppet.advance(70ms);
    }
    EXPECT_GE(steps, 6) << mode;
  }
}

TEST_P(SampleMachine, FeetAlternateThroughChangesOfPace) {
  for (auto spell = 130ms; spell < 1500ms; spell += 170ms) {
    Puppet puppet(asset());
    std::vector<std::string_view> feet;
    const Subscription footsteps =
        puppet.subscribe("footstep", [&](const Event& event) { feet.push_back(event.data); });
    while (puppet.time() < 10s) {
      play(puppet, "walk", spell);
      play(puppet, "run", spell);
    }
    EXPECT_GE(feet.size(), 20U);
    EXPECT_EQ(std::ranges::adjacent_find(feet), feet.end()) << spell.count() << " ms";
  }
}

TEST_P(SampleMachine, DustRisesFromRunningStepsAndLandings) {
  Puppet puppet(asset());
  std::vector<std::string_view> puffs;
  const Subscription dust = puppet.subscribe("dust", [&](const Event& event) {
    EXPECT_NEAR(std::min(clearance(poseOf(puppet), ".l"), clearance(poseOf(puppet), ".r")), 0, 0.02f);
    puffs.push_back(event.data);
  });
  play(puppet, "walk", 1900ms);
  EXPECT_THAT(puffs, testing::IsEmpty());
  play(puppet, "run", 1s);
  play(puppet, "jump", 3s);
  EXPECT_THAT(puffs, testing::ElementsAre("size=1", "size=1", "size=3"));
}

TEST_P(SampleMachine, FiringLeavesTheLegsWalking) {
  Puppet walker(asset());
  Puppet shooter(asset());
  play(walker, "walk", 300ms);
  play(shooter, "walk", 300ms);
  play(shooter, "fire", 0ms);
  float handsApart = 0;
  while (walker.time() < 3s) {
    walker.advance(40ms);
    shooter.advance(40ms);
    const auto apart = [&](const char* joint) {
      return glm::distance(position(poseOf(walker), joint), position(poseOf(shooter), joint));
    };
    for (const char* joint : {"hips", "lowerleg.l", "lowerleg.r", "toes.l", "toes.r"})
      ASSERT_LT(apart(joint), 1e-5f) << joint;
    handsApart = std::max(handsApart, apart("hand.l"));
  }
  EXPECT_GT(handsApart, 0.1f);
}

TEST_P(SampleMachine, JumpIsRefusedUntilTheArmsAreDown) {
  Puppet puppet(asset());
  play(puppet, "fire", 1s);
  const Reply reply = puppet.setMode("jump");
  EXPECT_EQ(reply.refusal, Refusal::Failure);
  EXPECT_EQ(asset().name(reply.machine), "arms");
  play(puppet, "stopFire", 300ms);
  play(puppet, "jump", 2s);
  EXPECT_EQ(stateOf(puppet), "Idle");
}

TEST_P(SampleMachine, AcceptedModeStartsItsStateWithinASecond) {
  const std::map<std::string_view, std::set<std::string_view>> statesOf{{"idle", {"Idle"}},
                                                                        {"walk", {"WalkLeft", "WalkRight"}},
                                                                        {"run", {"RunLeft", "RunRight"}},
                                                                        {"walkBackwards", {"WalkBackwards"}},
                                                                        {"jump", {"Jump"}},
                                                                        {"hit", {"Hit", "HitLow"}}};
  forEachChangeOfMode([&](Puppet& puppet, const char* mode) {
    if (!statesOf.contains(mode) || puppet.setMode(mode).outcome != Outcome::Accepted) return;
    const Ticks deadline = puppet.time() + 1s;
    while (!statesOf.at(mode).contains(stateOf(puppet)) && puppet.time() < deadline) puppet.advance(10ms);
    EXPECT_THAT(statesOf.at(mode), testing::Contains(stateOf(puppet)));
  });
}

TEST_P(SampleMachine, NoChangeOfModePopsOrFreezes) {
  forEachChangeOfMode([&](Puppet& puppet, const char* mode) {
    Pose previous = poseOf(puppet);
    puppet.setMode(mode);
    for (const Ticks end = puppet.time() + 2s; puppet.time() < end; puppet.advance(2ms)) {
      const Pose pose = poseOf(puppet);
      // No joint of either character moves as fast as 20 metres a second.
      ASSERT_LT(distance(previous, pose), 0.04f) << stateOf(puppet);
      for (std::size_t i = 0; i < asset().machineCount(); ++i)
        ASSERT_FALSE(puppet.status(MachineId(i)).holding);
      previous = pose;
    }
  });
}

INSTANTIATE_TEST_SUITE_P(, SampleMachine,
                         testing::Values(Casting{"ranger", "ranger"}, Casting{"raptor", "raptor"},
                                         Casting{"ranger", "raptor"}));

}  // namespace
}  // namespace qam::test
