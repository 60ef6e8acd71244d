#include "inspect/latency.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

using namespace detail;
using Index = Exploration::Index;

struct Leg {
  const Exploration* exploration;
  const Exploration::Step* step;
  bool followsRequest = false;
  // On its machine's clock.
  Ticks pauseBefore{};
  Ticks pauseAfter{};
};

/// The steps from the puppet's start up to and including `last`, through the machines that start this one.
std::vector<Leg> routeTo(const Graph& graph, const std::vector<Exploration>& all, MachineId machine,
                         Index last, StateId& rootState) {
  std::vector<Leg> route;
  for (std::optional<Index> next = last; next; machine = graph.machines[machine].parent) {
    const Exploration& own = all[machine.index()];
    const Exploration::Step* step = &own.steps[*next];
    Index entrance = step->to == Exploration::kStopped ? 0 : own.nodes[step->to].entrance;
    for (; step->from != Exploration::kStopped; step = &own.steps[own.nodes[step->from].arrival]) {
      route.push_back({&own, step});
      entrance = own.nodes[step->from].entrance;
    }
    route.push_back({&own, step});
    next = own.entrances[entrance].parentStep;
    rootState = own.entrances[entrance].state;
  }
  std::ranges::reverse(route);
  return route;
}

/// The fewest digits that name the tick.
std::string secondsText(Ticks time) {
  for (int digits = 0;; ++digits) {
    std::string text = fmt::format("{:.{}f}", toSeconds(time), digits);
    if (digits == 12 || toTicks(std::stod(text)) == time) return text;
  }
}

/// Makes a witness's changes of parameters, and writes them down as `qam run` will read them.
class ParameterSetter {
 public:
  ParameterSetter(const Graph& graph, Runner& runner, Witness& witness)
      : graph_(graph), runner_(runner), witness_(witness) {}

  void set(const Exploration::Step& step) {
    const TreeState& tree = runner_.tree();
    if (step.areNews && !step.transitions.empty())
      breakCondition(graph_.transitions[step.transitions.front()]);
    ParameterValues change;
    std::ranges::copy_if(step.values, std::back_inserter(change), [&](ParameterValue given) {
      return tree.parameters[given.parameter].target != given.value;
    });
    // Conditions are followed even where the value is the same.
    if (step.setsParameter && change.empty()) change.push_back(step.values.front());
    if (!change.empty()) make(change);
  }

 private:
  /// So that it can come to hold again.
  void breakCondition(const Transition& transition) {
    if (transition.conditions.empty() || !transition.holds(runner_.tree().parameters)) return;
    const auto& [id, least, most] = transition.conditions.front();
    const bool goesUp =
        std::isinf(least) || (graph_.parameters[id].type == spec::Parameter::Type::Boolean && least <= 0);
    make({{id, goesUp ? std::floor(most) + 1 : std::ceil(least) - 1}});
  }

  void make(ParameterValues change) {
    const TreeState& tree = runner_.tree();
    // A second change at one time must start with a parameter of the first, or the two are read as one.
    if (lastTime_ == tree.header.now) {
      if (std::ranges::count(change, lastSet_, &ParameterValue::parameter) == 0)
        change.push_back({lastSet_, tree.parameters[lastSet_].target});
      std::ranges::swap(change.front(), *std::ranges::find(change, lastSet_, &ParameterValue::parameter));
    }
    lastTime_ = tree.header.now;
    lastSet_ = change.front().parameter;
    runner_.setParameters(change);
    for (const auto& [id, value] : change) {
      witness_.inputs.push_back(fmt::format("{}:param.{}={}", secondsText(lastTime_),
                                            graph_.parameterNames[id], static_cast<float>(value)));
    }
  }

  const Graph& graph_;
  Runner& runner_;
  Witness& witness_;
  Ticks lastTime_ = kNever;
  ParameterId lastSet_;
};

/// The puppet's time at the end of a machine's segment, past any markers.
Ticks endOfSegment(const Graph& graph, const TreeState& tree, MachineId id) {
  const MachineState& machine = tree.machines[id];
  if (!machine.playing()) return kNever;
  const ShownSegment& segment = machine.playback.segments[machine.playback.count - 1];
  return tree.puppetTimeOf(graph, id, segment.start + segment.duration);
}

/// Advances to `margin` before that end, which moves while a smoothed parameter does. False if there is none.
bool runToEnd(const Graph& graph, MachineId id, Ticks margin, Runner& runner) {
  const TreeState& tree = runner.tree();
  while (tree.nextPaceChange(graph) < endOfSegment(graph, tree, id) - margin && tree.machines[id].playing())
    runner.advance(tree.nextPaceChange(graph) - tree.header.now);
  return runner.advance(endOfSegment(graph, tree, id) - margin - tree.header.now);
}

/// `time` is on the machine's clock.
void pause(const Graph& graph, MachineId id, Ticks time, Runner& runner) {
  const TreeState& tree = runner.tree();
  if (time > Ticks{})
    runner.advance(tree.puppetTimeOf(graph, id, tree.timeOf(graph, id) + time) - tree.header.now);
}

