// What fades out, and which way a joint goes round.

#include "motion/figure_asset.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;

float travelOf(const std::string& machine) {
  Puppet puppet = figureWith(machine);
  puppet.advance(1.5);
  return puppet.rootMotion().translation.z;
}

TEST(Fades, WrapOnlyWhatTheMachineWouldPlayAgainByItself) {
  const auto dashThen = [](const std::string& actions) {
    return "<state name='A'><playAnimation animation='dash'/>" + actions + "</state>";
  };
  const std::string out = "<transition tween='0.4' to='B'/>";
  const std::string b = "<state name='B'><playAnimation animation='still'/>";
  constexpr float kWrapped = 3 + 3 * 0.4f / 2;
  EXPECT_NEAR(travelOf(dashThen(out) + b + "<transition to='A'/></state>"), kWrapped, 0.001);
  EXPECT_NEAR(travelOf(dashThen(out) + b + "<loop/><transition mode='again' to='A'/></state>"), 3, 0.001);

  const std::string modes = "<mode name='dash'/><mode name='rest'/>";
  const std::string backInMode = b + "<transition mode='dash' to='A'/></state>";
  EXPECT_NEAR(travelOf(modes + dashThen(out) + backInMode), kWrapped, 0.001);
  EXPECT_NEAR(travelOf(modes + dashThen("<changeMode mode='rest'/>" + out) + backInMode), 3, 0.001);

  EXPECT_NEAR(travelOf("<parameter name='p'/>" + dashThen(out) + b +
                       "<transition to='B'/><transition tween='0' to='A'><when parameter='p' "
                       "is='1'/></transition></state>"),
              3, 0.001);
}

std::string layer(const std::string& blend, const std::string& animation) {
  return "<machine name='top' start='S' blend='" + blend + "'><binding><add markup='chest'/></binding>" +
         looping("S", animation, "<transition mode='off' tween='0.4'><merge/></transition>") + "</machine>";
}

/// The furthest that a hand moves in a millisecond, in the half second after a request.
float fastestAfter(const std::string& machine, Ticks time, std::string_view mode) {
  Puppet puppet = figureWith(machine);
  puppet.advance(time);
  puppet.setMode(mode);
  float most = 0;
  for (int step = 0; step < 500; ++step) {
    const glm::vec3 before = at(puppet, "hand.l");
    puppet.advance(1ms);
    most = std::max(most, glm::distance(before, at(puppet, "hand.l")));
  }
  return most;
}

TEST(Fades, KeepAJointToOneSideWhereverInASpinTheyStart) {
  const std::string toB = "<transition mode='go' tween='0.4' keep='time' to='B'/>";
  const std::string branched =
      "<state name='A'><branch machine='top'/><playAnimation animation='still'/><loop/></state>";
  const std::vector<std::pair<std::string, std::string_view>> cases{
      {looping("A", "spin", toB) + looping("B", "still"), "go"},
      {looping("A", "stoop", toB) + looping("B", "spin"), "go"},
      {looping("A", "spin", "<transition mode='go'><branch machine='top' tween='0.4'/></transition>") +
           layer("override", "still"),
       "go"},
      {branched + layer("override", "spin"), "off"},
      {branched + layer("additive", "spin"), "off"}};
  for (const auto& [machine, mode] : cases) {
    // Half a turn in 0.4 s, at twice its mean rate and on top of the spin, moves the hand 2 cm in a
    // millisecond.
    for (Ticks time = 20ms; time < 1s; time += 110ms)
      EXPECT_LT(fastestAfter(machine, time, mode), 0.021f) << machine;
  }
}

TEST(Fades, KeepTheirPlaceInTheClipWhenTheyTurnItBack) {
  const std::string back = "<transition mode='go' tween='0' keep='phase' to='B'/>";
  const auto state = [](const std::string& name, const std::string& speed, const std::string& transitions) {
    return "<state name='" + name + "'><playAnimation animation='spin' speed='" + speed + "'/><loop/>" +
           transitions + "</state>";
  };
  for (const auto& [from, to] : {std::pair("1", "-1"), {"-1", "1"}, {"-1", "-2"}}) {
    Puppet puppet = figureWith(state("A", from, back) + state("B", to, ""));
    puppet.advance(0.3);
    const glm::vec3 before = at(puppet, "hand.l");
    puppet.setMode("go");
    EXPECT_THAT(at(puppet, "hand.l"), isNear(before)) << from << " to " << to;
  }
}

TEST(Inertia, GivesWayToASubMachineThatTakesItsJoints) {
  for (const std::string blend : {"override", "modelSpace"}) {
    Puppet puppet =
        figureWith("<transition mode='on'><branch machine='top' tween='0.1'/></transition>" +
                   looping("A", "stoop", "<transition mode='go' tween='1' ease='inertial' to='B'/>") +
                   looping("B", "still") + layer(blend, "still"));
    puppet.advance(0.2);
    puppet.setMode("go");
    puppet.setMode("on");
    puppet.advance(0.1);
    EXPECT_THAT(at(puppet, "hand.l"), isNear(StickFigure::placeOf("hand.l", {}))) << blend;
  }
}

TEST(Inertia, LeavesWithItsMachine) {
  Puppet puppet = figureWith(
      "<state name='A'><branch machine='top'/><playAnimation animation='still'/></state>"
      "<machine name='top' start='S'><transition mode='off' tween='0.1'><merge/></transition>" +
      looping("S", "stoop", "<transition mode='go' tween='1' ease='inertial' to='T'/>") +
      looping("T", "still") + "</machine>");
  puppet.advance(0.2);
  puppet.setMode("go");
  puppet.setMode("off");
  puppet.advance(0.1);
  EXPECT_THAT(at(puppet, "hand.l"), isNear(StickFigure::placeOf("hand.l", {})));
}

}  // namespace
}  // namespace qam::test
