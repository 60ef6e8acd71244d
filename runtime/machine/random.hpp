#pragma once

#include <cstdint>

namespace qam::detail {

/// SplitMix64. Unlike the standard distributions, it gives the same numbers on every platform.
struct Random {
  std::uint64_t state = 0;

  /// From 0 to `bound` - 1.
  std::uint64_t below(std::uint64_t bound) {
    std::uint64_t z = state += 0x9E37'79B9'7F4A'7C15;
    z = (z ^ (z >> 30U)) * 0xBF58'476D'1CE4'E5B9;
    z = (z ^ (z >> 27U)) * 0x94D0'49BB'1331'11EB;
    return (z ^ (z >> 31U)) % bound;
  }
};

}  // namespace qam::detail
