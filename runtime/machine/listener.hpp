#pragma once

#include <qam/event.hpp>

#include "machine/graph.hpp"

namespace qam::detail {

/// Where the interpreter's events go.
class Listener {
 public:
  /// `name` is set for `event` and `userAction` actions, so that they are told apart with no string work.
  virtual void hear(const Event& event, TextId name) = 0;
  virtual ~Listener() = default;
};

/// Looks at the pose on either side of a machine's inertial cut. A cut may hold others, in its sub-machines.
class CutObserver {
 public:
  /// What a cut changes.
  enum class Of { Segment, Machine };

  virtual void beforeCut(MachineId machine, Of what) = 0;
  virtual void afterCut(MachineId machine, Ticks tween) = 0;
  virtual ~CutObserver() = default;
};

/// Follows a step of time, piece by piece between the ticks at which actions run.
class StepObserver {
 public:
  virtual void beginStep() = 0;
  /// Time is about to go on to `until`, and no action is due before that.
  virtual void passTime(Ticks until) = 0;
  virtual ~StepObserver() = default;
};

/// Lets a tool take the place of chance, and so walk every path through the interpreter's own rules.
class Probe {
 public:
  /// From 0 to `options` - 1.
  virtual std::uint64_t choose(MachineId machine, std::uint64_t options) = 0;
  virtual void began(MachineId machine, TransitionId transition) = 0;
  /// Conditions would have taken the machine into a state for a second time within one tick.
  virtual void chased(MachineId machine, StateId state) = 0;
  virtual ~Probe() = default;
};

}  // namespace qam::detail
