#include "machine/interpreter.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

namespace qam::detail {

Reply judgeRequest(const Graph& graph, const TreeState& tree, ModeId mode) {
  Reply reply{.mode = mode};
  for (const MachineId id : idsOf(graph.machines)) {
    const MachineState& machine = tree.machines[id];
    if (!machine.active()) continue;
    if (graph.machines[id].fails(mode)) return {Outcome::Refused, Refusal::Failure, mode, id, machine.state};
    if (machine.mode == mode || !graph.findTransitions(machine.state, mode).empty()) {
      reply.outcome = Outcome::Accepted;
    } else if (graph.machines[id].owns(mode)) {
      return {Outcome::Refused, Refusal::NoTransition, mode, id, machine.state};
    }
  }
  return reply;
}

void Interpreter::start() {
  tree_.header.random = {tree_.header.seed};
  for (const MachineId id : idsOf(graph_.machines)) {
    tree_.machines[id] = {};
    tree_.machines[id].clock.rate = graph_.machines[id].rate;
  }
  const Machine& root = graph_.machines[kRootMachine];
  if (root.start) activate(root.start, root.firstMode, tree_.header.now, Ticks{});
  schedule();
}

void Interpreter::runDue() {
  while (tree_.header.nextDue <= tree_.header.now) {
    for (const MachineId id : graph_.runOrder) {
      MachineState& machine = tree_.machines[id];
      if (!machine.playing() || machine.segmentEnd > tree_.timeOf(graph_, id)) continue;
      Burst burst{id, machine, machine.segmentEnd};
      run(burst);
    }
    schedule();
  }
}

Reply Interpreter::request(ModeId mode) {
  const Reply reply = judgeRequest(graph_, tree_, mode);
  if (listener_) {
    listener_->hear({EventKind::Request, tree_.header.now, {}, graph_.modeNames[mode], {}, reply}, {});
  }
  if (reply.outcome != Outcome::Accepted) return reply;

  // A machine that this request starts does not take it too.
  std::bitset<limits::kMachines> wasActive;
  for (const MachineId id : idsOf(graph_.machines)) wasActive[id.index()] = tree_.machines[id].active();
  for (const MachineId id : idsOf(graph_.machines)) {
    if (wasActive[id.index()] && tree_.machines[id].active()) take(id, mode);
  }
  schedule();
  return reply;
}

void Interpreter::force(StateId state, Ticks tween) {
  const MachineId id = graph_.states[state].machine;
  const Machine& definition = graph_.machines[id];
  if (tree_.machines[id].active()) {
    Burst burst = burstOf(id);
    burst.tween = tween;
    enter(burst, state);
    run(burst);
  } else if (!definition.parent || tree_.machines[definition.parent].active()) {
    activate(state, definition.firstMode, tree_.parentTimeOf(graph_, id), tween);
  }
  schedule();
}

void Interpreter::setRate(MachineId id, Rate rate) {
  Clock& clock = tree_.machines[id].clock;
  if (rate == clock.rate) return;
  clock = {tree_.parentTimeOf(graph_, id), tree_.timeOf(graph_, id), rate};
  schedule();
}

Interpreter::Burst Interpreter::burstOf(MachineId id) {
  return {id, tree_.machines[id], tree_.timeOf(graph_, id)};
}

void Interpreter::run(Burst& burst) {
  while (burst.machine.playing() && !burst.waiting) {
    if (burst.machine.remaining.empty()) {
      endList(burst);
    } else if (actionsRun_[burst.id.index()] < limits::kActionsPerTick) {
      runNextAction(burst);
    } else {
      hold(burst);
      announce(EventKind::Fault, burst.id, graph_.nameOf(burst.machine.state));
    }
  }
}

void Interpreter::runNextAction(Burst& burst) {
  MachineState& machine = burst.machine;
  const ActionId next(machine.remaining.first++);
  ++actionsRun_[burst.id.index()];
  if (machine.held && machine.phase == Phase::InSequence && leavesState(graph_.actions[next])) {
    begin(burst, std::exchange(machine.held, {}));
  } else {
    perform(burst, next);
  }
}

void Interpreter::endList(Burst& burst) {
  MachineState& machine = burst.machine;
  TransitionId next = std::exchange(machine.held, {});
  if (!next && machine.phase == Phase::InSequence)
    next = draw(burst.id, graph_.findTransitions(machine.state, machine.mode));
  if (next) {
    begin(burst, next);
  } else {
    hold(burst);
  }
}

void Interpreter::begin(Burst& burst, TransitionId transition) {
  const Transition& chosen = graph_.transitions[transition];
  burst.machine.phase = Phase::InTransition;
  burst.machine.remaining = chosen.actions;
  if (chosen.tween) burst.tween = chosen.tween;
  if (probe_) probe_->began(burst.id, transition);
}

void Interpreter::enter(Burst& burst, StateId state) {
  MachineState& machine = burst.machine;
  machine.phase = Phase::InSequence;
  machine.state = state;
  machine.remaining = graph_.states[state].sequence;
  machine.held = {};
  if (listener_) announce(EventKind::State, burst.id, graph_.nameOf(state));
}

void Interpreter::hold(Burst& burst) {
  burst.machine.phase = Phase::Holding;
  burst.machine.remaining = {};
  burst.machine.held = {};
  burst.machine.playback.freeze(burst.now);
}

void Interpreter::take(MachineId id, ModeId mode) {
  Burst burst = burstOf(id);
  MachineState& machine = burst.machine;
  if (machine.mode == mode) return;
  const bool internal = graph_.machines[id].owns(mode);
  if (internal) {
    machine.held = {};
    setMode(burst, mode);
  }
  const TransitionId drawn = draw(id, graph_.findTransitions(machine.state, mode));
  if (!drawn) return;

  const Transition& transition = graph_.transitions[drawn];
  if (!transition.moves && (transition.tween || !internal)) {
    if (probe_) probe_->began(id, drawn);
    for (const ActionId action : transition.actions) perform(burst, action);
  } else if (transition.tween || machine.phase == Phase::Holding) {
    begin(burst, drawn);
    run(burst);
  } else {
    machine.held = drawn;
  }
}

TransitionId Interpreter::draw(MachineId id, IdRange<TransitionId> candidates) {
  if (candidates.size() == 1) return TransitionId(candidates.first);
  // To a probe, all that are possible are alike.
  const auto weightOf = [&](TransitionId t) {
    return probe_ ? std::min(graph_.transitions[t].weight, 1U) : graph_.transitions[t].weight;
  };
  std::uint64_t total = 0;
  for (const TransitionId candidate : candidates) total += weightOf(candidate);
  if (total == 0) return {};
  std::uint64_t ticket = probe_ ? probe_->choose(id, total) : tree_.header.random.below(total);
  for (const TransitionId candidate : candidates) {
    if (ticket < weightOf(candidate)) return candidate;
    ticket -= weightOf(candidate);
  }
  return {};
}

void Interpreter::setMode(Burst& burst, ModeId mode) {
  if (std::exchange(burst.machine.mode, mode) != mode)
    announce(EventKind::Mode, burst.id, graph_.modeNames[mode]);
}

void Interpreter::schedule() {
  Ticks next = kNever;
  for (const MachineId id : idsOf(graph_.machines)) next = std::min(next, tree_.dueTimeOf(graph_, id));
  tree_.header.nextDue = std::max(next, tree_.header.now);
}

void Interpreter::announce(EventKind kind, MachineId machine, std::string_view name) {
  if (listener_) listener_->hear({kind, tree_.header.now, machine, name}, {});
}

}  // namespace qam::detail
