#pragma once

#include <array>
#include <cstdint>

#include "base/limits.hpp"
#include "machine/listener.hpp"
#include "machine/tree_state.hpp"

namespace qam::detail {

/// What a request for `mode` would be answered now.
Reply judgeRequest(const Graph& graph, const TreeState& tree, ModeId mode);

/// Of several modes that would be accepted, the one whose machine-wide transition has the highest priority,
/// and else the first. If none would be, the first.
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
  /// Segments that follow it change pace, and a tweened transition whose conditions now hold runs.
  void setParameter(ParameterId id, float value);
  /// That last rule alone, for one machine.
  void followConditions(MachineId id);
  /// Moves within the segment that is showing.
  void seek(MachineId id, Ticks elapsed);

 private:
  /// One machine's run of actions with no time passing.
  struct Execution {
    MachineId id;
    MachineState& machine;
    Ticks now;      ///< Where its last segment ended, which can be short of its clock; so nothing drifts.
    Tween tween{};  ///< Waits for the first segment to play.
    spec::Keep keep = spec::Keep::Nothing;  ///< So does this.
    spec::Ease ease = spec::Ease::Linear;
    bool waiting = false;
  };

  Execution executionOf(MachineId id);
  void run(Execution& execution);
  void runNextAction(Execution& execution);
  void endList(Execution& execution);
  bool followGoal(Execution& execution);
  void begin(Execution& execution, TransitionId transition);
  void enter(Execution& execution, StateId state);
  void hold(Execution& execution);

  void take(MachineId id, ModeId mode);
  TransitionId draw(MachineId id, IdRange<TransitionId> candidates);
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

  /// The machine acts on what the host last set, and not on the smoothed value, so that its ticks stay exact.
  [[nodiscard]] auto targets() const {
    return [this](ParameterId id) { return tree_.parameters[id].target; };
  }
  [[nodiscard]] Ticks durationOf(const Play& play) const;
  [[nodiscard]] Ticks headStart(const Execution& execution, const Play& next, Ticks duration) const;
  /// A segment that starts `midway` leaves out the markers up to there, and opens the windows that it is in.
  void startMarkers(Execution& execution, bool midway);
  /// Raises those that are due, and notes when to go on. False if the segment has ended.
  bool raiseMarkers(Execution& execution);
  void closeWindows(MachineId id);
  void retime(MachineId id);

  /// Calls `change(tween)`. For an inertial tween that is a sharp cut, between two looks at the pose.
  void tweened(MachineId machine, Tween tween, spec::Ease ease, const auto& change);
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
};

}  // namespace qam::detail
