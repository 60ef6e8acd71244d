// What each action does. The rules that choose the next action are in interpreter.cpp.

#include "machine/interpreter.hpp"

#include <utility>

namespace qam::detail {

void Interpreter::perform(Execution& execution, ActionId action) {
  std::visit([&](const auto& which) { perform(execution, which); }, graph_.actions[action]);
}

void Interpreter::perform(Execution& execution, const action::PlayAnimation& action) {
  std::size_t index = action.play.index();
  if (action.directions > 1) index += std::size_t{tree_.header.direction} * action.variations;
  // A probe is after the worst case, which is the longest.
  if (action.variations > 1) index += probe_ ? action.variations - 1U : roll(execution.id, action.variations);
  show(execution, PlayId(index));
}

void Interpreter::perform(Execution& execution, const action::ChangeState& action) {
  enter(execution, action.state);
}

void Interpreter::perform(Execution& execution, const action::Loop& /*action*/) {
  enter(execution, execution.machine.state);
}

void Interpreter::perform(Execution& execution, const action::ChangeMode& action) {
  if (const TransitionId held = execution.machine.held) {
    // A default transition is only ever held for an internal mode.
    const ModeId heldFor = graph_.transitions[held].mode;
    if (!heldFor || graph_.machines[execution.id].owns(heldFor)) execution.machine.held = {};
  }
  setMode(execution, action.mode);
}

void Interpreter::perform(Execution& execution, const action::Raise& action) {
  raise(execution.id, action.kind, action.name, action.data);
}

void Interpreter::perform(Execution& execution, const action::Branch& action) {
  const MachineId sub = graph_.states[action.state].machine;
  if (tree_.machines[sub].active()) return;
  tweened(sub, CutObserver::Of::Machine, action.tween ? action.tween : execution.tween, action.ease,
          [&](Tween tween) {
            activate(action.state, action.mode, execution.now, tween.value_or(Ticks{}), action.ease);
          });
}

void Interpreter::perform(Execution& execution, const action::Merge& action) {
  MachineState& machine = execution.machine;
  stopDescendants(execution.id);
  if (execution.id == kRootMachine) {
    for (OneOff& one : tree_.shownOneOffs()) {
      if (!one.playing()) continue;
      endOneOff(one, EventKind::Interrupted);
      fadeOneOffsOut(one.machine, execution.now, one.tweenOut);
    }
    machine.playback.freeze(execution.now);
    machine.clock.ownAnchor = execution.now;
  } else {
    tweened(
        execution.id, CutObserver::Of::Machine, action.tween ? action.tween : execution.tween, action.ease,
        [&](Tween tween) { machine.fade.fadeTo(0, execution.now, tween.value_or(Ticks{}), action.ease); });
  }
  stop(execution.id);
}

void Interpreter::activate(StateId state, ModeId mode, Ticks parentTime, Ticks tween, spec::Ease ease) {
  const MachineId id = graph_.states[state].machine;
  const bool isRoot = id == kRootMachine;
  MachineState& machine = tree_.machines[id];
  machine.clock = {parentTime, isRoot ? machine.clock.ownAnchor : machine.clock.read(parentTime),
                   machine.clock.rate};
  machine.activity = Activity::Holding;
  machine.state = state;
  machine.mode = mode;
  Execution execution{id, machine, machine.clock.ownAnchor};

  // What still shows of its last run fades under the new segment, so the pose does not jump.
  const bool showing = isRoot || machine.fade.weight(execution.now) > 0;
  if (showing) {
    execution.tween = tween;
  } else {
    machine.playback.clear();
  }
  for (const MachineId descendant : graph_.machines[id].descendants) {
    tree_.machines[descendant].fade.fadeTo(0, tree_.timeOf(graph_, descendant), showing ? tween : Ticks{});
  }
  machine.fade.fadeTo(1, execution.now, isRoot ? Ticks{} : tween, ease);

  if (!isRoot) announce(EventKind::Branch, id, graph_.machineNames[id]);
  enter(execution, state);
  run(execution);
}

// They keep their weights, and so fade out as a part of the machine that merges.
void Interpreter::stopDescendants(MachineId id) {
  const IdRange<MachineId> descendants = graph_.machines[id].descendants;
  for (const MachineId other : graph_.runOrder) {
    if (descendants.contains(other) && tree_.machines[other].active()) stop(other);
  }
}

void Interpreter::stop(MachineId id) {
  MachineState& machine = tree_.machines[id];
  closeWindows(id);
  machine.activity = Activity::Inactive;
  machine.state = {};
  machine.mode = {};
  machine.goal = {};
  machine.held = {};
  machine.remaining = {};
  announce(EventKind::Merge, id, graph_.machineNames[id]);
}

}  // namespace qam::detail
