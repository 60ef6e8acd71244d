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

// Gradient bands: a point's weight falls from 1 to 0 along the way to each other point, and the least counts.
// On a line that is plain linear interpolation between neighbours.
BlendWeights BlendSpace::weightsAt(float atX, float atY) const {
  // Each axis counts as one unit long, so that parameters of different scales mix alike.
  const auto perUnit = [&](float Point::* axis) {
    const auto [least, most] = std::ranges::minmax_element(points, {}, axis);
    return 1 / std::max((*most).*axis - (*least).*axis, 1e-6f);
  };
  const float scaleX = perUnit(&Point::x);
  const float scaleY = perUnit(&Point::y);
  BlendWeights weights{};
  float total = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    float weight = 1;
    for (const Point& other : points) {
      const float dx = (other.x - points[i].x) * scaleX;
      const float dy = (other.y - points[i].y) * scaleY;
      const float squared = dx * dx + dy * dy;
      if (squared > 0)
        weight = std::min(
            weight, 1 - ((atX - points[i].x) * scaleX * dx + (atY - points[i].y) * scaleY * dy) / squared);
    }
    total += weights[i] = std::max(weight, 0.0f);
  }
  // The nearest point always has half or more, so the total is never 0.
  for (float& weight : weights) weight /= total;
  return weights;
}

}  // namespace qam::detail
