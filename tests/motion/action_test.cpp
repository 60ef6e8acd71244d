// Blends of any playable, root motion by clip, windows to wait for, curves, and what the host plays.

#include <qam/baked.hpp>

#include "motion/figure_asset.hpp"
#include "support/health.hpp"
#include "support/posing.hpp"
#include "support/property.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

const std::string kArms = "<machine name='arms' start='S'><binding><add markup='chest'/></binding>" +
                          looping("S", "still") + "</machine>";

TEST(VelocityBlends, TravelAtTheirParametersAnywhereInsideTheirPoints) {
  forAllSeeds(20, [](Dice& dice) {
    StickFigure figure(1);
    spec::BlendSpace blend{.name = "move", .x = "x", .y = "z", .pace = spec::BlendSpace::Pace::Velocity};
    spec::Puppet puppet;
    // A grid has many points on one circle, and any other set has none.
    const float jitter = dice.among({0.0f, 0.9f});
    for (std::size_t i = 0; i < 9; ++i) {
      const glm::vec3 velocity{2 * static_cast<float>(i % 3) - 2 + dice.between(-jitter, jitter), 0,
                               2 * static_cast<float>(i - i % 3) / 3 - 2 + dice.between(-jitter, jitter)};
      const float tooFast = dice.between(0.8f, 1.3f);
      figure.addClip(numbered("c", i), [=](float t) { return Posture{kY + tooFast * velocity * t}; });
      puppet.animations.push_back({.name = numbered("c", i), .duration = dice.between(0.5f, 2)});
      blend.points.push_back({numbered("c", i), velocity.x, velocity.z});
    }
    puppet.blends = {blend};
    const spec::Machine machine{
        .name = "m",
        .start = "A",
        .parameters = {{"x"}, {"z"}},
        .states = {{.name = "A", .sequence = {spec::PlayAnimation{"move"}, spec::Loop{}}}}};
    Puppet walker(unwrap(buildPuppet(machine, puppet, figure.description, {.rootMotion = {"hips"}})));
    for (int i = 0; i < 30; ++i) {
      const glm::vec3 asked{dice.between(-1.1f, 1.1f), 0, dice.between(-1.1f, 1.1f)};
      walker.setParameter("x", asked.x);
      walker.setParameter("z", asked.z);
      walker.advance(1.0);
      RC_ASSERT(glm::distance(walker.rootMotion().translation, asked) < 0.005f);
    }
  });
}

TEST(VelocityBlends, TimeTheClipsOfABlendAtAPoint) {
  for (const double style : {0.0, 0.4, 1.0}) {
    Puppet puppet = figureWith(
        "<parameter name='v' value='2'/><parameter name='style'/>" + looping("A", "move"),
        "<animation name='slow' clip='dash' to='0.5' duration='2'/>"
        "<blend name='gait' x='style'><point animation='slow'/><point animation='dash' x='1'/></blend>"
        "<blend name='move' x='v' pace='velocity'><point animation='still'/><point animation='gait' "
        "x='2'/></blend>");
    puppet.setParameter("style", style);
    puppet.advance(5.0);
    EXPECT_THAT(puppet.rootMotion().translation, isNear({0, 0, 10}, 0.01f)) << style;
  }
}

TEST(VelocityBlends, WarnOfAPointThatCannotHaveItsVelocity) {
  const auto warningsOf = [](const std::string& y, const std::string& point) {
    return toText(tryFigure("<parameter name='p'/>" + looping("A", "b"),
                            "<blend name='b' x='p' " + y + " pace='velocity'><point " + point + "/></blend>")
                      .diagnostics());
  };
  using testing::HasSubstr;
  EXPECT_THAT(warningsOf("", "animation='dash'"), HasSubstr("f:2: warning: the point \"dash\" is at rest"));
  EXPECT_THAT(warningsOf("", "animation='still' x='1'"), HasSubstr("but it does not travel"));
  EXPECT_THAT(warningsOf("", "animation='dash' x='-1'"), HasSubstr("in the direction of its velocity"));
  EXPECT_THAT(warningsOf("y='p'", "animation='dash' x='1'"), HasSubstr("in the direction of its velocity"));
  EXPECT_EQ(warningsOf("", "animation='dash' x='-1' speed='-1'"), "");
  EXPECT_EQ(warningsOf("y='p'", "animation='dash' y='1'"), "");
}

