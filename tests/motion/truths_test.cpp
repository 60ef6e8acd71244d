// What must be true of any motion, tried on machines with features in random combination.

#include <map>

#include "motion/random_scene.hpp"
#include "motion/ranger.hpp"
#include "script.hpp"
#include "support/health.hpp"
#include "support/property.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using Places = std::vector<glm::vec3>;

/// A puppet that carries itself through the world by its root motion.
struct Walker {
  explicit Walker(const PuppetAsset& asset) : puppet(asset) { puppet.advance(Ticks{}); }

  void advance(Ticks step) { host.advance(puppet, step); }

  [[nodiscard]] Places places() const {
    Pose pose(puppet.asset().model());
    host.pose(puppet, pose);
    Places places;
    for (const glm::mat4& joint : std::span(pose.joints).subspan(1))  // The first is the armature.
      places.emplace_back(host.position + glm::angleAxis(host.yaw, glm::dvec3(kY)) * glm::dvec3(joint[3]));
    return places;
  }

  Puppet puppet;
  cli::Host host;
};

float furthest(const Places& a, const Places& b) {
  float most = 0;
  for (std::size_t i = 0; i < a.size(); ++i) most = std::max(most, glm::distance(a[i], b[i]));
  return most;
}

/// Gives two puppets the same inputs at the same times, and calls `compare` after each step.
void runSideBySide(Dice& dice, Walker& a, Walker& b, const std::function<void()>& compare) {
  for (int round = 0; round < 40; ++round) {
    Dice twin = dice;
    steer(dice, a.puppet);
    steer(twin, b.puppet);
    for (int i = 0; i < 3; ++i) {
      const Ticks step = dice.shorterThan(200ms);
      a.advance(step);
      b.advance(step);
      compare();
    }
  }
}

/// Halves a step again and again, always into the half with more motion. Only a jump is left at the end.
float findJump(Walker& walker, Snapshot start, cli::Host host, Ticks step) {
  const auto placesAfter = [&](Ticks time) {
    walker.puppet.restore(start);
    walker.host = host;
    walker.advance(time);
    return walker.places();
  };
  Ticks from{};
  Ticks to = step;
  while (to - from > 4us) {
    const Ticks middle = (from + to) / 2;
    const Places there = placesAfter(middle);
    (furthest(placesAfter(from), there) > furthest(there, placesAfter(to)) ? to : from) = middle;
  }
  const float jump = furthest(placesAfter(from), placesAfter(to));
  placesAfter(step);
  return jump;
}

TEST(Truths, NoJointJumps) {
  constexpr Ticks kStep = 5ms;
  constexpr float kMost = 0.003f;
  forAllSeeds(40, [&](Dice& dice) {
    Scene scene(dice);
    scene.addSprings();
    Walker walker(scene.build(1));
    Places now = walker.places();
    Places expected = now;
    for (int step = 0; step < 1600; ++step) {
      if (dice.oneIn(40)) {
        const float grip = walker.puppet.curve(CurveId(0));
        steer(dice, walker.puppet);
        RC_ASSERT(furthest(now, walker.places()) < kMost);
        RC_ASSERT(std::abs(walker.puppet.curve(CurveId(0)) - grip) < 1e-4f);
      }
      const Snapshot start = snapshotOf(walker.puppet);
      const cli::Host host = walker.host;
      walker.advance(kStep);
      const Places before = std::exchange(now, walker.places());
      if (furthest(now, expected) > kMost) RC_ASSERT(findJump(walker, start, host, kStep) < kMost);
      for (std::size_t i = 0; i < now.size(); ++i) expected[i] = 2.0f * now[i] - before[i];
    }
  });
}

TEST(Truths, ABlendOfOneClipWithItselfOrAtItsPointIsThatClip) {
  std::size_t heard = 0;
  forAllSeeds(40, [&](Dice& dice) {
    Scene scene(dice);
    scene.machine.parameters.push_back({.name = "fixed", .value = 1});
    Walker plain(scene.build(1));
    scene.puppet.animations.front().name = "same";
    scene.puppet.blends.push_back(
        dice.oneIn(2) ? spec::BlendSpace{"a0", "x", "", {{"same", 0}, {"same", 1.5}}}
                      : spec::BlendSpace{"a0", "fixed", "", {{"a1", 0}, {"same", 1}, {"a2", 2}}});
    Walker blended(scene.build(1));
    const Recorder ofPlain(plain.puppet);
    const Recorder ofBlended(blended.puppet);
    runSideBySide(dice, plain, blended,
                  [&] { RC_ASSERT(furthest(plain.places(), blended.places()) < 1e-3f); });
    RC_ASSERT(std::ranges::equal(ofPlain.events, ofBlended.events, [](const Event& a, const Event& b) {
      return std::tie(a.kind, a.name, a.data) == std::tie(b.kind, b.name, b.data) &&
             abs(a.time - b.time) < 10us;
    }));
    heard += ofPlain.events.size();
  });
  EXPECT_GT(heard, 4000);
}

