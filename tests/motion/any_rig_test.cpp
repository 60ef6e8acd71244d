// Rules that must hold whatever a rig's axes, scale and saved pose are.

#include "motion/ranger.hpp"
#include "motion/stick_figure.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

spec::Machine playingOnce(const std::string& animation) {
  return {
      .name = "body", .start = "A", .states = {{.name = "A", .sequence = {spec::PlayAnimation{animation}}}}};
}

Posture wave(float t) {
  return {{0.1f * t, 1, 0},
          {{"chest", turn(kY, 30 * t)}, {"arm.l", turn(kZ, 60 * t)}, {"elbow.l", turn(kY, -50 * t)}}};
}

class AnyRig : public testing::TestWithParam<std::uint64_t> {
 protected:
  /// The heading after each tenth of a clip.
  static std::vector<float> headingsOf(const std::function<Posture(float)>& postureAt) {
    StickFigure figure(GetParam());
    figure.addClip("move", postureAt);
    Puppet puppet(unwrap(buildPuppet(playingOnce("move"), {}, figure.description, {.rootMotion = {"hips"}})));
    std::vector<float> degrees;
    for (float sum = 0; degrees.size() < 10; degrees.push_back(sum)) {
      puppet.advance(0.1);
      sum += glm::degrees(puppet.rootMotion().yaw);
    }
    return degrees;
  }
};

TEST_P(AnyRig, AMirrorIsExactWhateverPoseTheFileWasSavedIn) {
  for (const Posture& rest :
       {Posture{}, Posture{.turns = {{"arm.l", turn(kZ, 40)}, {"elbow.r", turn(kY, 30)}}},
        Posture{{0.05, 0.9, 0}, {{"hips", turn({0, 1, 0.3}, 25)}}}}) {
    StickFigure figure(GetParam(), rest);
    figure.addClip("wave", wave);
    Puppet puppet(
        unwrap(buildPuppet(playingOnce("other"), {.mirrors = {{"other", "wave"}}}, figure.description, {})));
    puppet.advance(0.5);
    EXPECT_THAT(at(puppet, "hand.r"),
                isNear(StickFigure::placeOf("hand.l", wave(0.5f)) * glm::vec3(-1, 1, 1), 0.002f));
  }
}

TEST(Mirrors, OfASplineKeepAFineTolerance) {
  // Out along x and up, and back, as 4 t (1 - t).
  const glm::vec4 zero(0);
  const spec::Model ball{.joints = {{"ball"}},
                         .clips = {{"hop",
                                    1,
                                    {{.joint = JointId(0),
                                      .interpolation = spec::Interpolation::CubicSpline,
                                      .times = {0, 1},
                                      .values = {zero, zero, {4, 4, 0, 0}, {-4, -4, 0, 0}, zero, zero}}}}}};
  Puppet puppet(unwrap(buildPuppet(playingOnce("other"), {.mirrors = {{"other", "hop"}}}, ball, {0.00002})));
  for (int i = 1; i < 97; ++i) {
    puppet.advance(1.0 / 97);
    const float t = static_cast<float>(i) / 97;
    ASSERT_THAT(at(puppet, "ball"), isNear(4 * t * (1 - t) * glm::vec3(-1, 1, 0), 0.00002f)) << t;
  }
}

/// Two arms of a shoulder, an elbow and a hand. The right is the left's reflection.
spec::Model twoArms(const Transform& shoulder, const Transform& elbow) {
  const auto reflected = [](Transform left) {
    left.translation.x *= -1;
    left.rotation = {left.rotation.w, left.rotation.x, -left.rotation.y, -left.rotation.z};
    return left;
  };
  const Transform hand{kX};
  return {.joints = {{"arm.l", {}, shoulder},
                     {"elbow.l", JointId(0), elbow},
                     {"hand.l", JointId(1), hand},
                     {"arm.r", {}, reflected(shoulder)},
                     {"elbow.r", JointId(3), reflected(elbow)},
                     {"hand.r", JointId(4), reflected(hand)}}};
}

void expectHandsToMirror(spec::Model model, const spec::Channel& channel) {
  model.clips = {{"own", 1, {channel}}};
  const auto handOf = [&](const char* animation, const char* hand) {
    Puppet puppet(unwrap(buildPuppet(playingOnce(animation), {.mirrors = {{"other", "own"}}}, model, {})));
    puppet.advance(0.9);
    return at(puppet, hand);
  };
  EXPECT_THAT(handOf("other", "hand.r"), isNear(handOf("own", "hand.l") * glm::vec3(-1, 1, 1), 0.002f));
}

