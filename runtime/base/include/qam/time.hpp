#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace qam {

/// Chosen so that milliseconds and all usual frame rates are whole numbers of ticks.
inline constexpr std::int64_t kTicksPerSecond = 705'600'000;

/// A span of time, or a moment counted from a puppet's creation. `16ms` converts implicitly.
using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, kTicksPerSecond>>;

/// The nearest tick, or nothing if `seconds` is negative, not finite, or over 100 years.
[[nodiscard]] std::optional<Ticks> toTicks(double seconds);

[[nodiscard]] constexpr double toSeconds(Ticks ticks) {
  return static_cast<double>(ticks.count()) / kTicksPerSecond;
}

}  // namespace qam