TEST(Truths, ASubMachineChangesNothingOutsideItsBindingNorAtWeightZero) {
  int compared = 0;
  forAllSeeds(40, [&](Dice& dice) {
    Scene scene(dice);
    const spec::BindingStep& binding = scene.machine.subMachines[0].binding->steps[0];
    Walker with(scene.build(1));
    std::erase_if(scene.machine.transitions, [](const spec::Transition& t) { return t.mode == "sub0"; });
    Walker without(scene.build(1));
    // A model-space layer answers what happens above its own joints, and so passes a change on.
    if (scene.machine.subMachines[1].blend == spec::Blend::ModelSpace) return;

    const Model& model = with.puppet.asset().model();
    const auto isBound = [&](JointId joint) {
      while (joint && joint != model.findJoint(binding.markup)) joint = model.joints()[joint.index()].parent;
      return static_cast<bool>(joint);
    };
    std::vector<Transform> ours(model.joints().size());
    std::vector<Transform> theirs(ours.size());
    Ticks lastShown = -1h;
    runSideBySide(dice, with, without, [&] {
      const MachineStatus status = with.puppet.status(with.puppet.asset().findMachine("sub0"));
      if (status.active || status.weight > 0) lastShown = with.puppet.time();
      // An inertial tween that began while it showed takes its time to die away.
      const bool isGone = toSeconds(with.puppet.time() - lastShown) > Scene::kLongestTween + 0.2;
      with.puppet.poseLocals(ours);
      without.puppet.poseLocals(theirs);
      for (std::size_t i = 0; i < ours.size(); ++i) {
        if (isBound(JointId(i)) && !isGone) continue;
        RC_ASSERT(glm::distance(ours[i].translation, theirs[i].translation) < 1e-3f);
        RC_ASSERT(std::abs(glm::dot(ours[i].rotation, theirs[i].rotation)) > 1 - 1e-6f);
        compared += lastShown > Ticks{} ? 1 : 0;
      }
    });
  });
  EXPECT_GT(compared, 5000);
}

TEST(Truths, RootMotionPutBackOnThePoseGivesTheClipsPlaceInTheWorld) {
  forAllSeeds(30, [](Dice& dice) {
    Scene scene(dice);
    const double speed = dice.among({1.0, 0.6, 1.7, -1.0});
    scene.machine.states[0].sequence[0] = spec::PlayAnimation{dice.among({"a1", "line"}), speed};
    scene.machine.parameters[0].value = 0;
    Walker walker(scene.build(dice.below(100)));

    // Each lap of the source starts where the one before it ended.
    const std::function<Posture(float)>& source = scene.clips["c1"];
    const glm::quat lapTurn = source(1).turns["hips"] * glm::inverse(source(0).turns["hips"]);
    const glm::mat4 lap = glm::translate(glm::mat4(1), source(1).at - source(0).at) * glm::mat4_cast(lapTurn);
    for (int step = 0; step < 40; ++step) {
      walker.advance(dice.shorterThan(200ms));
      const double laps =
          toSeconds(walker.puppet.time()) * speed / scene.puppet.animations[1].duration.value();
      glm::mat4 start(1);
      for (int i = 0; i < std::abs(std::floor(laps)); ++i) start *= speed > 0 ? lap : glm::inverse(lap);
      Places expected;
      for (const std::string& joint : StickFigure::jointNames())
        expected.emplace_back(
            start *
            glm::vec4(StickFigure::placeOf(joint, source(static_cast<float>(laps - std::floor(laps)))), 1));
      RC_ASSERT(furthest(walker.places(), expected) < 0.002f);
    }
  });
}

TEST(Truths, RootMotionDiffersByUnderAMillimetreInTenMetresBetweenFrameRates) {
  forAllSeeds(30, [](Dice& dice) {
    const PuppetAsset asset = Scene(dice).build(1);
    const auto endAt = [&](int rate, Dice inputs) {
      Walker walker(asset);
      const Ticks frame(kTicksPerSecond / rate);
      double metres = 0;
      for (int round = 0; metres < 10 && round < 60; ++round) {
        steer(inputs, walker.puppet);
        const glm::dvec3 before = walker.host.position;
        const Ticks next = walker.puppet.time() + inputs.shorterThan(500ms);
        while (walker.puppet.time() < next)
          walker.advance(std::min(next - walker.puppet.time(), frame - walker.puppet.time() % frame));
        metres += glm::distance(before, walker.host.position);
      }
      return walker.host.position;
    };
    const glm::dvec3 slowest = endAt(5, dice);
    for (const int rate : {60, 144, 1000}) RC_ASSERT(glm::distance(endAt(rate, dice), slowest) < 0.001);
  });
}

