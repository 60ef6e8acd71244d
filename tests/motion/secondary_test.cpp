// Springs and locked feet, which remember the last pose.

#include "motion/figure_asset.hpp"
#include "support/health.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;

constexpr Ticks kFrame{kTicksPerSecond / 60};
const glm::quat kUnturned(1, 0, 0, 0);

void runPosed(Puppet& puppet, int frames) {
  for (int i = 0; i < frames; ++i) {
    puppet.advance(kFrame);
    poseOf(puppet);
  }
}

TEST(Springs, HangWhereStiffnessBalancesGravityFromTheFirstPose) {
  // The pull towards the level, across the bone, is stiffness times length times the sine of its droop.
  const float droop = std::atan(10 / (100 * 0.2f));
  for (const std::uint64_t seed : {2U, 3U}) {
    const Puppet puppet =
        figureWith(looping("A", "still"), "<spring joint='tail2' stiffness='100' gravity='10'/>", seed);
    EXPECT_THAT(at(puppet, "tail3") - at(puppet, "tail2"),
                isNear({0, -0.2f * std::sin(droop), -0.2f * std::cos(droop)}, 0.003f));
  }
}

TEST(Springs, TrailInTheWindOfRootMotionOrOfThePlaceThatTheHostGives) {
  const std::string spring = "<spring joint='elbow.l' stiffness='200' damping='4' gravity='0'/>";
  Puppet carried = figureWith(looping("A", "dash"), spring);
  Puppet placed = figureWith(looping("A", "still"), spring);
  for (int frame = 1; frame <= 240; ++frame) {
    runPosed(carried, 1);
    placed.advance(kFrame);
    placed.setPlace({1e7 + 3 * frame / 60.0, 0, 0}, turn(kY, 90));
    poseOf(placed);
  }
  const float lag = std::atan(4 * 3 / (200 * 0.3f));
  EXPECT_THAT(at(carried, "hand.l"), isNear(at(placed, "hand.l")));
  EXPECT_NEAR(at(carried, "hand.l").z, -0.3f * std::sin(lag), 0.025f);
  EXPECT_LT(at(carried, "hand.l").z, -0.04f);
}

TEST(Springs, StayOutOfSpheresAndCapsules) {
  const std::string limp = "<spring joint='tail1' stiffness='0' radius='0.02'/>";
  EXPECT_THAT(at(figureWith(looping("A", "still"), limp), "tail3"), isNear({0, 0.6f, -0.1f}, 0.05f));
  for (const char* collider : {"joint='hips' radius='0.25'", "joint='hips' to='knee.l' radius='0.25'"}) {
    const Puppet puppet = figureWith(looping("A", "still"), limp + "<collider " + collider + "/>");
    EXPECT_GT(glm::distance(at(puppet, "tail2"), kY), 0.268f) << collider;
    EXPECT_NEAR(glm::distance(at(puppet, "tail2"), at(puppet, "tail1")), 0.2f, 1e-4f);
  }
}

TEST(Springs, StayOutOfOnlyTheGroupsThatTheyAvoid) {
  const auto tipAvoiding = [](const std::string& groups) {
    return at(figureWith(looping("A", "still"), "<spring joint='tail1' stiffness='0' avoids='" + groups +
                                                    "'/><collider joint='hips' radius='0.25' group='body'/>"
                                                    "<collider joint='knee.l' radius='0.01' group='legs'/>"),
              "tail2");
  };
  EXPECT_GT(glm::distance(tipAvoiding("legs  body"), kY), 0.249f);
  EXPECT_LT(glm::distance(tipAvoiding("legs"), kY), 0.24f);
  EXPECT_LT(glm::distance(tipAvoiding("none"), kY), 0.24f);
}

TEST(Springs, SurviveATeleportAPauseAndALongStep) {
  Puppet puppet = figureWith(looping("A", "still"), "<spring joint='tail1'/>");
  runPosed(puppet, 120);
  const glm::vec3 hanging = at(puppet, "tail3");
  puppet.advance(kFrame);
  puppet.setPlace({5000, 20, -300}, turn(kY, 170));
  EXPECT_THAT(at(puppet, "tail3"), isNear(hanging));
  runPosed(puppet, 5);
  EXPECT_THAT(at(puppet, "tail3"), isNear(hanging));

  puppet.advance(kFrame);
  puppet.setPlace({5000.1, 20, -300}, turn(kY, 170));
  const glm::vec3 swinging = at(puppet, "tail3");
  EXPECT_GT(glm::distance(swinging, hanging), 0.02f);
  puppet.setSpeed(0);
  runPosed(puppet, 30);
  EXPECT_EQ(at(puppet, "tail3"), swinging);

  puppet.setSpeed(1);
  puppet.advance(5s);
  EXPECT_THAT(at(puppet, "tail3"), isNear(hanging, 0.01f));
}

