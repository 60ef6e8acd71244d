#pragma once

#include <qam/event.hpp>

namespace qam {

/// How `Puppet::play` shows an animation. Its times are on the root machine's clock.
struct PlayOptions {
  static constexpr Ticks kUsualTween = std::chrono::milliseconds(200);

  MachineId machine = kRootMachine;  ///< It plays on this one's binding, whether or not that is active.
  Ticks tweenIn = kUsualTween;
  Ticks tweenOut = kUsualTween;  ///< From its end on, where it stops.
  double speed = 1;              ///< Negative plays it backwards.
};

}  // namespace qam
