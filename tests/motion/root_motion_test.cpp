#include <cmath>

#include <glm/gtc/constants.hpp>

#include <qam/baked.hpp>

#include "motion/ranger.hpp"
#include "support/files.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

constexpr double kCycle = 0.9;
constexpr float kRadius = 2;

/// Its hips lurch 1.5 m ahead in "straight", and go a quarter of the way round a circle in "arc".
Model traveller() {
  using enum spec::Channel::Property;
  spec::Model model{.joints = {{"root"}, {"hips", JointId(0), {.translation = {0, 1, 0}}}}};
  model.clips.push_back({"straight",
                         kCycle,
                         {{.joint = JointId(1),
                           .times = {0, 0.2f, 0.9f},
                           .values = {{0, 1, 0, 0}, {0.1, 1.1, 1, 0}, {0, 1, 1.5, 0}}}}});
  spec::Channel places{.property = Translation, .joint = JointId(1)};
  spec::Channel turns{.property = Rotation, .joint = JointId(1)};
  for (int key = 0; key <= 27; ++key) {
    const float yaw = glm::half_pi<float>() * static_cast<float>(key) / 27;
    places.times.push_back(static_cast<float>(kCycle * key / 27));
    places.values.emplace_back(kRadius * (1 - std::cos(yaw)), 1, kRadius * std::sin(yaw), 0);
    turns.values.emplace_back(0, std::sin(yaw / 2), 0, std::cos(yaw / 2));
  }
  turns.times = places.times;
  model.clips.push_back({"arc", kCycle, {places, turns}});
  return unwrap(buildModel(model, {.rootMotion = {.joint = "hips"}}));
}

Puppet playing(const char* clip, double speed = 1) {
  const spec::Machine machine{
      .name = "body",
      .start = "A",
      .states = {{.name = "A", .sequence = {spec::PlayAnimation{clip, speed}, spec::Loop{}}}}};
  return Puppet(unwrap(buildPuppet(machine, {}, traveller())));
}

/// Where a host that adds up the steps has the puppet.
glm::vec3 placeAfter(Puppet puppet, double seconds, int framesPerSecond) {
  glm::dvec3 place{0};
  double yaw = 0;
  for (const Ticks end = toTicks(seconds).value(); puppet.time() < end;) {
    puppet.advance(std::min(Ticks{kTicksPerSecond / framesPerSecond}, end - puppet.time()));
    place += glm::angleAxis(yaw, glm::dvec3(0, 1, 0)) * glm::dvec3(puppet.rootMotion().translation);
    yaw += puppet.rootMotion().yaw;
  }
  return place;
}

TEST(RootMotion, OverAHundredCyclesIsTheClipsOwnAtAnyFrameRate) {
  for (const int rate : {7, 60, 240}) {
    SCOPED_TRACE(rate);
    EXPECT_THAT(placeAfter(playing("straight"), 100 * kCycle, rate), isNear({0, 0, 150}, 0.001f));
    EXPECT_THAT(placeAfter(playing("straight", -1), 100 * kCycle, rate), isNear({0, 0, -150}, 0.001f));
    EXPECT_THAT(placeAfter(playing("arc"), 101 * kCycle, rate), isNear({kRadius, 0, kRadius}, 0.001f));
    EXPECT_THAT(placeAfter(playing("arc", -1), 101 * kCycle, rate), isNear({kRadius, 0, -kRadius}, 0.001f));
  }
}

constexpr float kSpin = 6;  // Radians a second.

/// It stands at `hips`, with a hand a metre ahead, and spins for the second after `start`.
PuppetAsset dancer(glm::vec3 hips, float start = 0, double tolerance = 0.001) {
  spec::Channel turns{.property = spec::Channel::Property::Rotation, .joint = JointId(1)};
  for (int key = 0; key <= 32; ++key) {
    const float yaw = kSpin * (turns.times.emplace_back(start + static_cast<float>(key) / 32) - start);
    turns.values.emplace_back(0, std::sin(yaw / 2), 0, std::cos(yaw / 2));
  }
  const spec::Model model{
      .joints = {{"root"}, {"hips", JointId(0), {hips}}, {"hand", JointId(1), {{0, 0, 1}}}},
      .clips = {{"spin", start + 1, {turns}}}};
  const spec::Machine machine{
      .name = "body", .start = "A", .states = {{.name = "A", .sequence = {spec::PlayAnimation{"spin"}}}}};
  return unwrap(buildPuppet(machine, {}, model, {tolerance, {.joint = "hips"}}));
}

void expectHandToCircle(const PuppetAsset& asset, glm::vec3 hips, double start = 0, float within = 0.001f) {
  for (int i = 1; i < 97; ++i) {
    const float time = static_cast<float>(i) / 97;
    Puppet puppet(asset);
    puppet.advance(start + time);
    const auto [travel, yaw] = puppet.rootMotion();
    const glm::vec3 hand =
        travel + glm::angleAxis(yaw, glm::vec3(0, 1, 0)) * placeOf(asset.model(), poseOf(puppet), "hand");
    ASSERT_THAT(hand, isNear(hips + glm::vec3(std::sin(kSpin * time), 0, std::cos(kSpin * time)), within))
        << time;
  }
}

TEST(RootMotion, AndThePoseTogetherKeepTheToleranceInASpinAwayFromTheOrigin) {
  expectHandToCircle(dancer({3, 1, 0}), {3, 1, 0});
  expectHandToCircle(unwrap(loadBakedPuppet(bakePuppet(dancer({3, 1, -2})))), {3, 1, -2});
}

TEST(RootMotion, OfAStoredSpinTurnsAboutTheHips) {
  expectHandToCircle(unwrap(loadBakedPuppet(readBytes(sourcePath("tests/stored/spin-2.qamb")))), {3, 1, -2});
}

TEST(RootMotion, TakesNoMoreRoomForASpinAwayFromTheOrigin) {
  EXPECT_LE(dancer({3, 1, -2}).model().clips()[0].bytes, dancer({0, 1, 0}).model().clips()[0].bytes);
}

TEST(RootMotion, IsOnTimeLateInALongClip) {
  // A float of about 1000 s is up to 30 microseconds off, in which the hand moves 0.18 mm.
  expectHandToCircle(dancer({0, 1, 0}, 1000, 0.0001), {0, 1, 0}, 1000, 0.0001f);
}

TEST(RootMotion, IsWholeOverOneLongStep) {
  Puppet puppet = playing("straight");
  puppet.advance(10 * kCycle + 0.2);
  EXPECT_THAT(puppet.rootMotion().translation, isNear({0.1, 0, 16}));
}

TEST(RootMotion, LeavesThePoseInPlaceWithItsHeight) {
  Puppet puppet = playing("straight");
  puppet.advance(0.2);
  EXPECT_THAT(placeOf(puppet.asset().model(), poseOf(puppet), "hips"), isNear({0, 1.1, 0}));
}

TEST(RootMotion, IsBlendedWithThePose) {
  const PuppetAsset asset =
      ranger(looping("A", "idle", "<transition mode='go' tween='1' to='B'/>") + looping("B", "walk"),
             "<rootMotion joint='root'><travel clip='walk' z='1.25'/></rootMotion>");
  for (const int rate : {7, 60, 240}) {
    Puppet puppet(asset);
    puppet.advance(0.0);
    puppet.setMode("go");
    EXPECT_THAT(placeAfter(std::move(puppet), 2, rate), isNear({0, 0, 1.25 * 1.5}));
  }
}

}  // namespace
}  // namespace qam::test
