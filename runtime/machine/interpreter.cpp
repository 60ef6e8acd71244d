#include "machine/interpreter.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

#include "machine/goals.hpp"

namespace qam::detail {

Reply judgeRequest(const Graph& graph, const TreeState& tree, ModeId mode) {
  Reply reply{.mode = mode};
  for (const MachineId id : idsOf(graph.machines)) {
    const MachineState& machine = tree.machines[id];
    if (!machine.active()) continue;
    if (graph.machines[id].fails(mode)) return {Outcome::Refused, Refusal::Failure, mode, id, machine.state};
    if (machine.mode == mode || !graph.findTransitions(machine.state, mode, tree.parameters).empty()) {
      reply.outcome = Outcome::Accepted;
    } else if (graph.machines[id].owns(mode)) {
      return {Outcome::Refused, Refusal::NoTransition, mode, id, machine.state};
    }
  }
  return reply;
}

ModeId chooseMode(const Graph& graph, const TreeState& tree, std::span<const ModeId> modes) {
  // The least wins. Among equal priorities a state's own transitions go first, and then the file's order.
  using Rank = std::pair<std::int64_t, std::uint32_t>;
  const auto rankOf = [&](ModeId mode) {
    if (mode.index() >= graph.modeNames.size() ||
        judgeRequest(graph, tree, mode).outcome != Outcome::Accepted)
      return Rank{INT64_MAX, 1};
    Rank rank{INT64_MAX, 0};
    for (const MachineId id : idsOf(graph.machines)) {
      if (!tree.machines[id].active()) continue;
      const IdRange<TransitionId> found =
          graph.findTransitions(tree.machines[id].state, mode, tree.parameters);
      if (found.empty()) continue;
      const Transition& first = graph.transitions[TransitionId(found.first)];
      rank = std::min(rank, {-std::int64_t{first.priority}, first.owner ? 0 : found.first + 1});
    }
    return rank;
  };
  return modes.empty() ? ModeId() : std::ranges::min(modes, {}, rankOf);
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
      Execution execution{id, machine, machine.segmentEnd};
      if (!raiseMarkers(execution)) run(execution);
    }
    if (tree_.header.oneOffCount > 0) runOneOffs();
    followPace();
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
    Execution execution = executionOf(id);
    execution.tween = tween;
    enter(execution, state);
    run(execution);
  } else if (!definition.parent || tree_.machines[definition.parent].active()) {
    activate(state, definition.firstMode, tree_.parentTimeOf(graph_, id), tween);
  }
  schedule();
}

void Interpreter::setRate(MachineId id, Rate rate) {
  Clock& clock = tree_.machines[id].clock;
  // Rates that were each allowed when a callback asked may be too much together.
  if (rate == clock.rate || !tree_.allowsRate(graph_, id, rate)) return;
  clock = {tree_.parentTimeOf(graph_, id), tree_.timeOf(graph_, id), rate};
  schedule();
}

void Interpreter::setGoal(MachineId id, StateId goal) {
  Execution execution = executionOf(id);
  execution.machine.goal = goal;
  if (execution.machine.activity == Activity::Holding && goal != execution.machine.state &&
      followGoal(execution))
    run(execution);
  schedule();
}

void Interpreter::enter(StateId state) {
  Execution execution = executionOf(graph_.states[state].machine);
  enter(execution, state);
  run(execution);
}

Interpreter::Execution Interpreter::executionOf(MachineId id) {
  return {id, tree_.machines[id], tree_.timeOf(graph_, id)};
}

void Interpreter::run(Execution& execution) {
  while (execution.machine.playing() && !execution.waiting) {
    if (execution.machine.remaining.empty()) {
      endList(execution);
    } else if (actionsRun_[execution.id.index()] < limits::kActionsPerTick) {
      runNextAction(execution);
    } else {
      hold(execution);
      announce(EventKind::Fault, execution.id, graph_.nameOf(execution.machine.state));
    }
  }
}

void Interpreter::runNextAction(Execution& execution) {
  MachineState& machine = execution.machine;
  const ActionId next(machine.remaining.first++);
  ++actionsRun_[execution.id.index()];
  const bool leaves = machine.activity == Activity::InSequence && leavesState(graph_.actions[next]);
  if (!leaves || !beginHeld(execution)) perform(execution, next);
}

bool Interpreter::beginHeld(Execution& execution) {
  const TransitionId held = std::exchange(execution.machine.held, {});
  if (!held) return false;
  const bool begins = graph_.transitions[held].moves || !graph_.transitions[held].during;
  begins ? begin(execution, held) : runAside(execution, held);
  return begins;
}

void Interpreter::endList(Execution& execution) {
  MachineState& machine = execution.machine;
  if (beginHeld(execution)) return;
  TransitionId next;
  if (machine.activity == Activity::InSequence) {
    if (followGoal(execution) || beginAutomatic(execution, Occasion::SequenceEnd)) return;
    const auto counts = [&](const Transition& t) { return !t.isAutomatic() && t.isOpen(tree_.parameters); };
    const IdRange<TransitionId> named =
        machine.mode ? graph_.search(machine.state, machine.mode, counts) : IdRange<TransitionId>();
    next = draw(execution.id, named.empty() ? graph_.search(machine.state, {}, counts) : named, counts);
  }
  if (next) {
    begin(execution, next);
  } else {
    hold(execution);
  }
}

