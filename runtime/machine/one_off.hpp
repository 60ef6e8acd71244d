#pragma once

#include "machine/marker_track.hpp"

namespace qam::detail {

/// An animation that the host plays over the machines. Its times are on the root's clock. States are compared
/// as bytes, so it has no padding.
struct OneOff {
  ShownSegment segment{};  ///< With its fade in.
  Fade out{.from = 1, .to = 1};
  Ticks due{};             ///< Its next marker, its end, or the end of its fade out.
  MarkerCursor markers{};  ///< Finished once it has ended or been interrupted.
  MachineId machine{};     ///< Whose binding it is on.
  float speed = 1;         ///< Above 0. Its play has the direction.
  float tweenOut = 0;      ///< In ticks.

  [[nodiscard]] bool playing() const { return markers.next != MarkerCursor::kFinished; }
  [[nodiscard]] float weight(Ticks now) const { return segment.opacity(now) * leftAt(now); }
  [[nodiscard]] float leftAt(Ticks now) const { return now < out.start ? out.from : out.weight(now); }

  /// It stays as it is now until `start`.
  void fadeOut(Ticks now, Ticks start, float tween) {
    out = {start, tween, leftAt(now), 0};
    due = start + Ticks{static_cast<std::int64_t>(tween)};
  }
};

}  // namespace qam::detail
