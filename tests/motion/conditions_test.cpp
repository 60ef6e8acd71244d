#include <gmock/gmock.h>

#include "motion/ranger.hpp"

namespace qam::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

PuppetAsset withParameters(const std::string& machine) {
  return unwrap(tryAsset("<parameter name='p'/><parameter name='q'/>" + machine,
                         "<animation name='second' duration='1'/>"));
}

std::string when(const std::string& parameter, const std::string& attributes,
                 const std::string& actions = "") {
  return "<transition " + attributes + "><when parameter='" + parameter + "' above='0'/>" + actions +
         "</transition>";
}

std::string playing(const std::string& state, const std::string& transitions) {
  return "<state name='" + state + "'><playAnimation animation='second'/>" + transitions + "</state>";
}

const std::string kB = looping("B", "second");
const std::string kC = looping("C", "second");

TEST(Conditions, ThatHoldBeatAnyOtherTransitionWhenTheSequenceEnds) {
  for (const char* other : {"<transition to='A'/>", "<transition mode='m' to='A'/>"}) {
    const PuppetAsset asset =
        withParameters("<mode name='m'/>" + when("p", "to='B'") + playing("A", other) + kB);
    EXPECT_THAT(trace(asset, 2.5, {"1.2:param.p=2"}, " state "),
                ElementsAre("0 body state A", "1 body state A", "2 body state B"));
  }
}

TEST(Conditions, HoldOnlyStrictlyBetweenTheirBounds) {
  const PuppetAsset asset = withParameters(
      looping("A", "second",
              "<transition tween='0' to='B'><when parameter='p' above='1' below='3'/></transition>") +
      kB);
  EXPECT_THAT(trace(asset, 0.9, {"0.1:param.p=1", "0.2:param.p=3", "0.3:param.p=2"}, "state B"),
              ElementsAre("0.3 body state B"));
}

TEST(Conditions, ThatWaitHideNoneWithATween) {
  const PuppetAsset asset =
      withParameters(when("p", "tween='0.1' to='C'") + playing("A", when("p", "to='B'")) + kB + kC);
  EXPECT_THAT(trace(asset, 0.9, {"0.2:param.p=1"}, " state "),
              ElementsAre("0 body state A", "0.2 body state C"));
}

TEST(Conditions, WakeAMachineThatHolds) {
  EXPECT_THAT(trace(withParameters(playing("A", when("p", "to='B'")) + kB), 3, {"2.5:param.p=1"}, " state "),
              ElementsAre("0 body state A", "2.5 body state B"));
}

TEST(Conditions, GuardAMode) {
  const PuppetAsset asset = withParameters(playing("A", when("p", "mode='go' tween='0' to='B'")) + kB);
  EXPECT_THAT(trace(asset, 0.9, {"0.1:mode=go", "0.2:param.p=1", "0.3:mode=go"}, "state B"),
              ElementsAre("0.3 body state B"));
}

TEST(Conditions, LeaveAStateOnEntryBeforeItsSequenceRuns) {
  const PuppetAsset asset =
      withParameters(looping("A", "second") + "<state name='B'><event name='skipped'/>" +
                     when("p", "tween='0.1' to='C'") + "</state>" + kC);
  const std::vector<std::string> inputs{"0.1:param.p=1", "0.2:state=B"};
  EXPECT_THAT(trace(asset, 0.9, inputs, "0.2 body state"),
              ElementsAre("0.2 body state B", "0.2 body state C"));
  EXPECT_THAT(trace(asset, 0.9, inputs, "skipped"), IsEmpty());
}

TEST(Conditions, ThatHoldAtTheStartFadeFromNothing) {
  Puppet puppet(withParameters(looping("A", "second", when("p", "tween='0.5' to='B'")) + kB));
  puppet.setParameter("p", 1);
  EXPECT_EQ(puppet.status().state, puppet.asset().findState("B"));
  EXPECT_EQ(puppet.segments()[0].weight, 1);
}

TEST(Conditions, InterruptATransitionsOwnSegmentButDoNotStartThemselvesOver) {
  const PuppetAsset asset =
      withParameters(looping("A", "second",
                             when("p", "tween='0.1' to='B'", "<playAnimation animation='second'/>") +
                                 when("q", "tween='0.1' to='C'")) +
                     kB + kC);
  EXPECT_THAT(trace(asset, 1.5, {"0.2:param.p=1", "0.4:param.p=2"}, "state B"),
              ElementsAre("1.2 body state B"));
  EXPECT_THAT(trace(asset, 1.3, {"0.2:param.p=1", "0.4:param.q=1"}, " state "),
              ElementsAre("0 body state A", "0.4 body state C"));
}

