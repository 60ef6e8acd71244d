// Rules that the conformance traces do not reach.

#include <gmock/gmock.h>

#include "support/machines.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;

TEST(Transitions, ChangeModeDropsATransitionHeldForAnInternalMode) {
  const auto asset = machineFrom(R"(<machine name="m" start="A"><mode name="a"/><mode name="b"/>
    <state name="A"><playAnimation animation="half"/><changeMode mode="a"/><loop/><transition mode="b" to="B"/></state>
    <state name="B"><playAnimation animation="second"/></state></machine>)");
  EXPECT_THAT(trace(asset, 0.5, {"0.1:mode=b"}, "state"), ElementsAre("0 m state A", "0.5 m state A"));
}

TEST(Transitions, ExternalModeNeverMatchesADefault) {
  const auto asset = machineFrom(R"(<machine name="m" start="A"><mode name="a"/>
    <state name="A"><playAnimation animation="half"/><transition tween="0" to="B"/></state>
    <state name="B"><playAnimation animation="half"/><transition mode="x" to="A"/></state></machine>)");
  EXPECT_THAT(trace(asset, 0.2, {"0.1:mode=x"}, "0.1"), ElementsAre("0.1 host request x ignored"));
}

TEST(Transitions, NamedTransitionOfWeightZeroFallsBackOnTheInheritedOne) {
  const auto asset = machineFrom(R"(<machine name="m" start="A"><mode name="a"/><mode name="b"/>
    <state name="Base"><transition mode="b" tween="0"><event name="inherited"/></transition></state>
    <state name="A" extends="Base"><playAnimation animation="second"/>
      <transition mode="b" weight="0" tween="0"><event name="own"/></transition></state></machine>)");
  EXPECT_THAT(trace(asset, 0.2, {"0.1:mode=b"}, "event"), ElementsAre("0.1 m event inherited"));
}

TEST(Transitions, TweenedTransitionThatDoesNotMoveLeavesTheSequencePlaying) {
  const auto asset = machineFrom(R"(<machine name="m" start="A"><mode name="a"/><mode name="b"/>
    <state name="A"><playAnimation animation="half"/><event name="end"/><loop/>
      <transition mode="b" tween="0.1"><event name="aside"/></transition></state></machine>)");
  EXPECT_THAT(trace(asset, 0.5, {"0.1:mode=b"}, "event"),
              ElementsAre("0.1 m event aside", "0.5 m event end"));
}

TEST(Transitions, TransitionThatDoesNotLeaveEndsInAHold) {
  Puppet puppet(machineFrom(R"(<machine name="m" start="A">
    <state name="A"><playAnimation animation="half"/><transition><playAnimation animation="tenth"/></transition></state>
  </machine>)"));
  puppet.advance(599ms);
  EXPECT_FALSE(puppet.status().holding);
  puppet.advance(1ms);
  EXPECT_TRUE(puppet.status().holding);
  EXPECT_EQ(puppet.asset().name(puppet.status().state), "A");
}

TEST(Transitions, InheritedLoopReentersTheCurrentState) {
  const auto asset = machineFrom(R"(<machine name="m" start="A"><mode name="a"/>
    <state name="Base"><transition><loop/></transition></state>
    <state name="A" extends="Base"><playAnimation animation="half"/></state></machine>)");
  EXPECT_THAT(trace(asset, 0.5, {}, "state"), ElementsAre("0 m state A", "0.5 m state A"));
}

constexpr std::string_view kFamily = R"(<machine name="m" start="A">
  <state name="A"><branch machine="second"/><branch machine="first"/><playAnimation animation="half"/><event name="e"/>
    <loop/><transition mode="quit" tween="0"><merge/></transition></state>
  <machine name="first" start="A"><mode name="x"/><mode name="y"/>
    <state name="A"><branch machine="inner"/><playAnimation animation="half"/><event name="e"/><loop/></state>
    <machine name="inner" start="A"><state name="A"><playAnimation animation="half"/><event name="e"/><loop/></state></machine>
  </machine>
  <machine name="second" start="A"><state name="A"><playAnimation animation="half"/><event name="e"/><loop/>
    <transition mode="y"><event name="taken"/></transition></state></machine></machine>)";

TEST(SubMachines, GoBeforeTheirParentAndInFileOrderAtAnySpeed) {
  for (const double speed : {1.0, 1.1, 0.7, 3.21987}) {
    Puppet puppet(machineFrom(kFamily));
    std::string order;
    const auto heard =
        puppet.subscribe("e", [&](const Event& e) { order += puppet.asset().name(e.machine).front(); });
    puppet.setSpeed(speed);
    puppet.advance(10.2 / speed);
    std::string expected;
    for (int i = 0; i < 20; ++i) expected += "ifsm";
    EXPECT_EQ(order, expected) << speed;
  }
}

TEST(SubMachines, OneRefusalStopsTheWholeRequest) {
  EXPECT_THAT(trace(machineFrom(kFamily), 0.1, {"0.1:mode=y"}, "0.1"),
              ElementsAre("0.1 host request y refused"));
}

