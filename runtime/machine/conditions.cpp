// What parameters set off. An automatic transition, which has conditions and no mode, is looked for when a
// state is entered, when parameters change, and when a sequence ends.

#include <algorithm>

#include "machine/goals.hpp"
#include "machine/interpreter.hpp"

namespace qam::detail {

void Interpreter::setParameter(ParameterId id, float value) {
  ParameterState& parameter = tree_.parameters[id];
  if (value == parameter.target) return;
  parameter.from = tree_.smoothed(graph_, id);
  parameter.start = tree_.rootTime();
  parameter.target = value;
}

void Interpreter::answerParameters() {
  followPace();
  for (const MachineId machine : idsOf(graph_.machines)) followConditions(machine);
  for (ParameterState& parameter : tree_.parameters) parameter.previous = parameter.target;
  schedule();
}

void Interpreter::followConditions(MachineId id) {
  const MachineState& machine = tree_.machines[id];
  if (!machine.active() || !graph_.machines[id].hasConditions) return;
  Execution execution = executionOf(id);
  const bool holding = machine.activity == Activity::Holding;
  const auto forItsMode = [&] {
    if (!machine.mode || machine.activity == Activity::InTransition) return false;
    const auto isOpen = [&](const Transition& t) { return t.isOpen(tree_.parameters); };
    const TransitionId drawn =
        draw(id, graph_.search(machine.state, machine.mode, isOpen), [&](const Transition& t) {
          return !t.conditions.empty() && t.moves && !t.during && (t.tween || holding) &&
                 targetOf(graph_, t.actions, machine.state) != machine.state;
        });
    if (drawn) begin(execution, drawn);
    return static_cast<bool>(drawn);
  };
  // A machine that has entered a state during this change has seen the new values there.
  const bool isNews = !entered_[id.index()];
  if ((isNews && beginAutomatic(execution, Occasion::Change)) || forItsMode() ||
      (holding && machine.goal != machine.state && followGoal(execution))) {
    run(execution);
  } else if (isNews) {
    runAutomaticAsides(execution, Occasion::Change);
  }
}

bool Interpreter::isDue(const Execution& execution, Occasion occasion, const Transition& t, StateId target) {
  const MachineState& machine = execution.machine;
  // One that many states share has done its work once the machine is where it leads.
  if (occasion == Occasion::SequenceEnd)
    return !t.isImmediate() || (t.moves && (target != machine.state || t.owner == target));
  const bool holding = machine.activity == Activity::Holding;
  if (!t.moves || (!t.isImmediate() && !holding)) return false;
  if (t.during ? occasion == Occasion::Entry || !(holding || isInside(execution, t.during))
               : occasion == Occasion::Window)
    return false;
  // A game may set parameters every frame. What would start itself over needs conditions that have only
  // just come to hold.
  if (target != machine.state && machine.activity != Activity::InTransition) return true;
  if (occasion == Occasion::Window) return execution.opened == t.during;
  return occasion == Occasion::Change && !t.holds(tree_.parameters, &ParameterState::previous);
}

bool Interpreter::beginAutomatic(Execution& execution, Occasion occasion) {
  if (!graph_.machines[execution.id].hasConditions) return false;
  const MachineState& machine = execution.machine;
  const auto counts = [&](const Transition& t) {
    if (!t.isAutomatic() || !t.isOpen(tree_.parameters)) return false;
    const StateId target = targetOf(graph_, t.actions, machine.state);
    if (!isDue(execution, occasion, t, target) || graph_.isOutranked(machine.state, t, tree_.parameters) ||
        ledToCount_ == ledTo_.size())
      return false;
    if (!target || std::ranges::count(std::span(ledTo_).first(ledToCount_), target.index()) == 0) return true;
    if (probe_ != nullptr && target != machine.state) probe_->chased(execution.id, target);
    return false;
  };
  const TransitionId drawn = draw(execution.id, graph_.search(machine.state, {}, counts), counts);
  if (!drawn) return false;
  if (const StateId target = targetOf(graph_, graph_.transitions[drawn].actions, machine.state))
    ledTo_[ledToCount_++] = target.index();

  // Where the root leaves its first state at once, it has only the rest pose to fade from.
  const bool showsNothing =
      occasion == Occasion::Entry && execution.id == kRootMachine && machine.playback.count == 0;
  const Tween pending = execution.tween;
  begin(execution, drawn);
  if (showsNothing) execution.tween = pending;
  return true;
}

// A probe leaves markers out, and is after all that can happen.
bool Interpreter::isInside(const Execution& execution, TextId window) {
  const MachineState& machine = execution.machine;
  return probe_ != nullptr || execution.opened == window ||
         (machine.playback.count > 0 && trackOf(execution.id).isInside(window, machine.markers));
}

bool Interpreter::beginInWindow(Execution& execution) {
  const TransitionId held = execution.machine.held;
  const TextId window = held ? graph_.transitions[held].during : TextId();
  if (window && isInside(execution, window) && beginHeld(execution)) return true;
  if (beginAutomatic(execution, Occasion::Window)) return true;
  runAutomaticAsides(execution, Occasion::Window);
  return false;
}

void Interpreter::runAutomaticAsides(Execution& execution, Occasion occasion) {
  if (!graph_.machines[execution.id].hasAsides) return;
  graph_.forEachInEffect(execution.machine.state, [&](TransitionId id) {
    const Transition& t = graph_.transitions[id];
    if (!t.runsAside() || !t.isOpen(tree_.parameters)) return;
    const bool isNews = occasion == Occasion::Change && !t.holds(tree_.parameters, &ParameterState::previous);
    const bool opens = occasion == Occasion::Window && execution.opened == t.during;
    if (t.during ? opens || (isNews && isInside(execution, t.during)) : isNews || occasion == Occasion::Entry)
      runAside(execution, id);
  });
}

}  // namespace qam::detail
