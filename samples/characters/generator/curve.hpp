#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <numbers>
#include <span>

namespace characters {

/// A cosine with a period of 1, so it peaks at whole phases.
inline float wave(float phase) {
  return std::cos(2 * std::numbers::pi_v<float> * phase);
}

/// The cubic from `from` to `to` as `t` goes from 0 to 1, with the given slopes at its ends.
inline float hermite(float from, float fromSlope, float to, float toSlope, float t) {
  const float rest = 1 - t;
  return std::lerp(from, to, t * t * (3 - 2 * t)) + t * rest * (rest * fromSlope - t * toSlope);
}

struct Key {
  float time = 0;
  float value = 0;
};

/// Flat at the ends and at turning points, and never steep enough to overshoot a neighbour.
inline float clampedSlope(std::span<const Key> keys, std::size_t index) {
  if (index == 0 || index + 1 == keys.size()) return 0;
  const auto chord = [&](std::size_t i) {
    return (keys[i + 1].value - keys[i].value) / (keys[i + 1].time - keys[i].time);
  };
  const float in = chord(index - 1);
  const float out = chord(index);
  return in * out > 0 ? 2 * in * out / (in + out) : 0;
}

/// A smooth curve through keys of ascending time. The first and last values hold outside them.
/// To start or stop with a slope, put one more key beyond the times that are asked for.
inline float keyed(float time, std::initializer_list<Key> list) {
  const std::span<const Key> keys(list);
  if (time <= keys.front().time) return keys.front().value;
  if (time >= keys.back().time) return keys.back().value;
  const auto next =
      static_cast<std::size_t>(std::ranges::upper_bound(keys, time, {}, &Key::time) - keys.begin());
  const Key from = keys[next - 1];
  const Key to = keys[next];
  const float span = to.time - from.time;
  return hermite(from.value, span * clampedSlope(keys, next - 1), to.value, span * clampedSlope(keys, next),
                 (time - from.time) / span);
}

}  // namespace characters