TEST(BlendPoints, CanBePartsOfClipsAtAnySpeedAndGoRoundWithinThem) {
  Puppet puppet = figureWith("<parameter name='p'/>" + looping("A", "move"),
                             "<animation name='part' clip='dash' from='0.25' to='0.75'/><blend name='move' "
                             "x='p'><point animation='part' speed='-2'/></blend>");
  puppet.advance(1.1);
  EXPECT_THAT(puppet.rootMotion().translation, isNear({0, 0, -6.6f}));
  EXPECT_EQ(puppet.asset().duration(puppet.asset().findAnimation("move")), 250ms);
}

TEST(Cycles, ThatTheirAuthorNamesGoRoundWithinTheirSegment) {
  Puppet puppet =
      figureWith("<state name='A'><playAnimation animation='part'/><transition tween='1' to='B'/></state>" +
                     looping("B", "still"),
                 "<animation name='part' clip='dash' from='0.5' to='0.9' cycle='true'/>");
  puppet.advance(2.0);
  EXPECT_THAT(puppet.rootMotion().translation, isNear({0, 0, 3 * (0.4f + 0.5f)}));
}

TEST(RootMotion, TakesTheNamedPartsAndLeavesTheRestInThePose) {
  for (const auto& [take, taken] : {std::pair("x y z yaw", glm::vec4(1, 2, 3, 90)),
                                    {"y", {0, 2, 0, 0}},
                                    {"z yaw", {0, 0, 3, 90}},
                                    {"", {0, 0, 0, 0}}}) {
    const Puppet original = figureWith(
        "<state name='A'><playAnimation animation='vault'/></state>",
        std::string("<rootMotion joint='hips'><travel clip='vault' take='") + take + "'/></rootMotion>");
    Puppet puppet(unwrap(loadBakedPuppet(bakePuppet(original.asset()))));
    puppet.advance(1.0);
    const auto [shift, yaw] = puppet.rootMotion();
    EXPECT_NEAR(glm::degrees(yaw), taken.w, 0.1) << take;
    if (taken.w == 0) {
      EXPECT_THAT(shift, isNear(taken)) << take;
    }
    EXPECT_THAT(shift + glm::angleAxis(yaw, kY) * at(puppet, "hand.l"),
                isNear(StickFigure::placeOf("hand.l", {{1, 3, 3}, {{"hips", turn(kY, 90)}}}), 0.003f))
        << take;
  }
}

TEST(RootMotion, OfASubMachineReplacesItsParentsByItsWeight) {
  Puppet puppet = figureWith(
      looping("A", "dash", "<transition mode='stop'><branch machine='act' tween='0.4'/></transition>") +
      "<machine name='act' start='S' rootMotion='true'>" + looping("S", "still") + "</machine>");
  puppet.setMode("stop");
  puppet.advance(1.0);
  EXPECT_THAT(puppet.rootMotion().translation, isNear({0, 0, 3 * 0.4f / 2}));
}

TEST(RootMotion, OfAnAdditiveSubMachineAddsToItsParents) {
  Puppet puppet =
      figureWith(looping("A", "dash", "<transition mode='push'><branch machine='act'/></transition>") +
                 "<machine name='act' start='S' blend='additive' rootMotion='true'>" + looping("S", "dash") +
                 "</machine>");
  puppet.setMode("push");
  puppet.advance(0.5);
  EXPECT_THAT(puppet.rootMotion().translation, isNear({0, 0, 3}));
}

TEST(AimOffsets, AddABlendsDifferenceFromTheirReference) {
  Puppet puppet = figureWith(
      "<parameter name='p' value='0.5'/><state name='A'><branch machine='aim'/><playAnimation "
      "animation='stoop'/></state>"
      "<machine name='aim' start='S' blend='additive' reference='still'>" +
          looping("S", "offset") + "</machine>",
      "<blend name='offset' x='p'><point animation='still'/><point animation='stoop' x='1'/></blend>");
  EXPECT_THAT(at(puppet, "hand.l"),
              isNear(StickFigure::placeOf("hand.l", {.turns = {{"chest", turn(kX, 90)}}})));
}

