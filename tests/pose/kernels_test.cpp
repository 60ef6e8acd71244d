// Every pose task against its scalar twin, on every SIMD target.

#include <gtest/gtest.h>

#include <qam/baked.hpp>
#include <qam/ik.hpp>

#include "support/files.hpp"
#include "support/matrices.hpp"
#include "support/random_features.hpp"
#include "support/recorded_tasks.hpp"
#include "support/scalar_reference.hpp"
#include "support/unwrap.hpp"

namespace qam::test {
namespace {

using TaskCounts = std::array<int, std::variant_size_v<detail::Task>>;

/// Poses in each way that there is. Returns how many of each kind of task there were.
TaskCounts expectTwinsAgree(const Puppet& puppet, const ScalarReference& twin, const PoseInput& input,
                            float limit) {
  const Model& model = puppet.asset().model();
  Pose expected(model);
  TaskCounts counts{};
  withRecordedTasks(puppet, input, [&](const detail::TaskList& list) {
    twin.evaluate(list, expected.joints, expected.palette);
    for (const detail::Task& task : list.tasks) ++counts[task.index()];
  });
  // A fading model-space layer slerps each joint by a series that is good to 2e-5, and a chain sums those.
  if (counts[detail::Task(detail::ModelSpaceTask{}).index()] > 0)
    limit = std::max(limit, 2e-5f * static_cast<float>(model.joints().size()));
  forEachSimdTarget([&](const char* target) {
    SCOPED_TRACE(target);
    Pose got(model);
    ASSERT_TRUE(puppet.pose(got, input));
    EXPECT_LT(largestDifference(got.joints, expected.joints), limit);
    EXPECT_LT(largestDifference(got.palette, expected.palette), limit);

    std::vector<Transform> locals(got.joints.size());
    Pose finished(model);
    ASSERT_TRUE(puppet.poseLocals(locals, input) && model.pose(locals, finished));
    EXPECT_LT(largestDifference(finished.palette, expected.palette), limit);

    const JointId joint(static_cast<std::size_t>(puppet.time().count()) % locals.size());
    const std::array one{puppet.poseJoint(joint, input).value()};
    EXPECT_LT(largestDifference(one, std::span(expected.joints).subspan(joint.index(), 1)), limit);
  });
  return counts;
}

template <class Kind>
int countOf(const TaskCounts& counts) {
  return counts[detail::Task(Kind{}).index()];
}

class Kernels : public testing::TestWithParam<std::size_t> {};

TEST_P(Kernels, BlendAsTheScalarTwinDoes) {
  std::size_t mostSegments = 0;
  for (std::uint64_t seed = 0; seed < (GetParam() > 100 ? 2U : 6U); ++seed) {
    Dice dice(seed);
    Puppet puppet(randomAsset(dice, GetParam()), seed);
    const ScalarReference twin(puppet.asset().model());
    for (int round = 0; round < 30 && !HasFailure(); ++round) {
      puppet.setState(StateId(dice.below(puppet.asset().stateCount())),
                      std::chrono::milliseconds(dice.below(900)));
      puppet.advance(Ticks(dice.below(kTicksPerSecond / 8)));
      mostSegments = std::max(mostSegments, puppet.segments().size());
      expectTwinsAgree(puppet, twin, {}, 5e-5f);
    }
  }
  EXPECT_GE(mostSegments, 3);
}

// Around the edges of a vector, a block and each size of workspace.
INSTANTIATE_TEST_SUITE_P(JointCounts, Kernels, testing::Values(1, 3, 16, 17, 57, 140, 1000));

TEST(Tasks, OfLayersInertiaAndTheHostDoAsTheirTwins) {
  const PoseInput stretch{.adjust = [](std::span<Transform> locals) { locals.back().translation.y += 0.5f; }};
  TaskCounts all{};
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Puppet puppet(richAsset(dice, dice.among<std::size_t>({5, 17, 40, 90})), seed);
    const ScalarReference twin(puppet.asset().model());
    for (int round = 0; round < 15 && !HasFailure(); ++round) {
      giveAnyInput(dice, puppet);
      puppet.setState(StateId(dice.below(puppet.asset().stateCount())),
                      std::chrono::milliseconds(dice.below(300)));
      puppet.advance(Ticks(dice.below(kTicksPerSecond / 8)));
      const TaskCounts counts = expectTwinsAgree(puppet, twin, round % 5 == 0 ? stretch : PoseInput(), 5e-4f);
      std::ranges::transform(all, counts, all.begin(), std::plus());
    }
  }
  EXPECT_GT(countOf<detail::AdditiveTask>(all), 30);
  EXPECT_GT(countOf<detail::ModelSpaceTask>(all), 30);
  EXPECT_GT(countOf<detail::InertiaTask>(all), 10);
}

TEST(Tasks, OfIkDoAsTheirTwinAndAsSolveIk) {
  const Model model = unwrap(loadBakedPuppet(readBytes(sourcePath("tests/stored/figure-1.qamb")))).model();
  using enum spec::Ik::Kind;
  const spec::Machine machine{
      .name = "body",
      .start = "A",
      .states = {{.name = "A",
                  .sequence = {spec::PlayAnimation{"walk"}, spec::PlayAnimation{"wave"}, spec::Loop{}}}}};
  const spec::Puppet parts{
      .ik = {
          {"l", Foot, "foot.l"}, {"r", Foot, "foot.r"}, {"grip", Reach, "hand.l"}, {"gaze", LookAt, "head"}}};
  Puppet puppet(unwrap(buildPuppet(machine, parts, model)));
  const ScalarReference twin(model);
  Dice dice(1);
  const auto near = [&](glm::vec3 centre, float spread) {
    return centre + glm::vec3{dice.between(-spread, spread), dice.between(-spread, spread),
                              dice.between(-spread, spread)};
  };
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    puppet.advance(0.071);
    std::vector<IkTarget> targets{
        {.ik = IkId(3), .position = near({0, 1.7, 0}, 2)},
        {.ik = IkId(2), .position = near({0.5, 1.6, 0.2}, 0.25)},
        {.ik = IkId(0), .position = near({0.1, 0.05, 0}, 0.2f), .normal = near({0, 1, 0}, 0.3f)},
        {.ik = IkId(1), .position = near({-0.1, 0.05, 0}, 0.2f), .pin = dice.between(0, 1)}};
    for (IkTarget& target : targets) {
      if (dice.oneIn(2)) target.weight = dice.between(0.1f, 1);
      if (dice.oneIn(2)) target.pole = near({0, 1, 0}, 2);
    }
    // Near full stretch a bend is the square root of the slack, so it makes much of the rounding.
    expectTwinsAgree(puppet, twin, {targets}, 2e-3f);

    std::vector<Transform> locals(model.joints().size());
    Pose direct(model);
    Pose byHand(model);
    ASSERT_TRUE(puppet.pose(direct, {targets}) && puppet.poseLocals(locals) &&
                solveIk(puppet.asset(), targets, locals) && model.pose(locals, byHand));
    EXPECT_LT(largestDifference(direct.joints, byHand.joints), 2e-3f);
  }
}

