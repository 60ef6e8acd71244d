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

/// Looks at the pose on either side of an inertial cut.
class CutObserver {
 public:
  virtual void beforeCut() = 0;
  virtual void afterCut(Ticks tween) = 0;
  virtual ~CutObserver() = default;
};

/// Lets a tool take the place of chance, and so walk every path through the interpreter's own rules.
class Probe {
 public:
  /// From 0 to `options` - 1.
  virtual std::uint64_t choose(MachineId machine, std::uint64_t options) = 0;
  virtual void began(MachineId machine, TransitionId transition) = 0;
  virtual ~Probe() = default;
};

}  // namespace qam::detail
