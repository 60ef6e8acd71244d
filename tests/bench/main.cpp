// Poses 1,000 Knights in three layers with the SIMD kernels and with the scalar reference, side by side.

#include <chrono>

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include "bench/timing.hpp"
#include "machine/runner.hpp"
#include "puppet/stack_builder.hpp"
#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/scalar_reference.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;

void simdAgainstScalar(benchmark::State& state) {
  constexpr std::size_t kCount = 1000;
  const Result<PuppetAsset> asset = loadPuppet(sharedPath("models/knight.qam"));
  if (!asset) {
    state.SkipWithError(toString(asset.error()).c_str());
    return;
  }
  const detail::AssetData& data = *detail::AssetData::of(*asset);
  std::vector<detail::Runner> crowd;
  for (std::size_t i = 0; i < kCount; ++i) {
    detail::Runner& knight = crowd.emplace_back(data.graph, i);
    knight.setMode(asset->findMode("walk"));
    knight.advance(1s + 1ms * i);
    knight.setMode(asset->findMode("attack"));
    knight.advance(200ms + 1ms * (i / 2));
    knight.setMode(asset->findMode("run"));
    knight.advance(10ms + 1ms * (i % 180));
    if (detail::StackBuilder(data, knight.tree()).stack().layers.size() != 3)
      state.SkipWithError("not three layers");
  }
  const ScalarReference reference(asset->model());
  const std::size_t size = asset->model().palette().size();
  std::vector<glm::mat4> palettes(kCount * size);
  std::vector<glm::mat4> joints(asset->model().joints().size());
  const auto poseAll = [&](const auto& evaluate) {
    return secondsOf([&] {
      for (std::size_t i = 0; i < kCount; ++i) {
        evaluate(detail::StackBuilder(data, crowd[i].tree()).stack(),
                 std::span(palettes).subspan(i * size, size));
      }
    });
  };
  double simd = 0;
  double scalar = 0;
  while (state.KeepRunning()) {
    simd += poseAll([&](const auto& stack, auto palette) {
      return detail::ModelData::of(data.model).evaluate(stack, {palette});
    });
    scalar += poseAll([&](const auto& stack, auto palette) { reference.evaluate(stack, joints, palette); });
  }
  const double poses = static_cast<double>(state.iterations()) * kCount;
  state.counters = {
      {"simd_ns", simd / poses * 1e9}, {"scalar_ns", scalar / poses * 1e9}, {"ratio", scalar / simd}};
  state.SetLabel(hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()));
}
BENCHMARK(simdAgainstScalar)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace qam::test

BENCHMARK_MAIN();
