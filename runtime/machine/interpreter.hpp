#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>

#include <qam/play_options.hpp>

#include "base/limits.hpp"
#include "machine/listener.hpp"
#include "machine/tree_state.hpp"

namespace qam::detail {

/// What a request for `mode` would be answered now.
Reply judgeRequest(const Graph& graph, const TreeState& tree, ModeId mode);

/// Of several modes that would be accepted, the one with the transition of the highest priority in any
/// machine, and else the first. If none would be, the first.
ModeId chooseMode(const Graph& graph, const TreeState& tree, std::span<const ModeId> modes);

/// The rules of docs/concepts.md, applied at one tick. `Runner` decides when.
class Interpreter {
 public:
  /// `listener` may be null.
  Interpreter(const Graph& graph, TreeState& tree, Listener* listener, Probe* probe = nullptr,
              CutObserver* cuts = nullptr)
      : graph_(graph), tree_(tree), listener_(listener), probe_(probe), cuts_(cuts) {}

  /// Puts every machine in its initial condition, and enters the root's start state.
  void start();
  /// Goes on from each segment that has ended.
  void runDue();
  Reply request(ModeId mode);
  /// Does nothing if the parent of the state's machine is inactive.
  void force(StateId state, Ticks tween);
  void setRate(MachineId id, Rate rate);
  /// None clears it. A machine that is holding sets off at once.
  void setGoal(MachineId id, StateId goal);
  /// Only stores the value. Once all of one change are set, `answerParameters` must follow.
  void setParameter(ParameterId id, float value);
  /// Segments that follow the parameters change pace, and transitions whose conditions now hold run.
  void answerParameters();
  /// That last rule alone, for one machine.
  void followConditions(MachineId id);
  /// Enters an active machine's state with no tween, as its start does.
  void enter(StateId state);
  /// Moves within the segment that is showing, and raises nothing.
  void seek(MachineId id, Ticks elapsed);
  void play(AnimationId animation, const PlayOptions& options);
  void stopPlaying(MachineId id, Ticks tween);

 private:
  /// Where a lap of a blend that holds its points in step has ended, for the next lap to go on from.
  struct LapEnd {
    MarkerCursor markers;
    double overshoot;  ///< In laps. A change of weights can move the end into the past.
  };

  /// One machine's run of actions with no time passing.
  struct Execution {
    MachineId id;
    MachineState& machine;
    Ticks now;      ///< Where its last segment ended, which can be short of its clock; so nothing drifts.
    Tween tween{};  ///< Waits for the first segment to play.
    spec::Keep keep = spec::Keep::Nothing;  ///< So does this.
    spec::Ease ease = spec::Ease::Linear;
    bool waiting = false;
    std::optional<LapEnd> lapEnd{};
    TextId opened{};  ///< A window that has opened at this tick, though it may have closed again.
  };

  /// When automatic transitions are looked for.
  enum class Occasion { Entry, Change, Window, SequenceEnd };

  Execution executionOf(MachineId id);
  void run(Execution& execution);
  void runNextAction(Execution& execution);
  void endList(Execution& execution);
  bool followGoal(Execution& execution);
  void begin(Execution& execution, TransitionId transition);
  void enter(Execution& execution, StateId state);
  void hold(Execution& execution);

  void take(MachineId id, ModeId mode);
  void runAside(Execution& execution, TransitionId transition);
  /// Begins the held transition, if there is one and it is not one that runs aside.
  bool beginHeld(Execution& execution);
  /// Begins a transition that has waited for a window that is now open.
  bool beginInWindow(Execution& execution);
  bool isInside(const Execution& execution, TextId window);
  /// Whether an automatic transition whose conditions hold may run on this occasion.
  bool isDue(const Execution& execution, Occasion occasion, const Transition& t, StateId target);
  /// Begins one if it finds any.
  bool beginAutomatic(Execution& execution, Occasion occasion);
  void runAutomaticAsides(Execution& execution, Occasion occasion);
  /// Draws among the open transitions that `count`.
  TransitionId draw(MachineId id, IdRange<TransitionId> candidates, const auto& counts);
  std::uint64_t roll(MachineId id, std::uint64_t options);
  void setMode(Execution& execution, ModeId mode);

