#include <gmock/gmock.h>

#include "support/machines.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

std::string state(const std::string& name, const std::string& transitions) {
  return "<state name='" + name + "'><playAnimation animation='second'/>" + transitions + "</state>";
}

/// The states in order, as one word.
std::string statesOf(const PuppetAsset& asset, double seconds, const std::vector<std::string>& inputs) {
  std::string word;
  for (const std::string& line : trace(asset, seconds, inputs, "state")) word += line.back();
  return word;
}

PuppetAsset roads() {
  return machineFrom(
      "<machine name='m' start='A'><mode name='a'/>" +
      state("A", "<transition to='A'/><transition weight='0' to='B'/><transition mode='x' to='D'/>") +
      state("B", "<transition to='C'/>") + state("C", "<transition to='G'/>") +
      state("D", "<transition to='G'/>") + state("G", "<transition to='A'/>") + state("Z", "") +
      "</machine>");
}

TEST(Goals, TakeTheFewestStatesWhateverTheModeAndReplayUntilCleared) {
  EXPECT_EQ(statesOf(roads(), 6, {"0.5:goal=G", "4.5:goal="}), "ADGGGAA");
  EXPECT_EQ(statesOf(roads(), 3, {"0.5:goal=C"}), "ABCC");
}

TEST(Goals, WithNoPathHaveNoEffect) {
  EXPECT_EQ(statesOf(roads(), 2, {"0.5:goal=Z"}), "AAA");
}

TEST(Goals, YieldToAHeldTransition) {
  EXPECT_EQ(statesOf(roads(), 4, {"0.5:goal=B", "0.6:mode=x"}), "ADGAB");
}

TEST(Goals, SetAHoldingMachineOffAtOnce) {
  const auto asset =
      machineFrom("<machine name='m' start='A'>" + state("A", "<transition weight='0' to='B'/>") +
                  state("B", "") + "</machine>");
  EXPECT_THAT(trace(asset, 3, {"2.5:goal=B"}, "state"), ElementsAre("0 m state A", "2.5 m state B"));
}

TEST(Goals, DrawTiesByWeight) {
  const auto asset = machineFrom(
      "<machine name='m' start='A'>" +
      state("A", "<transition weight='3' to='B'/><transition to='C'/><transition weight='0' to='D'/>") +
      state("B", "<transition to='G'/>") + state("C", "<transition to='G'/>") +
      state("D", "<transition to='G'/>") + state("G", "") + "</machine>");
  std::map<std::string_view, int> ways;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    Puppet puppet(asset, seed);
    puppet.setGoal(asset.findState("G"));
    puppet.advance(1s);
    ++ways[asset.name(puppet.status().state)];
  }
  EXPECT_NEAR(ways["B"], 3000, 110);
  EXPECT_EQ(ways["B"] + ways["C"], 4000);
}

PuppetAsset fighter() {
  return machineFrom("<machine name='m' start='S'>" + state("S", "") + state("P", "") +
                     state("K", "<transition mode='hurt' tween='0' to='S'/>") + R"(
    <state name="H" interruptible="false"><playAnimation animation="second"/></state>
    <group name="attacking"><member state="P"/><member state="K"/></group>
    <transition mode="punch" tween="0" to="P"><except state="attacking"/></transition>
    <transition mode="kick" tween="0" to="K"><from state="S"/><from state="P"/></transition>
    <transition mode="hurt" tween="0" priority="1" to="H"/>
    <transition to="S"/></machine>)");
}

TEST(MachineWideTransitions, ApplyFromTheirStatesLessTheExceptions) {
  EXPECT_EQ(statesOf(fighter(), 1.5, {"0.1:mode=punch", "0.2:mode=punch", "0.3:mode=kick", "0.4:mode=kick"}),
            "SPKS");
}

TEST(MachineWideTransitions, YieldToAStatesOwnAndSpareAnUninterruptibleState) {
  EXPECT_EQ(statesOf(fighter(), 1.5, {"0.1:mode=kick", "0.2:mode=hurt", "0.3:mode=hurt", "0.4:mode=punch"}),
            "SKSHS");
}

TEST(MachineWideTransitions, DecideAmongSeveralInputsByPriorityAndThenFileOrder) {
  EXPECT_EQ(statesOf(fighter(), 0.5, {"0.1:mode=kick,punch"}), "SP");
  EXPECT_EQ(statesOf(fighter(), 0.5, {"0.1:mode=kick,hurt,punch"}), "SH");
  EXPECT_EQ(statesOf(fighter(), 0.5, {"0.1:mode=punch", "0.2:mode=punch,kick"}), "SPK");
}

TEST(MachineWideTransitions, FaultsAreReported) {
  const auto problems = [](const std::string& inside) {
    return toText(
        loadPuppetFromMemory(qamText("<machine name='m'>" + state("Idle", "") + inside + "</machine>"))
            .diagnostics());
  };
  EXPECT_THAT(problems("<transition><except state='Idel'/></transition>"),
              testing::HasSubstr(R"(no state or group "Idel"; did you mean "Idle"?)"));
  EXPECT_THAT(problems("<group name='Idle'/>"), testing::HasSubstr("has the name of a state"));
  EXPECT_THAT(problems(state("B", "<transition priority='1'/>")),
              testing::HasSubstr("directly in the machine"));
}

TEST(Segments, KeepTheTimeOrThePhaseOfTheLastOne) {
  for (const auto& [keep, end] : {std::pair{"time", "0.5"}, {"phase", "0.6"}, {"nothing", "0.7"}}) {
    const auto asset =
        machineFrom("<machine name='m' start='A'>" +
                    state("A", "<transition mode='x' tween='0' keep='" + std::string(keep) + "' to='B'/>") +
                    "<state name='B'><playAnimation animation='half'/><event name='end'/></state></machine>");
    EXPECT_THAT(trace(asset, 2, {"0.2:mode=x"}, "event"), ElementsAre(std::string(end) + " m event end"));
  }
}

TEST(Segments, VaryTheirDurationEvenlyWithinTheFraction) {
  Puppet puppet(
      machineFrom("<machine name='m' start='A'><state name='A'><playAnimation animation='second' "
                  "vary='0.25'/><event name='e'/><loop/></state></machine>"));
  std::vector<double> laps;
  Ticks last{};
  const auto heard = puppet.subscribe(
      "e", [&](const Event& e) { laps.push_back(toSeconds(e.time - std::exchange(last, e.time))); });
  puppet.advance(3000s);
  EXPECT_DOUBLE_EQ(std::ranges::min(laps), 0.75);
  EXPECT_DOUBLE_EQ(std::ranges::max(laps), 1.25);
  EXPECT_NEAR(static_cast<double>(laps.size()), 3000, 35);
}

TEST(Fallbacks, LeadToAnAnimationThatThePuppetHas) {
  const std::string rest =
      "<fallback animation='sprint' use='run'/><state name='A'><playAnimation animation='sprint'/><event "
      "name='end'/></state></machine>";
  EXPECT_THAT(trace(machineFrom("<machine name='m' start='A'><fallback animation='run' use='half'/>" + rest),
                    2, {}, "event"),
              ElementsAre("0.5 m event end"));
  EXPECT_FALSE(loadPuppetFromMemory(
      qamText("<machine name='m' start='A'><fallback animation='run' use='sprint'/>" + rest)));
}

}  // namespace
}  // namespace qam::test
