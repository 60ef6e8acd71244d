#include <cstdlib>
#include <new>

#include <gtest/gtest.h>

#include <qam/crowd.hpp>
#include <qam/ik.hpp>

#include "motion/ranger.hpp"
#include "support/random_features.hpp"

namespace {

thread_local std::size_t allocations = 0;

void* allocate(std::size_t size, std::size_t alignment) {
  ++allocations;
  if (void* memory = std::aligned_alloc(alignment, (size / alignment + 1) * alignment)) return memory;
  throw std::bad_alloc();
}

}  // namespace

// The array and nothrow forms call these. Inlined, they would look to GCC like `new` paired with `free`.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
[[gnu::noinline]] void* operator new(std::size_t size) {
  return allocate(size, alignof(std::max_align_t));
}
[[gnu::noinline]] void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, static_cast<std::size_t>(alignment));
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/,
                                       std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

namespace qam::test {
namespace {

TEST(Allocations, NoneInAdvancingRequestsEventsPosingOrSnapshots) {
  std::size_t events = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    const std::size_t beforeLoading = allocations;
    Puppet puppet(seed < 2 ? everything() : richAsset(dice, 20), seed);
    std::vector<Transform> locals(puppet.asset().model().joints().size());
    const std::array<IkTarget, 3> targets{{{IkId(0)}, {IkId(2)}, {IkId(3)}}};
    const PoseInput input{.targets = targets, .adjust = [](auto all) { all[1].translation.y += 1; }};
    Pose pose(puppet.asset().model());
    Snapshot snapshot;
    puppet.save(snapshot);
    EventLog log(100);
    const auto all = puppet.subscribe([&](const Event&) { ++events; });
    const auto named = puppet.subscribe("user", [&](const Event&) {
      puppet.setMode("m1");
      puppet.pose(pose);
    });
    ASSERT_GT(allocations, beforeLoading) << "the counter does not count";

    const std::size_t before = allocations;
    for (int frame = 0; frame < 600; ++frame) {
      if (dice.oneIn(5)) giveAnyInput(dice, puppet);
      puppet.setPlace({frame / 100.0, puppet.curve(CurveId(0)), 0}, {1, 0, 0, 0});
      puppet.setMode("a mode whose name is too long for a small string");
      puppet.advance(1.0 / 30);
      puppet.pose(pose.palette);
      puppet.poseJoint(JointId(7)).value();
      ASSERT_TRUE(puppet.pose(pose, input) || seed >= 2);
      puppet.poseLocals(locals);
      solveIk(puppet.asset(), targets, locals);
      puppet.asset().model().pose(locals, pose);
      updateCrowd({&puppet, 1}, 0, 1,
                  {.step = Ticks{kTicksPerSecond / 50}, .palettes = pose.palette, .events = &log});
      log.take();
      if (frame % 50 == 10) puppet.save(snapshot);
      if (frame % 50 == 20) puppet.restore(snapshot);
    }
    ASSERT_EQ(allocations, before) << "seed " << seed;
  }
  EXPECT_GT(events, 3000);
}

}  // namespace
}  // namespace qam::test