PuppetAsset waitingFor(const std::string& window, const std::string& transition) {
  return unwrap(tryAsset("<parameter name='p'/>" + looping("A", "a", transition) + looping("B", "b"),
                         "<animation name='a' duration='1'><window name='w' " + window +
                             "/></animation><animation name='b' duration='9'/>"));
}

TEST(Windows, LetATransitionWithNoTweenRunAlsoIfTheyHaveNoLength) {
  EXPECT_THAT(trace(waitingFor("from='0.5' to='0.5'", "<transition mode='go' during='w' to='B'/>"), 2,
                    {"0.1:mode=go"}, "0.5 "),
              ElementsAre("0.5 body open w", "0.5 body close w", "0.5 body state B", "0.5 body play b"));
}

TEST(Windows, HoldBackAConditionAndATransitionThatDoesNotMove) {
  const std::string window = "from='0.4' to='0.7'";
  const PuppetAsset automatic = waitingFor(
      window, "<transition tween='0.1' during='w' to='B'><when parameter='p' is='1'/></transition>");
  for (const auto& [set, entered] : {std::pair("0.1", "0.4"), {"0.5", "0.5"}, {"0.8", "1.4"}})
    EXPECT_THAT(trace(automatic, 2, {set + std::string(":param.p=1")}, "state B"),
                ElementsAre(entered + std::string(" body state B")));

  const PuppetAsset aside =
      waitingFor(window, "<transition mode='go' during='w'><event name='e'/></transition>");
  EXPECT_THAT(trace(aside, 2.5, {"0.1:mode=go", "1.8:mode=go"}, "event e"),
              ElementsAre("0.4 body event e", "2 body event e"));
  EXPECT_THAT(trace(aside, 2.5, {"0.8:mode=go"}, "2 body state"), ElementsAre("2 body state A"));
}

std::string curve(const std::string& animation, const std::string& name, const std::string& value) {
  return "<animation name='" + animation + "'><curve name='" + name + "'><key time='0' value='" + value +
         "'/></curve></animation>";
}

TEST(Curves, AreLeftAloneByASubMachineThatLacksThemAndAddedToByAnAdditiveOne) {
  const auto valueUnder = [](const std::string& attributes, const std::string& animation) {
    return figureWith(
               "<state name='A'><branch machine='top'/><playAnimation animation='still'/></state><machine "
               "name='top' start='S' " +
                   attributes + "><binding><add markup='chest'/></binding>" + looping("S", animation) +
                   "</machine>",
               curve("still", "c", "1") + curve("stoop", "c", "5"))
        .curve(CurveId(0));
  };
  EXPECT_EQ(valueUnder("", "spin"), 1);
  EXPECT_EQ(valueUnder("rootMotion='true'", "spin"), 0);
  EXPECT_EQ(valueUnder("", "stoop"), 5);
  EXPECT_EQ(valueUnder("blend='additive'", "stoop"), 6);
}

TEST(Curves, WorkWithNoModelAndEaseThroughAnInertialCut) {
  Puppet server(unwrap(tryAsset(looping("A", "a"),
                                "<animation name='a' duration='2'><curve name='c'><key time='0' "
                                "value='0'/><key time='2' value='8'/></curve></animation>")));
  server.advance(2.5);
  EXPECT_FLOAT_EQ(server.curve(server.asset().findCurve("c")), 2);

  Puppet puppet =
      figureWith(looping("A", "stoop", "<transition mode='go' tween='0.4' ease='inertial' to='B'/>") +
                     looping("B", "still"),
                 curve("stoop", "c", "4"));
  puppet.setMode("go");
  puppet.advance(0.2);
  EXPECT_FLOAT_EQ(puppet.curve(CurveId(0)), 2);
}

TEST(IkChain, BendsAtTheJointsThatItIsGivenAndTurnsItsEnd) {
  for (const std::uint64_t seed : {2U, 3U}) {
    const Puppet puppet =
        figureWith(looping("A", "still"), "<ik name='grip' joint='palm.l' middle='elbow.l'/>", seed);
    const IkTarget target{.ik = IkId(0), .position = {0.3f, 1.4f, 0.3f}, .rotation = turn({1, 2, 3}, 70)};
    const glm::mat4 palm =
        puppet.poseJoint(puppet.asset().model().findJoint("palm.l"), {{&target, 1}}).value();
    EXPECT_THAT(glm::vec3(palm[3]), isNear(target.position));
    EXPECT_THAT(glm::normalize(glm::vec3(palm[0])), isNear(turn({1, 2, 3}, 70) * kX));
    EXPECT_THAT(glm::normalize(glm::vec3(palm[1])), isNear(turn({1, 2, 3}, 70) * kY));
  }
}

