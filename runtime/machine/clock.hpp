#pragma once

#include <cstdint>

#include <qam/time.hpp>

namespace qam::detail {

/// Later than any moment that a puppet reaches, with room left to add a segment.
inline constexpr Ticks kNever{std::int64_t{1} << 62};

/// Own ticks for each second of the parent's time. Being whole, it holds speeds such as 0.3 and 1/3 exactly.
using Rate = std::int64_t;
inline constexpr Rate kNormalRate = kTicksPerSecond;

Rate toRate(double speed);

/// A machine's time as a function of its parent's. Nothing accumulates from step to step, so the way that the
/// host slices time cannot matter.
struct Clock {
  Ticks parentAnchor{};
  Ticks ownAnchor{};
  Rate rate = kNormalRate;

  [[nodiscard]] Ticks read(Ticks parentTime) const {
    return rate == kNormalRate ? ownAnchor + (parentTime - parentAnchor) : readScaled(parentTime);
  }

  /// The parent's first tick at which this clock reads `ownTime` or more, or `kNever`.
  [[nodiscard]] Ticks whenReads(Ticks ownTime) const {
    return rate == kNormalRate && ownTime < kNever ? parentAnchor + (ownTime - ownAnchor)
                                                   : whenReadsScaled(ownTime);
  }

 private:
  [[nodiscard]] Ticks readScaled(Ticks parentTime) const;
  [[nodiscard]] Ticks whenReadsScaled(Ticks ownTime) const;
};

}  // namespace qam::detail