TEST(Mirrors, CarryKeysThroughUnevenAndNegativeScales) {
  using enum spec::Channel::Property;
  const spec::Model squashed = twoArms({kX, {1, 0, 0, 0}, {1, 2, 0.7f}}, {kX, turn({0, 1, 1}, 40)});
  expectHandsToMirror(squashed, {.property = Translation,
                                 .joint = JointId(2),
                                 .times = {0, 1},
                                 .values = {{1, 0, 0, 0}, {1, 0.5f, 0.3f, 0}}});
  expectHandsToMirror(squashed, {.property = Rotation,
                                 .joint = JointId(1),
                                 .times = {0, 1},
                                 .values = {{0, 0, 0, 1}, {0.6f, 0, 0.6f, 0.53f}}});

  // The right arm is a copy of the left, under a scale that flips it.
  spec::Model flipped = twoArms({kX}, {kX});
  flipped.joints[3].rest.scale.x = -1;
  flipped.joints[4].rest.translation = flipped.joints[5].rest.translation = kX;
  expectHandsToMirror(
      flipped,
      {.property = Scale, .joint = JointId(0), .times = {0, 1}, .values = {glm::vec4(1), {1.5f, 1, 1, 0}}});
}

TEST(Mirrors, WarnOfAModelWithNoEvenPose) {
  spec::Model model = twoArms({kX}, {kX});
  model.clips = {{"own", 1}};
  const auto warnings = [&] {
    return toText(
        buildPuppet(playingOnce("other"), {.mirrors = {{"other", "own"}}}, model, {}).diagnostics());
  };
  EXPECT_EQ(warnings(), "");
  model.joints[0].rest.rotation = turn(kZ, 60);
  EXPECT_THAT(warnings(), testing::HasSubstr("its mirrors will be askew"));
}

TEST_P(AnyRig, AMirrorStaysWithAnArmatureThatStandsToOneSideOfItsSkin) {
  StickFigure figure(GetParam());
  figure.addClip("wave", wave);
  figure.description.joints[0].rest.translation = 5.0f * kX;
  Puppet puppet(
      unwrap(buildPuppet(playingOnce("other"), {.mirrors = {{"other", "wave"}}}, figure.description, {})));
  puppet.advance(0.5);
  EXPECT_THAT(at(puppet, "hips"), isNear({4.95, 1, 0}, 0.002f));
}

TEST_P(AnyRig, AMirrorOfAClipThatWasGivenTravelGoesTheOtherWay) {
  StickFigure figure(GetParam());
  figure.addClip("march", [](float) { return Posture{}; });
  const spec::Puppet mirrors{.animations = {{.name = "side", .clip = "march"}},
                             .mirrors = {{"other", "side"}, {"again", "other"}}};
  for (const auto& [animation, x] : {std::pair{"other", -0.5f}, {"again", 0.5f}}) {
    Puppet puppet(unwrap(buildPuppet(playingOnce(animation), mirrors, figure.description,
                                     {.rootMotion = {.joint = "hips", .travels = {{"march", {1, 0, 2}}}}})));
    puppet.advance(0.5);
    EXPECT_THAT(puppet.rootMotion().translation, isNear({x, 0, 1}));
  }
}

TEST_P(AnyRig, ASocketIsPlacedInMetres) {
  StickFigure figure(GetParam());
  figure.addClip("wave", wave);
  const spec::Puppet sockets{.sockets = {{"grip", "hand.r", {0, 0.3, 0.4}}, {"tip", "grip", {0.2, 0, 0}}}};
  const Puppet puppet(unwrap(buildPuppet(playingOnce("wave"), sockets, figure.description, {})));
  EXPECT_NEAR(glm::distance(at(puppet, "grip"), at(puppet, "hand.r")), 0.5f, 1e-4f);
  EXPECT_NEAR(glm::distance(at(puppet, "tip"), at(puppet, "grip")), 0.2f, 1e-4f);
}