TEST(Springs, OfARunnerTakeNoNoticeOfATeleport) {
  Puppet runner = figureWith(looping("A", "still"), "<spring joint='tail1'/>");
  Puppet teleported(runner.asset());
  for (int frame = 0; frame < 40; ++frame) {
    runner.advance(kFrame);
    teleported.advance(kFrame);
    runner.setPlace({0, 0, 0.05 * frame}, turn(kY, 0));
    teleported.setPlace({frame < 30 ? 0 : 100, 0, 0.05 * frame}, turn(kY, 0));
    ASSERT_THAT(at(teleported, "tail3"), isNear(at(runner, "tail3"))) << frame;
  }
}

TEST(Springs, DoNotChangeWhileThePuppetIsNotPosedAndRepeatAfterARestore) {
  Puppet puppet = figureWith(looping("A", "spin"), "<spring joint='arm.l'/>");
  runPosed(puppet, 20);
  Puppet twin(puppet.asset());
  ASSERT_TRUE(twin.restore(unwrap(decodeSnapshot(twin.asset(), encodeSnapshot(snapshotOf(puppet))))));
  runPosed(puppet, 10);
  for (int i = 0; i < 10; ++i) {
    twin.advance(kFrame);
    // However often it is posed at one tick.
    for (int again = 0; again < 3; ++again) poseOf(twin);
  }
  EXPECT_EQ(snapshotOf(twin), snapshotOf(puppet));

  Puppet unposed(puppet.asset());
  unposed.advance(puppet.time());
  EXPECT_EQ(snapshotOf(unposed).checksum(), snapshotOf(puppet).checksum());
}

const std::string kLocks =
    "<ik name='l' kind='foot' joint='foot.l' lock='left'/><ik name='r' kind='foot' joint='foot.r' "
    "lock='right'/>";

TEST(FootLocks, HoldAFootFromItsFootstepToItsLift) {
  for (const std::uint64_t seed : {2U, 3U}) {
    // The body glides at 0.3 m/s while its legs do nothing.
    Puppet puppet = figureWith("<state name='A'><playAnimation animation='dash'/></state>",
                               "<animation name='dash' duration='10'><marker name='footstep' time='0.01' "
                               "data='left'/><marker name='lift' time='0.06' data='left'/>"
                               "<marker name='footstep' time='0.9' data='right'/><marker name='lift' "
                               "time='0.95' data='right'/></animation>" +
                                   kLocks,
                               seed);
    runPosed(puppet, 12);
    const glm::vec3 landed = at(puppet, "foot.l");
    runPosed(puppet, 20);
    EXPECT_THAT(at(puppet, "foot.l"), isNear(landed - glm::vec3(0, 0, 0.1f)));
    EXPECT_THAT(at(puppet, "foot.r"), isNear({-0.1f, 0.1f, 0}));
    runPosed(puppet, 20);
    EXPECT_THAT(at(puppet, "foot.l"), isNear({0.1f, 0.1f, 0}));
  }
}

TEST(FootLocks, StepOneAtATimeAfterACharacterThatTurnsOnTheSpot) {
  Puppet puppet = figureWith(looping("A", "still"), "<animation name='still' standing='true'/>" +
                                                        withSteps("dash", 0, 0.5) + kLocks);
  std::array<glm::vec3, 2> last{at(puppet, "foot.l"), at(puppet, "foot.r")};
  int stepping = 0;
  int movedBefore = 0;
  for (int frame = 1; frame <= 240; ++frame) {
    const glm::quat heading = turn(kY, static_cast<float>(frame));
    puppet.advance(kFrame);
    puppet.setPlace({}, heading);
    const std::array now{heading * at(puppet, "foot.l"), heading * at(puppet, "foot.r")};
    int moving = 0;
    for (std::size_t i = 0; i < 2; ++i) moving += glm::distance(now[i], last[i]) > 1e-4f ? 1 : 0;
    // One may start its step in the frame in which the other ends its own.
    ASSERT_LT(moving + std::exchange(movedBefore, moving), 4) << frame;
    stepping += moving;
    last = now;
    ASSERT_LT(glm::distance(at(puppet, "foot.l"), {0.1f, 0.1f, 0}), 0.13f);
  }
  EXPECT_THAT(stepping, testing::AllOf(testing::Gt(50), testing::Lt(180)));
}

}  // namespace
}  // namespace qam::test