  void perform(Execution& execution, ActionId action);
  void perform(Execution& execution, const action::PlayAnimation& action);
  void perform(Execution& execution, const action::ChangeState& action);
  void perform(Execution& execution, const action::Loop& action);
  void perform(Execution& execution, const action::ChangeMode& action);
  void perform(Execution& execution, const action::Raise& action);
  void perform(Execution& execution, const action::Branch& action);
  void perform(Execution& execution, const action::Merge& action);

  void show(Execution& execution, PlayId id);
  [[nodiscard]] Ticks headStart(const Execution& execution, const ShownSegment& next) const;
  /// Times all segments anew for each parameter whose pace has changed.
  void followPace();

  [[nodiscard]] MarkerTrack trackOf(MachineId id) const;
  /// Opens the windows that the cursor is in, and raises what is due.
  [[nodiscard]] MarkerCursor firstMarker(const Execution& execution, bool midway) const;
  void startMarkers(Execution& execution, MarkerCursor cursor);
  /// Raises those that are due, and notes when to go on. False if the segment has ended, or a transition has
  /// begun.
  bool raiseMarkers(Execution& execution);
  void handOverMarkers(MachineId id, const ShownSegment& segment, Ticks now, std::size_t formerLead,
                       MarkerCursor& cursor);
  void closeWindows(MachineId id);
  [[nodiscard]] auto markerRaiser(MachineId id) {
    return [this, id](EventKind kind, const Marker& marker) { raise(id, kind, marker.name, marker.data); };
  }

  /// Raises what is due in each, and lets go of those that have faded out.
  void runOneOffs();
  void endOneOff(OneOff& one, EventKind kind);
  void fadeOneOffsOut(MachineId id, Ticks start, float tween);
  void removeOneOff(OneOff& one);

  /// Calls `change(tween)`. For an inertial tween that is a sharp cut, between two looks at the pose.
  void tweened(MachineId machine, CutObserver::Of what, Tween tween, spec::Ease ease, const auto& change);
  void activate(StateId state, ModeId mode, Ticks parentTime, Ticks tween,
                spec::Ease ease = spec::Ease::Linear);
  void raise(MachineId machine, EventKind kind, TextId name, TextId data);
  void stopDescendants(MachineId id);
  void stop(MachineId id);
  void schedule();
  void announce(EventKind kind, MachineId machine, std::string_view name);

  const Graph& graph_;
  TreeState& tree_;
  Listener* listener_;
  Probe* probe_;
  CutObserver* cuts_;
  std::array<std::uint16_t, limits::kMachines> actionsRun_{};
  std::bitset<limits::kMachines> entered_;  // Those that have entered a state.
  // The states that conditions have led to. Most ticks use none, so the places are left uninitialised.
  std::array<std::uint32_t, limits::kConditionsPerTick> ledTo_;
  std::size_t ledToCount_ = 0;
};

void Interpreter::tweened(MachineId machine, CutObserver::Of what, Tween tween, spec::Ease ease,
                          const auto& change) {
  if (ease != spec::Ease::Inertial || tween.value_or(Ticks{}) == Ticks{}) {
    change(tween);
    return;
  }
  if (cuts_) cuts_->beforeCut(machine, what);
  change(Tween(Ticks{}));
  if (cuts_) cuts_->afterCut(machine, tween.value_or(Ticks{}));
}

// A transition whose conditions hold was written for this very case, so it goes before those that have none.
TransitionId Interpreter::draw(MachineId id, IdRange<TransitionId> candidates, const auto& counts) {
  const auto takesPart = [&](const Transition& t) { return t.isOpen(tree_.parameters) && counts(t); };
  bool conditional = false;
  for (const TransitionId t : candidates)
    conditional |= !graph_.transitions[t].conditions.empty() && takesPart(graph_.transitions[t]);
  const auto weightOf = [&](TransitionId t) -> std::uint32_t {
    const Transition& transition = graph_.transitions[t];
    if (!takesPart(transition) || transition.conditions.empty() == conditional) return 0;
    return probe_ ? 1 : transition.weight;  // To a probe, all that are possible are alike.
  };
  std::uint64_t total = 0;
  for (const TransitionId candidate : candidates) total += weightOf(candidate);
  std::uint64_t ticket = total > 0 && candidates.size() > 1 ? roll(id, total) : 0;
  for (const TransitionId candidate : candidates) {
    if (ticket < weightOf(candidate)) return candidate;
    ticket -= weightOf(candidate);
  }
  return {};
}

}  // namespace qam::detail
