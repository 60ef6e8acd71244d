#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include <glm/glm.hpp>

namespace qam::test {

/// The largest difference between two numbers in the same place. It is infinite if either is not a number.
inline float largestDifference(std::span<const glm::mat4> a, std::span<const glm::mat4> b) {
  float largest = a.size() == b.size() ? 0 : INFINITY;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    for (int n = 0; n < 16; ++n) {
      const float difference = std::abs(a[i][n / 4][n % 4] - b[i][n / 4][n % 4]);
      largest = std::isnan(difference) ? INFINITY : std::max(largest, difference);
    }
  }
  return largest;
}

}  // namespace qam::test
