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

/// The first clip, played to and fro, with straight lines between its keys.
spec::Model withLongClip(spec::Model model, int passes) {
  model.clips.resize(1);
  spec::Clip& clip = model.clips.front();
  const auto length = static_cast<float>(clip.length);
  for (spec::Channel& channel : clip.channels) {
    const spec::Channel once = std::exchange(channel, {channel.property, channel.joint, channel.morph});
    for (int pass = 0; pass < passes; ++pass) {
      const bool back = pass % 2 == 1;
      for (std::size_t n = 0; n < once.times.size(); ++n) {
        const std::size_t key = back ? once.times.size() - 1 - n : n;
        const float time =
            static_cast<float>(pass) * length + (back ? length - once.times[key] : once.times[key]);
        if (!channel.times.empty() && time < channel.times.back() + 1e-3f) continue;
        channel.times.push_back(time);
        channel.values.push_back(valueOfKey(once, key));
      }
    }
  }
  clip.length *= passes;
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
