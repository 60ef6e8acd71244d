// The cost of a puppet in a crowd, against ozz-animation, the scalar reference, and its own levels of detail.

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

#include "bench/versus.hpp"
#include "support/recorded_tasks.hpp"
#include "support/scalar_reference.hpp"

namespace qam::test {
namespace {

constexpr int kRounds = 21;

void againstOzz(benchmark::State& state, const Subject& (*subject)(), Scene scene, std::int64_t bestTarget) {
  const TargetLimit limit(bestTarget);
  Versus versus(subject(), scene, static_cast<std::size_t>(state.range()));
  versus.race.run(state);
  if (const std::optional<double> speedUp = versus.speedUp()) state.counters["vs_ozz"] = *speedUp;
  state.SetLabel(currentTarget());
}

void bothCrowds(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(1000)->Arg(10'000)->Iterations(kRounds);
}

BENCHMARK_CAPTURE(againstOzz, oneClip, knight, Scene::OneClip, 0)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, threeLayers, knight, Scene::ThreeLayers, 0)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, additive, knight, Scene::Additive, 0)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, hero, knight, Scene::Hero, 0)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, heroByHand, knight, Scene::HeroByHand, 0)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, oneClipAvx2, knight, Scene::OneClip, HWY_AVX2)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, threeLayersAvx2, knight, Scene::ThreeLayers, HWY_AVX2)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, additiveAvx2, knight, Scene::Additive, HWY_AVX2)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, heroAvx2, knight, Scene::Hero, HWY_AVX2)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, heroByHandAvx2, knight, Scene::HeroByHand, HWY_AVX2)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, oneClipSse4, knight, Scene::OneClip, HWY_SSE4)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, threeLayersSse4, knight, Scene::ThreeLayers, HWY_SSE4)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, additiveSse4, knight, Scene::Additive, HWY_SSE4)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, heroSse4, knight, Scene::Hero, HWY_SSE4)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, heroByHandSse4, knight, Scene::HeroByHand, HWY_SSE4)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, mixed, knight, Scene::Mixed, 0)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, reverse, knight, Scene::Reverse, 0)->Apply(bothCrowds);
BENCHMARK_CAPTURE(againstOzz, rigOf250, largeRig, Scene::OneClip, 0)->Apply(bothCrowds);

void againstScalar(benchmark::State& state) {
  QamCrowd crowd(knight(), Scene::ThreeLayers, 1000);
  const ScalarReference reference(knight().model);
  const std::size_t size = knight().model.palette().size();
  Pose scratch(knight().model);
  Race race;
  race.add("simd", 1000, [&] {
    for (std::size_t i = 0; i < 1000; ++i) crowd.puppets[i].pose(crowd.palettes().subspan(i * size, size));
  });
  race.add("scalar", 1000, [&] {
    for (std::size_t i = 0; i < 1000; ++i) {
      withRecordedTasks(crowd.puppets[i], {}, [&](const detail::TaskList& list) {
        reference.evaluate(list, scratch.joints, crowd.palettes().subspan(i * size, size));
      });
    }
  });
  race.run(state);
  state.counters["ratio"] = race.ratio("scalar", "simd");
  state.SetLabel(currentTarget());
}
BENCHMARK(againstScalar)->Iterations(kRounds);

void levelsOfDetail(benchmark::State& state) {
  constexpr std::size_t kCount = 10'000;
  const Model& model = knight().model;
  std::vector<JointId> limbs;
  for (const char* name : {"head", "lowerarm.l", "lowerarm.r", "lowerleg.l", "lowerleg.r"})
    limbs.push_back(model.findJoint(name));
  const JointSubset subset(model, limbs);
  QamCrowd whole(knight(), Scene::ThreeLayers, kCount);
  QamCrowd coarse(knight(), Scene::ThreeLayers, kCount);
  QamCrowd unseen(knight(), Scene::ThreeLayers, kCount);
  coarse.frame.subset = &subset;
  unseen.frame.palettes = {};
  Race race;
  race.add("whole", kCount, [&] { whole.step(); });
  race.add("subset", kCount, [&] { coarse.step(); });
  race.add("unposed", kCount, [&] { unseen.step(); });
  race.add("nothingDue", kCount, [&] {
    for (Puppet& puppet : unseen.puppets) puppet.advance(Ticks{1});
  });
  race.add("oneJoint", kCount, [&, hand = model.findJoint("hand.r")] {
    for (const Puppet& puppet : unseen.puppets) benchmark::DoNotOptimize(puppet.poseJoint(hand));
  });
  race.run(state);
}
BENCHMARK(levelsOfDetail)->Iterations(kRounds);

void crowdSize(benchmark::State& state, Scene scene) {
  QamCrowd small(knight(), scene, 10'000);
  QamCrowd large(knight(), scene, 100'000);
  Race race;
  race.add("at10000", 10'000, [&] { small.step(); });
  race.add("at100000", 100'000, [&] { large.step(); });
  race.run(state);
  state.counters["ratio"] = race.ratio("at100000", "at10000");
}
BENCHMARK_CAPTURE(crowdSize, oneClip, Scene::OneClip)->Iterations(kRounds / 3);
BENCHMARK_CAPTURE(crowdSize, threeLayers, Scene::ThreeLayers)->Iterations(kRounds / 3);

void twoThreads(benchmark::State& state) {
  constexpr std::size_t kCount = 10'000;
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 2);
  QamCrowd crowd(knight(), Scene::ThreeLayers, kCount);
  Race race;
  race.add("one", kCount, [&] { crowd.step(); });
  race.add("two", kCount, [&] {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, kCount, 256), [&](const auto& range) {
      updateCrowd(crowd.puppets, range.begin(), range.end(), crowd.frame);
    });
    crowd.events.take();
  });
  race.run(state);
  state.counters["ratio"] = race.ratio("one", "two");
}
BENCHMARK(twoThreads)->Iterations(std::int64_t{3} * kRounds);

}  // namespace
}  // namespace qam::test
