#include "inspect/latency.hpp"

#include "script.hpp"
#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/property.hpp"

namespace qam::test {
namespace {

using Kind = cli::Response::Kind;

std::vector<cli::Latency> latenciesOf(const spec::Machine& machine, const PuppetAsset& asset) {
  const cli::Subject subject(machine, asset, true);
  return cli::measureLatencies(subject, cli::explore(subject.graph()).value());
}

std::vector<cli::Latency> latenciesIn(std::string_view text) {
  detail::Report report;
  return latenciesOf(detail::readDocument(text, "f", report)->machines[0],
                     unwrap(loadPuppetFromMemory(text)));
}

TEST(Latency, AddsUpTheSegmentsThatADefaultCarriesAModeThrough) {
  const auto latencies =
      latenciesIn(readText(sourcePath("tests/conformance/default-carries-a-mode-along.qam")));
  EXPECT_DOUBLE_EQ(latencies[0].seconds, 0.8);  // walk, asked for as a jump starts
  EXPECT_DOUBLE_EQ(latencies[1].seconds, 1.0);  // jump, asked for as Walk1 starts
}

TEST(Latency, IsUnboundedWhereADrawCanPutItOff) {
  const auto latencies = latenciesIn(qamText(R"(<machine name="m" start="A"><mode name="a"/><mode name="b"/>
    <state name="A"><playAnimation animation="half"/><transition to="A"/><transition to="B"/></state>
    <state name="B"><playAnimation animation="half"/><transition to="A"/><transition mode="b" to="A"/></state></machine>)"));
  EXPECT_EQ(latencies[1].kind, Kind::Unbounded);
}

TEST(Latency, CountsADetourThatAParameterStartsAsASegmentEnds) {
  const auto latencies = latenciesIn(qamText(R"(<machine name="m" start="A"><parameter name="v"/>
    <state name="A"><playAnimation animation="half"/><loop/>
      <transition mode="go" tween="0" to="Wait"/></state>
    <state name="Wait"><playAnimation animation="half"/><loop/><transition mode="stop" to="A"/>
      <transition tween="0" to="Detour"><when parameter="v" above="1"/></transition></state>
    <state name="Detour"><playAnimation animation="second"/><merge/></state></machine>)"));
  ASSERT_EQ(latencies.size(), 2);
  EXPECT_DOUBLE_EQ(latencies[1].seconds, 1.5);
  const cli::Witness witness = latencies[1].witness.value_or(cli::Witness());
  EXPECT_NEAR(toSeconds(witness.endTime - witness.requestTime), 1.5, 1e-6);
}

TEST(Latency, OfATransitionThatWaitsForAWindowIsTheLongerOfTheTimesBeforeAndAfterIt) {
  for (const auto& [from, to, worst] : {std::tuple("0.4", "0.7", 0.4), {"0.1", "0.25", 0.75}}) {
    const auto latencies =
        latenciesIn(std::string(R"(<qam version="1"><machine name="m" start="A"><state name="A">
      <playAnimation animation="a"/><loop/><transition mode="go" during="w" to="A"/></state></machine>
      <puppet name="p"><animation name="a" duration="1"><window name="w" from=")") +
                    from + "\" to=\"" + to + "\"/></animation></puppet></qam>");
    EXPECT_NEAR(latencies[0].seconds, worst, 1e-6);
    const cli::Witness witness = latencies[0].witness.value_or(cli::Witness());
    EXPECT_NEAR(toSeconds(witness.endTime - witness.requestTime), worst, 1e-6);
  }
}

/// Has each transition that names a mode say so.
void announceResponses(spec::Machine& machine) {
  for (spec::State& state : machine.states) {
    for (spec::Transition& transition : state.transitions) {
      if (!transition.mode.empty())
        transition.actions.insert(transition.actions.begin(), spec::Event{"response", transition.mode});
    }
  }
  std::ranges::for_each(machine.subMachines, announceResponses);
}

/// Gives the root some automatic transitions.
void addConditions(Dice& dice, spec::Machine& machine) {
  machine.parameters = {{.name = "p"}, {.name = "q"}};
  for (int i = 0; i < 3; ++i) {
    const spec::Transition transition{
        .tween = dice.among<std::optional<double>>({0.1, 0.1, {}}),
        .to = machine.states[dice.below(machine.states.size())].name,
        .conditions = {{.parameter = dice.among({"p", "q"}), .is = dice.among({0, 1, 1})}}};
    (dice.oneIn(5) ? machine.transitions : machine.states[dice.below(machine.states.size())].transitions)
        .push_back(transition);
  }
}

std::optional<double> timeResponse(Puppet& puppet, const cli::Latency& latency,
                                   const std::function<void()>& goOn) {
  const Ticks asked = puppet.time();
  std::optional<double> waited;
  bool stopped = false;
  const auto heard = puppet.subscribe([&](const Event& e) {
    if (e.machine != latency.machine || waited || stopped) return;
    if (e.name == "response" && e.data == puppet.asset().name(latency.mode))
      waited = toSeconds(e.time - asked);
    stopped = e.kind == EventKind::Merge;
  });
  const MachineStatus before = puppet.status(latency.machine);
  if (!before.active || before.mode == latency.mode ||
      puppet.setMode(latency.mode).outcome != Outcome::Accepted)
    return {};
  goOn();
  return waited;
}

/// Asks at random moments, and returns how many requests were answered.
int checkBound(Dice& dice, const PuppetAsset& asset, const cli::Latency& latency) {
  int answered = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Puppet puppet(asset, seed);
    const auto wander = [&] {
      const ParameterId parameter(dice.below(2));
      puppet.setParameter(parameter, dice.among({0, 1}));
      puppet.advance(dice.between(0, 1.5f));
    };
    for (std::size_t i = dice.below(8); i > 0; --i) {
      puppet.setMode(ModeId(dice.below(asset.modeCount())));
      wander();
    }
    const std::optional<double> waited = timeResponse(puppet, latency, [&] {
      for (int i = 0; i < 30; ++i) wander();
    });
    RC_ASSERT(waited.value_or(0) <= latency.seconds + 1e-6);
    answered += waited ? 1 : 0;
  }
  return answered;
}

TEST(Latency, AgreesWithSimulationOnRandomMachines) {
  int reproduced = 0;
  int bounded = 0;
  forAllSeeds(300, [&](Dice& dice) {
    spec::Machine machine = randomMachine(dice, 0);
    if (dice.oneIn(2)) addConditions(dice, machine);
    announceResponses(machine);
    const PuppetAsset asset = unwrap(cli::buildOutline(machine));
    for (const cli::Latency& latency : latenciesOf(machine, asset)) {
      if (latency.kind != Kind::Timed) continue;
      if (latency.witness) {
        const cli::Witness& witness = *latency.witness;
        RC_ASSERT(std::abs(toSeconds(witness.endTime - witness.requestTime) - latency.seconds) < 1e-6);
        Puppet puppet(asset, witness.seed);
        const auto request = std::ranges::find_if(witness.inputs.rbegin(), witness.inputs.rend(),
                                                  [](const std::string& input) {
                                                    return input.find(":mode=") != std::string::npos;
                                                  })
                                 .base();
        unwrap(cli::Script::parse({witness.inputs.begin(), request - 1}, asset))
            .advanceTo(puppet, witness.requestTime);
        const auto goOn = [&] {
          unwrap(cli::Script::parse({request, witness.inputs.end()}, asset))
              .advanceTo(puppet, witness.endTime);
        };
        if (const std::optional<double> waited = timeResponse(puppet, latency, goOn)) {
          RC_ASSERT(std::abs(*waited - latency.seconds) < 1e-6);
          reproduced += latency.seconds > 0 ? 1 : 0;
        }
      }
      bounded += checkBound(dice, asset, latency);
    }
  });
  EXPECT_GT(reproduced, 100);
  EXPECT_GT(bounded, 1000);
}

}  // namespace
}  // namespace qam::test
