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

float ParameterState::paceAt(const Parameter& parameter, Ticks now) const {
  if (nextPaceChange(parameter, now) == kNever) return target;
  const Ticks step = now - now % kPaceStep;
  const Ticks first = std::max(step, start);
  return smoothed(parameter, first + (step + kPaceStep - first) / 2);
}

Ticks ParameterState::nextPaceChange(const Parameter& parameter, Ticks now) const {
  if (!parameter.setsPace || from == target) return kNever;
  const Ticks step = now - now % kPaceStep;
  return std::max(step, start) - start < parameter.smoothing ? step + kPaceStep : kNever;
}

}  // namespace qam::detail