TEST(Conditions, RestartTheirOwnStateOnlyAsTheyComeToHold) {
  const PuppetAsset asset = withParameters(when("p", "tween='0.1' to='B'") + looping("A", "second") + kB);
  EXPECT_THAT(
      trace(asset, 0.9, {"0.1:param.p=1", "0.2:param.p=2", "0.3:param.p=0", "0.4:param.p=1"}, "state B"),
      ElementsAre("0.1 body state B", "0.4 body state B"));
}

TEST(Conditions, OfTheWholeMachineLetTheStateThatTheyLeadToPlayOnce) {
  const PuppetAsset asset =
      withParameters(when("p", "tween='0.1' to='B'") + looping("A", "second") + playing("B", ""));
  EXPECT_THAT(trace(asset, 3, {"0.1:param.p=1"}, "state B"), ElementsAre("0.1 body state B"));
}

TEST(Conditions, OfAHigherPriorityKeepTheMachineWhereTheyLead) {
  const PuppetAsset asset =
      withParameters(when("p", "tween='0.1' priority='1' to='B'") +
                     when("q", "tween='0.1' priority='9' to='C'") + looping("A", "second") + kB + kC);
  EXPECT_THAT(trace(asset, 2.5, {"0.1:param.p=1", "0.1:param.q=1", "2:param.q=0"}, "state B"),
              ElementsAre("2 body state B"));
}

TEST(Conditions, ThatDoNotMoveTheMachineRunBesideItsSequence) {
  const PuppetAsset asset =
      withParameters(playing("A", when("p", "tween='0.1'", "<event name='e'/>") + "<transition to='A'/>"));
  EXPECT_THAT(trace(asset, 1.5, {"0.2:param.p=1", "0.4:param.p=2"}, " event "),
              ElementsAre("0.2 body event e", "1 body event e"));
}

TEST(Conditions, OpenAWayToAGoalForAMachineThatHolds) {
  const PuppetAsset asset = withParameters(playing("A", when("p", "mode='go' to='B'")) + kB);
  EXPECT_THAT(trace(asset, 2.5, {"0.1:goal=B", "2:param.p=1"}, "state B"), ElementsAre("2 body state B"));
}

TEST(Conditions, SeeAllOfOneChangeOrNoneOfIt) {
  const std::string both =
      "<transition tween='0' to='B'><when parameter='p' above='0'/><when parameter='q' is='0'/></transition>";
  const PuppetAsset asset =
      withParameters("<state name='A'><playAnimation animation='second'/><event name='lap'/><loop/>" + both +
                     "</state>" + kB);
  const ParameterId p = asset.findParameter("p");
  const std::array change{ParameterValue{p, 1}, ParameterValue{asset.findParameter("q"), 1}};
  Puppet puppet(asset);
  const auto heard =
      puppet.subscribe("lap", [&](const Event&) { EXPECT_TRUE(puppet.setParameters(change)); });
  puppet.advance(0.5);
  EXPECT_FALSE(puppet.setParameters(std::array{ParameterValue{p, 1}, ParameterValue{{}, 1}}));
  EXPECT_EQ(puppet.parameter(p), 0);
  puppet.advance(1.0);
  EXPECT_EQ(puppet.parameter(p), 1);
  EXPECT_EQ(puppet.status().state, asset.findState("A"));
  // The tools start another change at a parameter that is named again.
  EXPECT_THAT(trace(asset, 0.9, {"0.1:param.p=1", "0.1:param.p=0"}, "state B"),
              ElementsAre("0.1 body state B"));
}

TEST(Priority, BeatsAStatesOwnTransitionOnlyIfItIsAboveZero) {
  const auto entered = [](const std::string& priority) {
    const PuppetAsset asset =
        withParameters("<transition mode='wide' tween='0' to='C' priority='" + priority + "'/>" +
                       looping("A", "second", "<transition mode='own' tween='0' to='B'/>") + kB + kC);
    return trace(asset, 0.5, {"0.1:mode=wide,own"}, "0.1 body state");
  };
  EXPECT_THAT(entered("0"), ElementsAre("0.1 body state B"));
  EXPECT_THAT(entered("1"), ElementsAre("0.1 body state C"));
}

}  // namespace
}  // namespace qam::test
