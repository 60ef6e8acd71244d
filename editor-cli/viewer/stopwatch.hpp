#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

namespace qam::viewer {

/// How long a job of each frame takes.
class Stopwatch {
 public:
  template <class Job>
  void time(const Job& job) {
    const auto start = std::chrono::steady_clock::now();
    job();
    const std::chrono::duration<double, std::milli> lap = std::chrono::steady_clock::now() - start;
    if (laps_.size() == kLaps) laps_.erase(laps_.begin());
    laps_.push_back(lap.count());
  }

  [[nodiscard]] std::size_t laps() const { return laps_.size(); }

  /// The lower median of the last laps, which ignores a cold first one.
  [[nodiscard]] double milliseconds() const {
    std::vector<double> sorted = laps_;
    std::ranges::sort(sorted);
    return sorted.empty() ? 0 : sorted[(sorted.size() - 1) / 2];
  }

 private:
  static constexpr std::size_t kLaps = 31;
  std::vector<double> laps_;
};

}  // namespace qam::viewer