TEST(Truths, JointAxesAndTheArmaturesScaleChangeNoPlaceInTheWorld) {
  forAllSeeds(30, [](Dice& dice) {
    Scene scene(dice);
    scene.addSprings();
    if (dice.oneIn(2)) scene.lockFeet();
    // The rigs are rounded apart, and a locked foot at its limit would step on one of them only.
    constexpr double kFine = 2e-5;
    Walker plain(scene.build(2 * dice.below(100), kFine));
    Walker scaled(scene.build(2 * dice.below(100) + 1, kFine));
    if (dice.oneIn(2)) {
      const cli::Host::Target target{
          {.position = {-0.3f, 1.3f, 0.4f}, .weight = 0.8f, .pole = glm::vec3(0, -1, -1)}, true};
      plain.host.targets[IkId(0)] = scaled.host.targets[IkId(0)] = target;
    }
    runSideBySide(dice, plain, scaled, [&] {
      RC_ASSERT(glm::distance(plain.host.position, scaled.host.position) < 0.001);
      RC_ASSERT(furthest(plain.places(), scaled.places()) < 0.01f);
    });
  });
}

TEST(Truths, EveryOpenHasItsClose) {
  int opened = 0;
  forAllSeeds(60, [&](Dice& dice) {
    Scene scene(dice);
    scene.machine.parameters[0].smoothing = dice.among({0.0, 0.3});
    scene.machine.transitions.push_back({.mode = "end", .tween = 0, .actions = {spec::Merge{}}});
    Puppet puppet(scene.build(1));
    const Recorder heard(puppet);
    for (int round = 0; round < 150; ++round) {
      steer(dice, puppet);
      if (dice.oneIn(8)) puppet.seek(dice.shorterThan(1s), MachineId(0));
      puppet.advance(dice.shorterThan(200ms));
    }
    puppet.setMode("end");
    // An animation that the host plays may have the same window open as the machine beneath it.
    std::map<std::pair<MachineId, std::string_view>, int> open;
    for (const Event& event : heard.events) {
      if (event.kind == EventKind::Open) RC_ASSERT(++open[std::pair(event.machine, event.name)] <= 2);
      if (event.kind == EventKind::Close) RC_ASSERT(--open[std::pair(event.machine, event.name)] >= 0);
      opened += event.kind == EventKind::Open ? 1 : 0;
    }
    for (const auto& [window, count] : open) RC_ASSERT(count == 0);
  });
  EXPECT_GT(opened, 2000);
}

TEST(Truths, FootstepsAlternateAndASharedMarkerComesOnceACycleUnderAnySweep) {
  forAllSeeds(100, [](Dice& dice) {
    Scene scene(dice);
    scene.machine.states[0].sequence[0] =
        spec::PlayAnimation{dice.among({"line", "plane", "nested"}), dice.among({1.0, 1.0, -1.0})};
    for (const std::size_t axis : {0U, 1U})
      scene.machine.parameters[axis].smoothing = dice.among({0.0, 0.05, 0.4});
    Puppet puppet(scene.build(1));
    const Recorder heard(puppet);
    const auto longestStep = dice.among<Ticks>({20ms, 300ms});
    while (puppet.time() < 20s) {
      const char* const axis = dice.among({"x", "y"});
      puppet.setParameter(axis, dice.oneIn(2) ? dice.among({0.0f, 1.0f, 2.0f}) : dice.between(-0.5f, 2.5f));
      puppet.advance(dice.oneIn(4) ? Ticks(100ms) - puppet.time() % 100ms : dice.shorterThan(longestStep));
    }
    std::string_view foot;
    int steps = 0;
    int breaths = 0;
    for (const Event& event : heard.events) {
      breaths += event.name == "breath" ? 1 : 0;
      if (event.name != "footstep") continue;
      RC_ASSERT(std::exchange(foot, event.data) != event.data);
      RC_ASSERT(std::abs(++steps - 2 * breaths) <= 4);
    }
    RC_ASSERT(steps >= 24 && steps <= 60);  // A cycle lasts from 0.7 to 1.63 s.
  });
}

}  // namespace
}  // namespace qam::test