TEST(IkChain, TakesItsWeightFromACurve) {
  const Puppet puppet =
      figureWith(looping("A", "still"),
                 curve("still", "c", "0.25") + "<ik name='grip' joint='hand.l' weightCurve='c'/>");
  const IkTarget target{.ik = IkId(0), .position = {0.4f, 1.6f, 0.4f}};
  EXPECT_THAT(
      glm::vec3(puppet.poseJoint(puppet.asset().model().findJoint("hand.l"), {{&target, 1}}).value()[3]),
      isNear({0.7f, 1.6f, 0.1f}));
}

TEST(Playing, ShowsOnOneBindingAndEndsWithAnEvent) {
  Puppet puppet = figureWith(looping("A", "dash") + kArms,
                             "<animation name='stoop'><window name='w' from='0.2' to='0.6'/></animation>");
  const MachineId arms = puppet.asset().findMachine("arms");
  puppet.advance(0.1);
  const Recorder heard(puppet);
  ASSERT_TRUE(puppet.play("stoop", {.machine = arms, .speed = 2}));
  puppet.advance(0.3);
  EXPECT_THAT(at(puppet, "hand.l"),
              isNear(StickFigure::placeOf("hand.l", {.turns = {{"chest", turn(kX, 60)}}})));
  EXPECT_THAT(puppet.rootMotion().translation, isNear({0, 0, 0.9f}));
  EXPECT_EQ(puppet.playing(arms).value().timeLeft, 200ms);
  puppet.advance(0.4);
  EXPECT_THAT(at(puppet, "hand.l"), isNear(StickFigure::placeOf("hand.l", {})));
  EXPECT_FALSE(puppet.playing(arms));
  EXPECT_THAT(heard.lines, ElementsAre("0.1 arms play stoop", "0.2 arms open w", "0.4 arms close w",
                                       "0.6 arms finished stoop"));
}

TEST(Playing, OnTheWholeBodyCarriesItAndHidesItsLayers) {
  Puppet puppet = figureWith(
      "<state name='A'><branch machine='aim'/><playAnimation animation='still'/></state>"
      "<machine name='aim' start='S' blend='modelSpace'>" +
      looping("S", "stoop") + "</machine>");
  puppet.play("dash", {.tweenIn = {}});
  puppet.advance(0.5);
  EXPECT_THAT(at(puppet, "hand.l"), isNear(StickFigure::placeOf("hand.l", {})));
  puppet.advance(1.0);
  EXPECT_THAT(puppet.rootMotion().translation, isNear({0, 0, 1.5f}));
}

TEST(Playing, IsInterruptedByAnotherOrByAStopAndSurvivesASnapshot) {
  Puppet first = figureWith(looping("A", "still"));
  first.play("stoop");
  first.advance(0.3);
  Puppet puppet(first.asset());
  ASSERT_TRUE(puppet.restore(unwrap(decodeSnapshot(puppet.asset(), encodeSnapshot(snapshotOf(first))))));
  const Recorder heard(puppet);
  const glm::vec3 stooping = at(puppet, "hand.l");
  puppet.play("stoop");
  puppet.advance(0.1);
  EXPECT_THAT(at(puppet, "hand.l"), isNear(stooping));
  puppet.stopPlaying();
  puppet.advance(2.0);
  EXPECT_THAT(heard.lines,
              testing::IsSupersetOf({"0.3 body interrupted stoop", "0.4 body interrupted stoop"}));
  EXPECT_THAT(heard.lines, testing::Not(testing::Contains(testing::HasSubstr("finished"))));
  EXPECT_FALSE(puppet.play("nothing") || puppet.play("stoop", {.speed = 0}) ||
               puppet.play("stoop", {.tweenIn = -1s}));
}

