#pragma once

#include <cstdint>
#include <utility>
#include <variant>

#include <qam/parameter_value.hpp>

#include "machine/interpreter.hpp"

namespace qam::detail {

/// Owns a tree's state and moves it through time. Commands that come from inside a callback wait until the
/// actions of that tick have run.
class Runner {
 public:
  /// The graph must outlive it.
  Runner(const Graph& graph, std::uint64_t seed);

  /// Returns the one before. Either may be null.
  Listener* setListener(Listener* listener) { return std::exchange(listener_, listener); }

  void setCutObserver(CutObserver* cuts) { cuts_ = cuts; }
  void setStepObserver(StepObserver* steps) { steps_ = steps; }

  [[nodiscard]] bool canAdvance(Ticks step) const {
    return !inCallback() && step >= Ticks{} && step <= limits::kLifetime - tree_.header.now;
  }

  bool advance(Ticks step) {
    TreeHeader& header = tree_.header;
    if (!canAdvance(step)) return false;
    const Ticks target = header.now + step;
    if (target >= header.nextDue || steps_ != nullptr) runUntil(target);
    header.now = target;
    return true;
  }

  /// Whether such a step would run any action.
  [[nodiscard]] bool hasWorkWithin(Ticks step) const {
    return step >= tree_.header.nextDue - tree_.header.now;
  }

  Reply setMode(ModeId mode);
  bool setState(StateId state, Ticks tween);
  bool setSpeed(MachineId machine, double speed);
  bool setGoal(MachineId machine, StateId goal);
  bool seek(MachineId machine, Ticks elapsed);
  bool setParameters(std::span<const ParameterValue> values);
  bool play(AnimationId animation, const PlayOptions& options);
  bool stopPlaying(MachineId machine, Ticks tween);
  bool setDirection(std::uint32_t direction);

  [[nodiscard]] bool inCallback() const { return queue_ != nullptr; }
  [[nodiscard]] const TreeState& tree() const { return tree_; }
  /// For restoring a snapshot, outside callbacks.
  TreeState& tree() { return tree_; }

 private:
  struct SetState {
    StateId state;
    Ticks tween;
  };
  struct SetRate {
    MachineId machine;
    Rate rate;
  };
  struct SetGoal {
    MachineId machine;
    StateId goal;
  };
  struct Seek {
    MachineId machine;
    Ticks elapsed;
  };
  struct SetParameter {
    ParameterId parameter;
    float value;
    bool last;  // Of one change.
  };
  struct SetDirection {
    std::uint32_t direction;
  };
  struct StartPlaying {
    AnimationId animation;
    PlayOptions options;
  };
  struct StopPlaying {
    MachineId machine;
    Ticks tween;
  };
  using Command = std::variant<ModeId, SetState, SetRate, SetGoal, Seek, SetParameter, SetDirection,
                               StartPlaying, StopPlaying>;
  struct Queue;

  Interpreter interpreter() { return {*graph_, tree_, listener_, nullptr, cuts_}; }
  void runUntil(Ticks target);
  void passTime(Ticks until);
  void rehearseStart();
  void announceStart();
  void runTick(auto&& work);
  bool submit(const Command& command);
  void apply(const Command& command);

  // These two are stored next to the tree's header, so that a step with nothing due touches one cache line.
  Queue* queue_ = nullptr;  // On the stack of the call that is running a tick.
  StepObserver* steps_ = nullptr;
  TreeState tree_;
  const Graph* graph_;
  Listener* listener_ = nullptr;
  CutObserver* cuts_ = nullptr;
};

}  // namespace qam::detail
