#include "machine/parameters.hpp"

#include <algorithm>
#include <cmath>

#include "machine/playback.hpp"

namespace qam::detail {

float Parameter::conform(double value) const {
  if (type == spec::Parameter::Type::Boolean) return value != 0 ? 1 : 0;
  const double bounded = std::clamp(value, -limits::kParameter, limits::kParameter);
  return static_cast<float>(type == spec::Parameter::Type::Integer ? std::round(bounded) : bounded);
}

float ParameterState::smoothed(const Parameter& parameter, Ticks now) const {
  const float progress = tweenProgress(start, static_cast<float>(parameter.smoothing.count()), now);
  return progress == 1 ? target : from + (target - from) * progress;
}

}  // namespace qam::detail
