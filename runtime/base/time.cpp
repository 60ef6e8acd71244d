#include <qam/time.hpp>

#include <cmath>

#include "base/limits.hpp"

namespace qam {

std::optional<Ticks> toTicks(double seconds) {
  if (!std::isfinite(seconds) || seconds < 0 || seconds > toSeconds(limits::kLifetime)) return std::nullopt;
  // Whole seconds go apart, because a double cannot count ticks beyond 147 days.
  const double whole = std::floor(seconds);
  return Ticks{static_cast<std::int64_t>(whole) * kTicksPerSecond +
               std::llround((seconds - whole) * kTicksPerSecond)};
}

}  // namespace qam
