#pragma once

#include <qam/machine_spec.hpp>

#include "base/limits.hpp"
#include "base/table.hpp"

namespace qam::detail {

struct Parameter {
  spec::Parameter::Type type = spec::Parameter::Type::Number;
  float initial = 0;
  Ticks smoothing{};
  bool setsPace = false;  ///< Some segment's speed or some blend follows it.

  /// The nearest value of its type.
  [[nodiscard]] float conform(double value) const;
};

/// While a smoothed parameter moves, the pace that it sets changes at each multiple of this on the root's
/// clock. Those ticks do not depend on the host's steps, so every action keeps an exact tick.
inline constexpr Ticks kPaceStep{kTicksPerSecond / 120};

/// A value that moves in a straight line to what the host last set.
struct ParameterState {
  Ticks start{};  ///< Of the ramp, on the root's clock.
  float from = 0;
  float target = 0;    ///< Conditions test this.
  float previous = 0;  ///< It differs from `target` only while the machines answer a change.
  float paced = 0;     ///< What all segments are timed for.

  static ParameterState at(float value) { return {{}, value, value, value, value}; }

  /// The weights of a pose follow this.
  [[nodiscard]] float smoothed(const Parameter& parameter, Ticks now) const;
  /// What `paced` is to be: the smoothed value in the middle of the present step of pace.
  [[nodiscard]] float paceAt(const Parameter& parameter, Ticks now) const;
  /// When that may next change, or `kNever`.
  [[nodiscard]] Ticks nextPaceChange(const Parameter& parameter, Ticks now) const;
};

/// It holds from `least` to `most`, both included.
struct Condition {
  ParameterId parameter;
  float least = 0;
  float most = 0;
};

}  // namespace qam::detail
