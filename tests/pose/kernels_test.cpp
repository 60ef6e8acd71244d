#include <gtest/gtest.h>

#include "machine/runner.hpp"
#include "puppet/stack_builder.hpp"
#include "support/matrices.hpp"
#include "support/random_assets.hpp"
#include "support/scalar_reference.hpp"

namespace qam::test {
namespace {

class Kernels : public testing::TestWithParam<std::size_t> {};

TEST_P(Kernels, EverySimdTargetMatchesTheScalarReference) {
  std::size_t mostLayers = 0;
  for (std::uint64_t seed = 0; seed < (GetParam() > 100 ? 2U : 6U); ++seed) {
    Dice dice(seed);
    const PuppetAsset asset = randomAsset(dice, GetParam());
    const detail::AssetData& data = *detail::AssetData::of(asset);
    const ScalarReference reference(asset.model());
    detail::Runner runner(data.graph, seed);
    Pose expected(asset.model());
    for (int round = 0; round < 40; ++round) {
      runner.setState(StateId(dice.below(asset.stateCount())), std::chrono::milliseconds(dice.below(900)));
      runner.advance(Ticks(dice.below(kTicksPerSecond / 8)));
      const detail::StackBuilder builder(data, runner.tree());
      mostLayers = std::max(mostLayers, builder.stack().layers.size());
      reference.evaluate(builder.stack(), expected.joints, expected.palette);
      forEachSimdTarget([&](const char* target) {
        Pose got(asset.model());
        ASSERT_TRUE(detail::ModelData::of(asset.model()).evaluate(builder.stack(), got));
        ASSERT_LT(largestDifference(got.joints, expected.joints), 5e-5f) << target << ", seed " << seed;
        ASSERT_LT(largestDifference(got.palette, expected.palette), 5e-5f) << target << ", seed " << seed;
      });
    }
  }
  EXPECT_GE(mostLayers, 4);
}

// Around the edges of a vector, a block and each size of scratch memory.
INSTANTIATE_TEST_SUITE_P(JointCounts, Kernels, testing::Values(1, 3, 16, 17, 57, 140, 1000));

TEST(KernelTargets, StartWithAVectorTarget) {
  std::vector<std::string> names;
  forEachSimdTarget([&](const char* name) { names.emplace_back(name); });
  ASSERT_FALSE(names.empty());
  RecordProperty("targets", testing::PrintToString(names));
#if defined(__x86_64__) || defined(__aarch64__) || defined(__wasm__)
  EXPECT_NE(names.front(), "EMU128");
#endif
}

}  // namespace
}  // namespace qam::test
