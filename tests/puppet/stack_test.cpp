#include <pthread.h>

#include <algorithm>

#include <gtest/gtest.h>

#include <qam/crowd.hpp>

#include "motion/ranger.hpp"
#include "pose/workspace.hpp"
#include "support/random_features.hpp"

namespace qam::test {
namespace {

/// Runs some work on a painted stack, and counts the bytes down to the lowest that it changed.
std::size_t stackUsedBy(std::function<void()> work) {
  constexpr std::byte kPaint{0xA5};
  std::vector<std::byte> stack(std::size_t{1} << 20U, kPaint);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack.data(), stack.size());
  const auto start = [](void* what) -> void* {
    (*static_cast<std::function<void()>*>(what))();
    return nullptr;
  };
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, start, &work) == 0) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  const auto lowest = std::ranges::find_if(stack, [](std::byte one) { return one != kPaint; });
  return static_cast<std::size_t>(stack.end() - lowest);
}

TEST(Stack, OfAFrameIsUnder32KbOnAnyRig) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || !defined(NDEBUG)
  GTEST_SKIP() << "Sanitized and unoptimised frames are larger";
#endif
  const std::size_t idle = stackUsedBy([] {});
  for (const std::size_t joints : {0U, 20U, 90U, 200U, 900U}) {
    Dice dice(joints);
    Puppet puppet(joints == 0 ? everything() : richAsset(dice, joints));
    Pose pose(puppet.asset().model());
    const std::array<IkTarget, 3> targets{{{IkId(0)}, {IkId(2)}, {IkId(3)}}};
    const PoseInput input{.targets = std::span(targets).first(joints == 0 ? 3 : 0), .adjust = [](auto) {}};
    const auto frames = [&] {
      for (int frame = 0; frame < 100; ++frame) {
        giveRandomInput(dice, puppet);
        updateCrowd({&puppet, 1}, 0, 1,
                    {.step = Ticks{kTicksPerSecond / 20}, .palettes = pose.palette, .inputs = {&input, 1}});
        puppet.poseJoint(JointId(7), input).value();
      }
    };
    frames();  // The dynamic linker takes stack of its own at a first call.
    const std::size_t used = stackUsedBy(frames) - idle;
    EXPECT_GT(used, 500) << joints;
    EXPECT_LT(used, 32 * 1024) << joints;
  }
}

TEST(Workspace, LeavesTheStackWithItsListsFirst) {
  const auto heroWithListsOf = [](std::size_t bytes) { return detail::WorkspaceLayout(64, 8, true, bytes); };
  EXPECT_EQ(heroWithListsOf(640).bytesOffStack(), 0);
  EXPECT_EQ(heroWithListsOf(6400).bytesOffStack(), 6400);
  const detail::WorkspaceLayout large(900, 8, true, 640);
  EXPECT_EQ(large.bytesOffStack(), large.bytes());
}

}  // namespace
}  // namespace qam::test
