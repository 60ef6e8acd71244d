#pragma once

#include <qam/machine_spec.hpp>

#include "base/limits.hpp"
#include "base/table.hpp"

namespace qam::detail {

struct Parameter {
  spec::Parameter::Type type = spec::Parameter::Type::Number;
  float initial = 0;
  Ticks smoothing{};

  /// The nearest value of its type.
  [[nodiscard]] float conform(double value) const;
};

/// The machine acts on `target`, which changes only when the host sets it, so every action keeps an exact
/// tick. Only the weights of a pose follow the ramp.
struct ParameterState {
  Ticks start{};  ///< Of the ramp, on the root's clock.
  float from = 0;
  float target = 0;

  [[nodiscard]] float smoothed(const Parameter& parameter, Ticks now) const;
};

/// It holds from `least` to `most`, both included.
struct Condition {
  ParameterId parameter;
  float least = 0;
  float most = 0;
};

}  // namespace qam::detail