TEST(SubMachines, RootMergeStopsDescendantsFirstAndAForcedStateRestarts) {
  EXPECT_THAT(trace(machineFrom(kFamily), 0.1, {"0.1:mode=quit"}, "merge"),
              ElementsAre("0.1 inner merge inner", "0.1 first merge first", "0.1 second merge second",
                          "0.1 m merge m"));
  EXPECT_THAT(trace(machineFrom(kFamily), 3, {"0.1:mode=quit", "2.4:state=A"}, "m event"),
              ElementsAre("2.9 m event e"));
}

TEST(SubMachines, CannotBeForcedWhileTheirParentIsInactive) {
  Puppet puppet(machineFrom(kFamily));
  const StateId inner = puppet.asset().findState("A", puppet.asset().findMachine("inner"));
  EXPECT_TRUE(puppet.setState(inner));
  puppet.setMode("quit");
  EXPECT_FALSE(puppet.setState(inner));
}

TEST(SubMachines, NestToTheStatedDepth) {
  const auto nest = [](int depth) {
    spec::Machine machine{
        .name = "1", .start = "A", .states = {{.name = "A", .sequence = {spec::Event{"deepest"}}}}};
    for (int i = 2; i <= depth; ++i) {
      machine = {.name = std::to_string(i),
                 .start = "A",
                 .states = {{.name = "A", .sequence = {spec::Branch{machine.name}}}},
                 .subMachines = {machine}};
    }
    return buildPuppet(machine, {});
  };
  EXPECT_THAT(trace(unwrap(nest(32)), 0, {}, "event"), ElementsAre("0 1 event deepest"));
  EXPECT_THAT(toText(nest(33).diagnostics()), testing::HasSubstr("more than 32 deep"));
}

TEST(Requests, RefusalsExplainThemselves) {
  Puppet puppet(machineFrom(R"(<machine name="m" start="A"><mode name="a"/><mode name="b"/><failure mode="c"/>
    <state name="A"><playAnimation animation="half"/><loop/></state></machine>)"));
  EXPECT_EQ(puppet.asset().explain(puppet.setMode("b")),
            R"("b" is refused: state "A" of "m" has no transition for it)");
  EXPECT_EQ(puppet.asset().explain(puppet.setMode("c")), R"("c" is refused while "m" is active)");
  EXPECT_EQ(puppet.setMode("unknown").outcome, Outcome::Ignored);
}

TEST(Faults, MachineHoldsAfterAThousandActionsInNoTime) {
  Puppet puppet(machineFrom(R"(<machine name="m" start="A">
    <state name="A"><event name="e"/><transition weight="4000000000"><loop/></transition>
      <transition><playAnimation animation="half"/></transition></state></machine>)"));
  const Recorder recorder(puppet);
  puppet.advance(1s);
  EXPECT_EQ(std::ranges::count(recorder.events, EventKind::Event, &Event::kind), 500);
  EXPECT_EQ(recorder.lines.back(), "0 m fault A");
  EXPECT_TRUE(puppet.status().holding);
}

TEST(Faults, ManyHostRequestsAtOneTickAreNone) {
  Puppet puppet(machineFrom(R"(<machine name="m" start="A">
    <state name="A"><playAnimation animation="half"/><transition mode="again" tween="0.1"><loop/></transition></state></machine>)"));
  for (int i = 0; i < 3000; ++i) puppet.setMode("again");
  EXPECT_FALSE(puppet.status().holding);
}

constexpr std::string_view kMetronome = R"(<machine name="m" start="A">
  <state name="A"><playAnimation animation="tenth"/><event name="beat"/><loop/></state></machine>)";

TEST(Time, DecimalSpeedsLandOnExactTicks) {
  Puppet puppet(machineFrom(kMetronome));
  std::vector<Ticks> beats;
  const auto heard = puppet.subscribe("beat", [&](const Event& e) { beats.push_back(e.time); });
  puppet.setSpeed(0.3);
  puppet.advance(1000s);
  ASSERT_EQ(beats.size(), 3000);
  EXPECT_EQ(beats[2], 1s);
  EXPECT_EQ(beats.back(), 1000s);
}

TEST(Time, BadStepsAndSpeedsChangeNothing) {
  Puppet puppet(machineFrom(kMetronome));
  puppet.advance(0.25);
  const Snapshot before = snapshotOf(puppet);
  const Recorder recorder(puppet);
  for (const double bad : {-1e-12, -1.0, double{NAN}, double{INFINITY}, 1e300}) {
    EXPECT_FALSE(puppet.advance(bad)) << bad;
    EXPECT_FALSE(puppet.setSpeed(bad)) << bad;
  }
  EXPECT_FALSE(puppet.advance(Ticks{-1}));
  EXPECT_FALSE(puppet.advance(Ticks::max()));
  EXPECT_FALSE(puppet.setState(StateId(7)));
  EXPECT_FALSE(puppet.setState(StateId(0), -1s));
  EXPECT_EQ(snapshotOf(puppet), before);
  EXPECT_THAT(recorder.lines, IsEmpty());
}

}  // namespace
}  // namespace qam::test