/// Follows a route on a whole puppet. Nothing if, with this seed, it goes another way.
std::optional<Witness> tryRoute(const Graph& graph, const std::vector<Leg>& route, StateId rootState,
                                std::uint64_t seed) {
  Witness witness{.seed = seed, .inputs = {}};
  Runner runner(graph, seed);
  const TreeState& tree = runner.tree();
  runner.advance({});
  if (!graph.machines[kRootMachine].start) {
    runner.setState(rootState, {});
    witness.inputs.push_back(concat("0:state=", graph.nameOf(rootState)));
  }
  ParameterSetter parameters(graph, runner, witness);
  for (const auto& [exploration, step, followsRequest, pauseBefore, pauseAfter] : route) {
    pause(graph, exploration->machine, pauseBefore, runner);
    // A parameter that cuts a segment short delays a response most if it comes as late as it can.
    if (followsRequest && step->setsParameter) runToEnd(graph, exploration->machine, Ticks{1}, runner);
    if (step->from != Exploration::kStopped || !step->transitions.empty()) parameters.set(*step);
    const auto isAt = [&, own = exploration](Index node) {
      const MachineState& machine = tree.machines[own->machine];
      return node == Exploration::kStopped
                 ? !machine.active()
                 : Exploration::Situation::of(machine) == own->nodes[node].situation;
    };
    // Values that are only meant to be there for what follows may set something off themselves.
    if (step->from != Exploration::kStopped && !step->setsParameter && !isAt(step->from)) return std::nullopt;
    if (step->request) {
      if (runner.setMode(step->request).outcome != Outcome::Accepted) return std::nullopt;
      witness.requestTime = tree.header.now;
      witness.inputs.push_back(
          concat(secondsText(tree.header.now), ":mode=", graph.modeNames[step->request]));
    } else if (step->from != Exploration::kStopped && !step->setsParameter &&
               !runToEnd(graph, exploration->machine, {}, runner)) {
      return std::nullopt;
    }
    if (!isAt(step->to)) return std::nullopt;
    pause(graph, exploration->machine, pauseAfter, runner);
  }
  witness.endTime = tree.header.now;
  return witness;
}

std::optional<Witness> findWitness(const Graph& graph, const std::vector<Exploration>& all,
                                   const Response& response) {
  constexpr std::size_t kMostLegs = 100'000;
  StateId rootState;
  std::vector<Leg> route = routeTo(graph, all, response.machine, response.path.front(), rootState);
  route.back().pauseBefore = response.askedAfter;
  route.back().pauseAfter = response.endsAtWindow ? response.wait : Ticks{};
  const Exploration& own = all[response.machine.index()];
  for (const Index step : std::span(response.path).subspan(1))
    route.push_back({&own, &own.steps[step], true});
  for (std::uint64_t seed = 0; seed <= std::min<std::size_t>(kMostLegs / route.size(), 4000); ++seed) {
    if (std::optional<Witness> witness = tryRoute(graph, route, rootState, seed)) return witness;
  }
  return std::nullopt;
}

/// Whether parameters decide how long a segment of the wait lasts.
bool hasVariablePace(const Graph& graph, const Exploration& own, const Response& response) {
  return std::ranges::any_of(std::span(response.path).subspan(1), [&](Index step) {
    const PlayId showing = own.nodes[own.steps[step].from].situation.showing;
    return showing && graph.followsParameters(graph.plays[showing]);
  });
}

Latency latencyOf(const Graph& graph, const Exploration& exploration, const Response& response) {
  double speed = 1;
  for (MachineId up = response.machine; up; up = graph.machines[up].parent)
    speed *= toSeconds(Ticks{graph.machines[up].rate});
  const bool frozen = speed == 0 && response.wait > Ticks{};
  Response::Kind kind = frozen ? Response::Kind::Stuck : response.kind;
  // A speed parameter of 0 gives a segment the longest duration that there is.
  if (kind == Response::Kind::Timed && response.wait >= limits::kLongestSegment &&
      hasVariablePace(graph, exploration, response))
    kind = Response::Kind::Unbounded;
  return {response.mode, kind,
          kind == Response::Kind::Timed && speed > 0 ? toSeconds(response.wait) / speed : 0, response.machine,
          exploration.nodes[exploration.steps[response.path.front()].from].situation.state};
}

}  // namespace

std::vector<Latency> measureLatencies(const Subject& subject, const std::vector<Exploration>& explorations) {
  const Graph& graph = subject.graph();
  std::vector<Latency> latencies;
  latencies.reserve(graph.modeNames.size());
  for (std::size_t i = 0; i < graph.modeNames.size(); ++i) latencies.push_back({ModeId(i)});
  std::vector<Response> worst(latencies.size());
  for (const Exploration& exploration : explorations) {
    for (const Response& response : findResponses(graph, exploration)) {
      const Latency found = latencyOf(graph, exploration, response);
      Latency& known = latencies[response.mode.index()];
      if (std::tie(found.kind, found.seconds) <= std::tie(known.kind, known.seconds)) continue;
      known = found;
      worst[response.mode.index()] = response;
    }
  }
  for (Latency& latency : latencies) {
    const Response& response = worst[latency.mode.index()];
    if (latency.kind && (latency.kind == Response::Kind::Timed || response.wait < limits::kLongestSegment))
      latency.witness = findWitness(graph, explorations, response);
    if (latency.witness && latency.kind == Response::Kind::Timed &&
        hasVariablePace(graph, explorations[response.machine.index()], response))
      latency.seconds = toSeconds(latency.witness->endTime - latency.witness->requestTime);
  }
  return latencies;
}

}  // namespace qam::cli
