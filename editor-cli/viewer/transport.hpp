#pragma once

#include <algorithm>

#include <qam/time.hpp>

namespace qam::viewer {

/// A single step, and the grain of the timeline.
inline constexpr Ticks kStep{kTicksPerSecond / 60};

constexpr Ticks nextMultiple(Ticks time, Ticks grain) {
  return (time / grain + 1) * grain;
}

/// Turns real time into a scene's time.
class Transport {
 public:
  static constexpr float kSlowest = 0.125f;
  static constexpr float kFastest = 4;

  [[nodiscard]] Ticks scale(double seconds) const { return toTicks(seconds * speed_).value_or(Ticks{0}); }
  [[nodiscard]] float speed() const { return speed_; }
  void setSpeed(float speed) { speed_ = std::clamp(speed, kSlowest, kFastest); }

  bool paused = false;

 private:
  float speed_ = 1;
};

}  // namespace qam::viewer
