// What each action does. The rules that choose the next action are in interpreter.cpp.

#include "machine/interpreter.hpp"

#include <utility>

namespace qam::detail {

void Interpreter::tweened(Tween tween, spec::Ease ease, const auto& change) {
  if (ease != spec::Ease::Inertial || tween.value_or(Ticks{}) == Ticks{}) {
    change(tween);
    return;
  }
  if (cuts_) cuts_->beforeCut();
  change(Tween(Ticks{}));
  if (cuts_) cuts_->afterCut(tween.value_or(Ticks{}));
}

void Interpreter::perform(Burst& burst, ActionId action) {
  std::visit([&](const auto& which) { perform(burst, which); }, graph_.actions[action]);
}

void Interpreter::perform(Burst& burst, const action::PlayAnimation& action) {
  std::size_t index = action.play.index();
  if (action.directions > 1) index += std::size_t{tree_.header.direction} * action.variations;
  // A probe is after the worst case, which is the longest.
  if (action.variations > 1) index += probe_ ? action.variations - 1U : roll(burst.id, action.variations);
  const Play& play = graph_.plays[PlayId(index)];
  const Ticks duration = durationOf(play);
  const Ticks skipped = headStart(burst, play, duration);
  // Where a tween keeps the phase of a segment that it cuts, that one has raised what is due at this tick.
  const bool midway =
      skipped > Ticks{} || (burst.keep != spec::Keep::Nothing && burst.machine.playback.count > 0 &&
                            burst.machine.playback.newest().start == burst.now);
  burst.keep = spec::Keep::Nothing;
  tweened(std::exchange(burst.tween, {}), burst.ease, [&](Tween tween) {
    burst.machine.playback.show(PlayId(index), burst.now, tween, burst.ease);
    burst.machine.playback.newest().start = burst.now - skipped;
    burst.machine.playback.newest().duration = duration;
  });
  burst.waiting = duration > Ticks{};
  announce(EventKind::Play, burst.id, graph_.animationNames[play.animation]);
  startCues(burst, midway);
}

void Interpreter::perform(Burst& burst, const action::ChangeState& action) {
  enter(burst, action.state);
}

void Interpreter::perform(Burst& burst, const action::Loop& /*action*/) {
  enter(burst, burst.machine.state);
}

void Interpreter::perform(Burst& burst, const action::ChangeMode& action) {
  if (const TransitionId held = burst.machine.held) {
    // A default transition is only ever held for an internal mode.
    const ModeId heldFor = graph_.transitions[held].mode;
    if (!heldFor || graph_.machines[burst.id].owns(heldFor)) burst.machine.held = {};
  }
  setMode(burst, action.mode);
}

void Interpreter::perform(Burst& burst, const action::Raise& action) {
  raise(burst.id, action.kind, action.name, action.data);
}

void Interpreter::perform(Burst& burst, const action::Branch& action) {
  if (tree_.machines[graph_.states[action.state].machine].active()) return;
  tweened(action.tween ? action.tween : burst.tween, action.ease, [&](Tween tween) {
    activate(action.state, action.mode, burst.now, tween.value_or(Ticks{}), action.ease);
  });
}

void Interpreter::perform(Burst& burst, const action::Merge& action) {
  MachineState& machine = burst.machine;
  stopDescendants(burst.id);
  if (burst.id == kRootMachine) {
    machine.playback.freeze(burst.now);
    machine.clock.ownAnchor = burst.now;
  } else {
    tweened(action.tween ? action.tween : burst.tween, action.ease, [&](Tween tween) {
      machine.presence.fadeTo(0, burst.now, tween.value_or(Ticks{}), action.ease);
    });
  }
  stop(burst.id);
}

void Interpreter::activate(StateId state, ModeId mode, Ticks parentTime, Ticks tween, spec::Ease ease) {
  const MachineId id = graph_.states[state].machine;
  const bool isRoot = id == kRootMachine;
  MachineState& machine = tree_.machines[id];
  machine.clock = {parentTime, isRoot ? machine.clock.ownAnchor : machine.clock.read(parentTime),
                   machine.clock.rate};
  machine.phase = Phase::Holding;
  machine.state = state;
  machine.mode = mode;
  Burst burst{id, machine, machine.clock.ownAnchor};

  // What still shows of its last run fades under the new segment, so the pose does not jump.
  const bool showing = isRoot || machine.presence.weight(burst.now) > 0;
  if (showing) {
    burst.tween = tween;
  } else {
    machine.playback.clear();
  }
  for (const MachineId descendant : graph_.machines[id].descendants) {
    tree_.machines[descendant].presence.fadeTo(0, tree_.timeOf(graph_, descendant),
                                               showing ? tween : Ticks{});
  }
  machine.presence.fadeTo(1, burst.now, isRoot ? Ticks{} : tween, ease);

  if (!isRoot) announce(EventKind::Branch, id, graph_.machineNames[id]);
  enter(burst, state);
  run(burst);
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
  machine.phase = Phase::Inactive;
  machine.state = {};
  machine.mode = {};
  machine.goal = {};
  machine.held = {};
  machine.remaining = {};
  announce(EventKind::Merge, id, graph_.machineNames[id]);
}

}  // namespace qam::detail
