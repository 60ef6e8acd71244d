#include "machine/runner.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

namespace qam::detail {
namespace {

bool isTween(Ticks length) {
  return length >= Ticks{} && length <= limits::kLongestTween;
}

}  // namespace

/// It never gives a place back within a tick, which also ends callbacks that answer each other for ever.
struct Runner::Queue {
  // A union leaves its places uninitialised, and most ticks use none.
  union Place {
    Place() {}  // NOLINT(modernize-use-equals-default): the default would be deleted.
    Command command;
  };
  std::array<Place, limits::kCallbackRequestsPerTick> places;
  std::size_t size = 0;
};

Runner::Runner(const Graph& graph, std::uint64_t seed) : graph_(&graph) {
  tree_.header.seed = seed;
  tree_.machines.resize(graph.machines.size());
  for (const Parameter& parameter : graph.parameters)
    tree_.parameters.add(ParameterState::at(parameter.initial));
  rehearseStart();
}

// The start is run unheard, so that a new puppet has a state and a pose, and again from the same seed by
// `announceStart`, once the host has had its chance to subscribe and to give initial values.
void Runner::rehearseStart() {
  Interpreter(*graph_, tree_, nullptr).start();
  tree_.header.nextDue = {};
}

void Runner::runTick(auto&& work) {
  Queue queue;
  queue_ = &queue;
  work();
  for (std::size_t i = 0; i < queue.size; ++i) apply(queue.places[i].command);
  queue_ = nullptr;
}

void Runner::announceStart() {
  if (tree_.header.announced != 0) return;
  tree_.header.announced = 1;
  runTick([&] { interpreter().start(); });
}

void Runner::passTime(Ticks until) {
  if (steps_) steps_->passTime(until);
  tree_.header.now = until;
}

void Runner::runUntil(Ticks target) {
  if (steps_) steps_->beginStep();
  announceStart();
  while (tree_.header.nextDue <= target) {
    passTime(tree_.header.nextDue);
    runTick([&] { interpreter().runDue(); });
  }
  passTime(target);
}

Reply Runner::setMode(ModeId mode) {
  if (mode.index() >= graph_->modeNames.size()) return {};
  if (inCallback()) {
    if (submit(mode)) return {.outcome = Outcome::Deferred, .mode = mode};
    return {Outcome::Refused, Refusal::TooManyRequests, mode};
  }
  announceStart();
  Reply reply;
  runTick([&] { reply = interpreter().request(mode); });
  return reply;
}

bool Runner::setState(StateId state, Ticks tween) {
  if (!graph_->states.contains(state) || !isTween(tween)) return false;
  const MachineId parent = graph_->machines[graph_->states[state].machine].parent;
  if (parent && !tree_.machines[parent].active()) return false;
  return submit(SetState{state, tween});
}

bool Runner::setSpeed(MachineId machine, double speed) {
  const bool inRange = speed >= 0 && speed <= limits::kSpeed;
  return inRange && graph_->machines.contains(machine) && tree_.allowsRate(*graph_, machine, toRate(speed)) &&
         submit(SetRate{machine, toRate(speed)});
}

bool Runner::setGoal(MachineId machine, StateId goal) {
  if (!graph_->machines.contains(machine)) return false;
  return (!goal || graph_->machines[machine].states.size() <= limits::kStatesWithGoals) &&
         submit(SetGoal{machine, goal});
}

bool Runner::seek(MachineId machine, Ticks elapsed) {
  return graph_->machines.contains(machine) && tree_.machines[machine].active() && elapsed >= Ticks{} &&
         submit(Seek{machine, elapsed});
}

bool Runner::setParameters(std::span<const ParameterValue> values) {
  const auto isValid = [&](const ParameterValue& given) {
    return graph_->parameters.contains(given.parameter) && std::isfinite(given.value);
  };
  if (!std::ranges::all_of(values, isValid)) return false;
  if (values.empty()) return true;
  const auto forEachCommand = [&](const auto& use) {
    for (const ParameterValue& given : values)
      use(SetParameter{given.parameter, graph_->parameters[given.parameter].conform(given.value),
                       &given == &values.back()});
  };
  if (tree_.header.announced == 0) {
    forEachCommand(
        [&](SetParameter set) { tree_.parameters[set.parameter] = ParameterState::at(set.value); });
    rehearseStart();
  } else if (inCallback()) {
    if (values.size() > queue_->places.size() - queue_->size) return false;
    forEachCommand([&](SetParameter set) { submit(set); });
  } else {
    runTick([&] { forEachCommand([&](SetParameter set) { apply(set); }); });
  }
  return true;
}

bool Runner::play(AnimationId animation, const PlayOptions& options) {
  const double speed = std::abs(options.speed);
  return graph_->hostPlays.contains(animation) && graph_->machines.contains(options.machine) &&
         tree_.machines[kRootMachine].active() && isTween(options.tweenIn) && isTween(options.tweenOut) &&
         speed >= 1 / limits::kSpeed && speed <= limits::kSpeed && submit(StartPlaying{animation, options});
}

bool Runner::stopPlaying(MachineId machine, Ticks tween) {
  return graph_->machines.contains(machine) && isTween(tween) && submit(StopPlaying{machine, tween});
}

bool Runner::setDirection(std::uint32_t direction) {
  if (tree_.header.announced != 0) return submit(SetDirection{direction});
  tree_.header.direction = direction;
  rehearseStart();
  return true;
}

bool Runner::submit(const Command& command) {
  if (!inCallback()) {
    announceStart();
    runTick([&] { apply(command); });
    return true;
  }
  if (queue_->size == queue_->places.size()) return false;
  std::construct_at(&queue_->places[queue_->size++].command, command);
  return true;
}

void Runner::apply(const Command& command) {
  if (const auto* mode = std::get_if<ModeId>(&command)) interpreter().request(*mode);
  if (const auto* forced = std::get_if<SetState>(&command)) interpreter().force(forced->state, forced->tween);
  if (const auto* speed = std::get_if<SetRate>(&command)) interpreter().setRate(speed->machine, speed->rate);
  if (const auto* goal = std::get_if<SetGoal>(&command)) interpreter().setGoal(goal->machine, goal->goal);
  if (const auto* place = std::get_if<Seek>(&command)) interpreter().seek(place->machine, place->elapsed);
  if (const auto* set = std::get_if<SetParameter>(&command)) {
    interpreter().setParameter(set->parameter, set->value);
    if (set->last) interpreter().answerParameters();
  }
  if (const auto* start = std::get_if<StartPlaying>(&command))
    interpreter().play(start->animation, start->options);
  if (const auto* stop = std::get_if<StopPlaying>(&command))
    interpreter().stopPlaying(stop->machine, stop->tween);
  if (const auto* facing = std::get_if<SetDirection>(&command)) tree_.header.direction = facing->direction;
}

}  // namespace qam::detail
