#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <benchmark/benchmark.h>

namespace qam::test {

double secondsOf(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  benchmark::ClobberMemory();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Times contenders in turn, round after round, so that a noisy machine slows them alike.
class Race {
 public:
  /// `work` does `units` of whatever is being counted.
  void add(const std::string& name, std::size_t units, std::function<void()> work) {
    contenders_[name] = {units, std::move(work), {}};
  }

  /// Each runs once to warm the caches that the others took, and is then timed three times.
  void runRound() {
    for (auto& [name, contender] : contenders_) {
      contender.work();
      for (int i = 0; i < 3; ++i) contender.seconds.push_back(secondsOf(contender.work));
    }
  }

  /// The median, in nanoseconds for each unit.
  [[nodiscard]] double nanoseconds(const std::string& name) const {
    const Contender& contender = contenders_.at(name);
    std::vector<double> seconds = contender.seconds;
    std::ranges::sort(seconds);
    return seconds.at(seconds.size() / 2) * 1e9 / static_cast<double>(contender.units);
  }

  /// Runs a round for each of the benchmark's iterations, and reports each contender as `NAME_ns`.
  void run(benchmark::State& state) {
    while (state.KeepRunning()) runRound();
    for (const auto& [name, contender] : contenders_) state.counters[name + "_ns"] = nanoseconds(name);
  }

  [[nodiscard]] double ratio(const std::string& slow, const std::string& fast) const {
    return nanoseconds(slow) / nanoseconds(fast);
  }

 private:
  struct Contender {
    std::size_t units = 1;
    std::function<void()> work;
    std::vector<double> seconds;
  };
  std::map<std::string, Contender> contenders_;
};

}  // namespace qam::test
