// The size of clips against their error, and the time that it takes to compress them.

#include "bench/clips.hpp"

#include "bench/scenes.hpp"
#include "bench/timing.hpp"
#include "support/clip_error.hpp"
#include "support/unwrap.hpp"

namespace qam::test {

Compressed compressWithQam(const spec::Model& description, double tolerance) {
  const Model model = unwrap(buildModel(description, {.tolerance = tolerance}));
  Compressed result{.error = largestClipError(description, model)};
  for (const ClipInfo& clip : model.clips()) result.bytes += clip.bytes;
  return result;
}

namespace {

void sizeAgainstError(benchmark::State& state, const Subject& (*subject)()) {
  const double tolerance = static_cast<double>(state.range()) * 1e-6;
  const auto report = [&](const std::string& codec, Compressed result) {
    state.counters[codec + "_bytes"] = static_cast<double>(result.bytes);
    state.counters[codec + "_error_mm"] = 1e3 * result.error;
  };
  while (state.KeepRunning()) {
    report("qam", compressWithQam(subject().description, tolerance));
    if (const auto ozz = compressWithOzz(subject().description, tolerance)) report("ozz", *ozz);
  }
}

void tolerances(benchmark::internal::Benchmark* cases) {
  cases->ArgName("micrometres")->Arg(100)->Arg(1000)->Arg(10'000)->Iterations(1);
}
BENCHMARK_CAPTURE(sizeAgainstError, knight, knight)->Apply(tolerances);
BENCHMARK_CAPTURE(sizeAgainstError, capture, capture)->Apply(tolerances);

/// The first clip, played to and fro.
spec::Model withLongClip(spec::Model model, int passes) {
  const spec::Clip once = model.clips.front();
  const auto length = static_cast<float>(once.length);
  spec::Clip whole = once;
  for (int pass = 1; pass < passes; ++pass) {
    const auto start = static_cast<float>(whole.length);
    const bool back = pass % 2 == 1;
    for (std::size_t i = 0; i < once.channels.size(); ++i) {
      const spec::Channel& from = once.channels[i];
      for (std::size_t n = 1; n < from.times.size(); ++n) {
        const std::size_t key = back ? from.times.size() - 1 - n : n;
        whole.channels[i].times.push_back(start + (back ? length - from.times[key] : from.times[key]));
        whole.channels[i].values.push_back(from.values[key]);
      }
    }
    whole.length = start + length;
  }
  model.clips = {std::move(whole)};
  return model;
}

/// Linear growth gives a ratio near 10.
void compressionGrowth(benchmark::State& state) {
  const spec::Model minute = withLongClip(capture().description, 1);
  const spec::Model tenMinutes = withLongClip(capture().description, 10);
  std::array<double, 2> seconds{};
  while (state.KeepRunning()) {
    seconds[0] += secondsOf([&] { unwrap(buildModel(minute)); });
    seconds[1] += secondsOf([&] { unwrap(buildModel(tenMinutes)); });
  }
  state.counters = {{"short_s", seconds[0] / static_cast<double>(state.iterations())},
                    {"ratio", seconds[1] / seconds[0]}};
}
BENCHMARK(compressionGrowth)->Iterations(2);

}  // namespace
}  // namespace qam::test