TEST(Playing, OneThatWasReplacedFadesAsTheNextComesAndDoesNotComeBack) {
  const Puppet start = figureWith(
      looping("A", "still") + "<machine name='arms'><binding><add markup='chest'/></binding></machine>",
      "<animation name='stoop'><curve name='c'><key time='0' value='8'/></curve></animation>");
  for (const MachineId machine : {kRootMachine, start.asset().findMachine("arms")}) {
    for (const double first : {0.3, 1.1}) {  // It is still playing, or is fading out.
      Puppet puppet(start.asset());
      puppet.play("stoop", {.machine = machine, .tweenOut = 100s});
      puppet.advance(first);
      puppet.play("still", {.machine = machine});
      puppet.advance(0.1);
      EXPECT_NEAR(puppet.curve(CurveId(0)), 4, 0.02);
      puppet.advance(0.1);
      puppet.stopPlaying(machine, 0s);
      EXPECT_EQ(puppet.curve(CurveId(0)), 0);
      EXPECT_THAT(at(puppet, "hand.l"), isNear(at(start, "hand.l")));
    }
  }
}

TEST(Segments, TellTheirDurationAndTheTimeLeft) {
  Puppet puppet = figureWith("<state name='A'><playAnimation animation='dash' speed='0.5'/></state>");
  puppet.advance(0.5);
  EXPECT_EQ(puppet.segments()[0].duration, 2s);
  EXPECT_EQ(puppet.segments()[0].timeLeft, 1500ms);
}

TEST(BadValues, OfAHeroAreReportedWithTheirLine) {
  const std::string plain = looping("A", "still");
  const std::string blending = "<parameter name='p'/>" + looping("A", "b");
  const auto sub = [&](const std::string& attributes) {
    return plain + "<machine name='s' " + attributes + "/>";
  };
  const std::vector<std::array<std::string, 3>> cases{
      {looping("A", "still", "<transition mode='m' during='w' to='A'/>"), "",
       "f:1: error: a transition waits for the window \"w\""},
      {sub("reference='still'"), "", "f:1: error: machine \"s\" has a reference, but is not additive"},
      {sub("blend='additive' reference='stil'"), "", "did you mean \"still\""},
      {blending, "<blend name='b' x='p'><point animation='b'/></blend>",
       "f:2: error: blend \"b\" is among its own points"},
      {blending, "<blend name='b' x='p'><point animation='dash' speed='0'/></blend>",
       "f:2: error: the point \"dash\" has the speed 0"},
      {blending,
       "<blend name='b' x='p' pace='velocity'><point animation='dash'/><point animation='still'/></blend>",
       "has the velocity of another"},
      {plain, "<rootMotion joint='hips'><travel clip='dash' take='x up'/></rootMotion>",
       "f:2: error: take=\"x up\""},
      {plain, "<animation name='still'><curve name='c'/></animation>",
       R"(f:2: error: curve "c" of animation "still" needs)"},
      {plain,
       "<animation name='still'><curve name='c'><key time='1' value='0'/><key time='0' "
       "value='0'/></curve></animation>",
       "out of order"},
      {plain, "<ik name='k' joint='hand.l' middle='knee.l'/>",
       "f:2: error: IK \"k\" needs its middle joint above"},
      {plain, "<ik name='k' joint='hand.l' weightCurve='c'/>", "which no animation has"},
      {plain, "<ik name='k' kind='foot' joint='foot.l' lock='left'/>", "locks at the footstep \"left\""},
      {plain, "<ik name='k' joint='hand.l' limit='20'/>", "f:2: warning: IK \"k\" has a limit, which only"},
      {blending, "<blend name='b' x='p'><point animation='dash' y='1'/></blend>",
       "f:2: warning: the point \"dash\" has a y, but its blend is a line"},
      {plain, "<spring joint='tail3'/>", "f:2: error: the spring on \"tail3\" has no joint below it"},
      {plain, "<spring joint='tail1' damping='-1'/>", "out of range"},
      {plain, "<spring joint='tail1'/><spring joint='tail2'/>", "shares the joint"},
      {plain, "<collider joint='hips' radius='0'/>", "f:2: error: the collider on \"hips\" needs a radius"}};
  for (const auto& [machine, puppet, message] : cases)
    EXPECT_THAT(toText(tryFigure(machine, puppet).diagnostics()), testing::HasSubstr(message));
}

}  // namespace
}  // namespace qam::test