bool Interpreter::followGoal(Execution& execution) {
  const StateId state = execution.machine.state;
  const StateId goal = execution.machine.goal;
  if (!goal) return false;
  if (state == goal) {
    // A state with no sequence has nothing to replay, and would do so for ever.
    graph_.states[state].sequence.empty() ? hold(execution) : enter(execution, state);
    return true;
  }
  // Each transition on a shortest path replaces the choice so far by its share of their weights.
  std::uint32_t nearest = kNoPath;
  TransitionId chosen;
  std::uint64_t total = 0;
  std::uint64_t ties = 0;
  graph_.forEachInEffect(state, [&](TransitionId id) {
    if (!graph_.transitions[id].holds(tree_.parameters)) return;
    const std::uint32_t distance = distanceToGoal(
        graph_, targetOf(graph_, graph_.transitions[id].actions, state), goal, tree_.parameters);
    if (distance == kNoPath || distance > nearest) return;
    if (distance < std::exchange(nearest, distance)) total = ties = 0;
    const std::uint32_t weight = graph_.transitions[id].weight;
    total += weight;
    ++ties;
    if (ties == 1 || (total == 0 ? roll(execution.id, ties) == 0 : roll(execution.id, total) < weight))
      chosen = id;
  });
  if (chosen) begin(execution, chosen);
  return static_cast<bool>(chosen);
}

void Interpreter::begin(Execution& execution, TransitionId transition) {
  const Transition& chosen = graph_.transitions[transition];
  closeWindows(execution.id);
  execution.machine.activity = Activity::InTransition;
  execution.machine.remaining = chosen.actions;
  if (chosen.tween) {
    execution.tween = chosen.tween;
    execution.ease = chosen.ease;
  }
  if (chosen.keep != spec::Keep::Nothing) execution.keep = chosen.keep;
  if (probe_) probe_->began(execution.id, transition);
}

void Interpreter::enter(Execution& execution, StateId state) {
  MachineState& machine = execution.machine;
  closeWindows(execution.id);
  machine.activity = Activity::InSequence;
  machine.state = state;
  machine.remaining = graph_.states[state].sequence;
  machine.held = {};
  if (listener_) announce(EventKind::State, execution.id, graph_.nameOf(state));
  entered_[execution.id.index()] = true;
  if (!beginAutomatic(execution, Occasion::Entry)) runAutomaticAsides(execution, Occasion::Entry);
}

void Interpreter::hold(Execution& execution) {
  closeWindows(execution.id);
  execution.machine.activity = Activity::Holding;
  execution.machine.remaining = {};
  execution.machine.held = {};
  execution.machine.playback.freeze(execution.now);
}

void Interpreter::take(MachineId id, ModeId mode) {
  Execution execution = executionOf(id);
  MachineState& machine = execution.machine;
  if (machine.mode == mode) return;
  const bool internal = graph_.machines[id].owns(mode);
  if (internal) {
    machine.held = {};
    setMode(execution, mode);
  }
  const TransitionId drawn = draw(id, graph_.findTransitions(machine.state, mode, tree_.parameters),
                                  [](const Transition& t) { return !t.isImmediate(); });
  if (!drawn) return;

  const Transition& transition = graph_.transitions[drawn];
  if (transition.during) {
    machine.held = drawn;
    const bool isTime = machine.activity == Activity::Holding ||
                        (probe_ == nullptr && isInside(execution, transition.during));
    if (isTime && beginHeld(execution)) run(execution);
  } else if (!transition.moves && (transition.tween || !internal)) {
    runAside(execution, drawn);
  } else if (transition.tween || machine.activity == Activity::Holding) {
    begin(execution, drawn);
    run(execution);
  } else {
    machine.held = drawn;
  }
}

void Interpreter::runAside(Execution& execution, TransitionId transition) {
  if (probe_) probe_->began(execution.id, transition);
  for (const ActionId action : graph_.transitions[transition].actions) perform(execution, action);
}

std::uint64_t Interpreter::roll(MachineId id, std::uint64_t options) {
  return probe_ ? probe_->choose(id, options) : tree_.header.random.below(options);
}

void Interpreter::setMode(Execution& execution, ModeId mode) {
  if (std::exchange(execution.machine.mode, mode) != mode)
    announce(EventKind::Mode, execution.id, graph_.modeNames[mode]);
}

void Interpreter::schedule() {
  tree_.header.nextDue = tree_.findNextDue(graph_);
}

void Interpreter::raise(MachineId machine, EventKind kind, TextId name, TextId data) {
  if (listener_)
    listener_->hear({kind, tree_.header.now, machine, graph_.eventNames[name], graph_.eventData[data]}, name);
}

void Interpreter::announce(EventKind kind, MachineId machine, std::string_view name) {
  if (listener_) listener_->hear({kind, tree_.header.now, machine, name}, {});
}

}  // namespace qam::detail