TEST(Tasks, MeasureAnInertialOffsetThatTakesTheNewPoseBackToTheOld) {
  Dice dice(1);
  const Model model = unwrap(buildModel(randomModel(dice, 16)));
  const detail::ModelData& data = detail::ModelData::of(model);
  for (int round = 0; round < 50; ++round) {
    std::array<detail::PoseBlock, 2> poses{};
    for (detail::PoseBlock& pose : poses) {
      for (detail::Row& row : pose.rows)
        std::ranges::generate(row.lanes, [&] { return dice.between(-1, 1); });
    }
    const auto rotationOf = [](const detail::PoseBlock& pose, std::size_t lane) {
      const auto at = [&](std::size_t i) { return pose.rows[detail::kRotationRow + i].lanes[lane]; };
      return glm::mat4_cast(glm::normalize(glm::quat(at(3), at(0), at(1), at(2))));
    };
    forEachSimdTarget([&](const char* target) {
      detail::PoseBlock state{};
      detail::PoseBlock pose = poses[1];
      detail::measureOffsets(poses.data(), &pose, {0, 1}, &state);
      run(detail::InertiaTask{&state, {0, 1}, 0, 1}, {data, {&pose, nullptr, nullptr, nullptr, nullptr}, 1});
      for (std::size_t lane = 0; lane < detail::kBlock; ++lane) {
        EXPECT_LT(
            largestDifference(std::array{rotationOf(pose, lane)}, std::array{rotationOf(poses[0], lane)}),
            1e-5f)
            << target;
        EXPECT_NEAR(pose.rows[0].lanes[lane], poses[0].rows[0].lanes[lane], 1e-6f) << target;
      }
    });
  }
}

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
