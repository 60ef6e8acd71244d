#pragma once

#include <chrono>

#include <benchmark/benchmark.h>

namespace qam::test {

double secondsOf(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  benchmark::ClobberMemory();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace qam::test