TEST_P(AnyRig, ARollAFlipAndACartwheelHaveNoHeading) {
  for (const glm::vec3 axis : {kX, -kX, kZ, glm::vec3(1, 0.05, 0.1), glm::vec3(0.1, -0.05, 1)}) {
    EXPECT_THAT(headingsOf([=](float t) { return Posture{{0, 1, 2 * t}, {{"hips", turn(axis, 360 * t)}}}; }),
                testing::Each(testing::FloatNear(0, 1)));
  }
}

TEST_P(AnyRig, ATurnCountsInFullAlsoWhileTheBodyRolls) {
  for (const auto& [yaw, pitch] : {std::pair{450.0f, 0.0f}, {90.0f, 360.0f}, {-90.0f, 360.0f}}) {
    const std::vector<float> headings = headingsOf([yaw, pitch](float t) {
      return Posture{.turns = {{"hips", turn(kY, yaw * t) * turn(kX, pitch * t)}}};
    });
    for (std::size_t i = 0; i < headings.size(); ++i)
      EXPECT_NEAR(headings[i], yaw * static_cast<float>(i + 1) / 10, 1);
  }
}

/// It turns by a quarter about its own y.
Result<PuppetAsset> turningUnder(glm::vec3 scale) {
  StickFigure figure(0);
  figure.addClip("turn", [](float t) { return Posture{.turns = {{"hips", turn(kY, 90 * t)}}}; });
  figure.description.joints[0].rest.scale = scale;
  return buildPuppet(playingOnce("turn"), {}, figure.description, {.rootMotion = {"hips"}});
}

TEST(Headings, GoTheOtherWayUnderAScaleThatFlipsTheGround) {
  for (const glm::vec3 scale :
       {glm::vec3(-1, 1, 1), {1, -1, 1}, {1, 1, -1}, {-1, -1, 1}, {-1, 1, -1}, {-1, -1, -1}}) {
    Puppet puppet(unwrap(turningUnder(scale)));
    puppet.advance(0.5);
    EXPECT_NEAR(glm::degrees(puppet.rootMotion().yaw), 45 * scale.x * scale.z, 0.1f);
  }
}

TEST(Headings, WarnOfAScaleThatIsUnevenOverTheGround) {
  EXPECT_EQ(toText(turningUnder({1, 1.2f, 1}).diagnostics()), "");
  EXPECT_THAT(toText(turningUnder({1, 1, 1.2f}).diagnostics()),
              testing::HasSubstr("turns under an uneven scale"));
}

TEST_P(AnyRig, ASeamIsNoVelocityInAnInertialTween) {
  StickFigure figure(GetParam());
  figure.addClip("seam", [](float t) { return Posture{{0, 1 + 0.003f * t, 0}}; });
  figure.addClip("idle", [](float) { return Posture{}; });
  for (const double speed : {1.0, -1.0}) {
    spec::Machine machine = playingOnce("idle");
    machine.start = "Loop";
    machine.states.push_back(
        {.name = "Loop",
         .sequence = {spec::PlayAnimation{"seam", speed}, spec::Loop{}},
         .transitions = {{.mode = "stop", .tween = 0.3, .to = "A", .ease = spec::Ease::Inertial}}});
    const PuppetAsset asset = unwrap(buildPuppet(machine, {}, figure.description, {}));
    for (const double time : {0.9995, 1.0}) {
      Puppet puppet(asset);
      puppet.advance(time);
      ASSERT_EQ(puppet.setMode("stop").outcome, Outcome::Accepted);
      for (int step = 0; step < 10; ++step) {
        puppet.advance(0.03);
        EXPECT_NEAR(at(puppet, "hips").y, 1, 0.004f) << time;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, AnyRig, testing::Values(1, 2, 3));

const char* const kTwoClips = "<animation name='walk' duration='1'/><animation name='run' duration='0.5'/>";

TEST(Fallbacks, CanLeadToABlend) {
  Puppet puppet(unwrap(tryAsset(
      "<parameter name='v' value='0.5'/><fallback animation='limp' use='hobble'/>"
      "<fallback animation='hobble' use='move'/>" +
          looping("A", "limp"),
      kTwoClips +
          std::string(
              "<blend name='move' x='v'><point animation='walk'/><point animation='run' x='1'/></blend>"))));
  puppet.advance(0.3);
  EXPECT_FLOAT_EQ(puppet.segments()[0].progress, 0.3f / 0.75f);
}

}  // namespace
}  // namespace qam::test
