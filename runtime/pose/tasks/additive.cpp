// An additive layer. Its clips hold differences from a reference pose: of translations and scales by
// subtraction, and of rotations in the joint's own axes. They are blended as any clips are, and the result is
// added to the pose, shrunk by the joint's share.

#include "pose/tasks/additive.hpp"

#include "pose/tasks/sample.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/tasks/additive.cpp"
#include <hwy/foreach_target.h>

#include "pose/simd/rotations-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

void addLayer(const AdditiveTask& task, BlockRange blocks, const PoseBlock* HWY_RESTRICT layer,
              PoseBlock* HWY_RESTRICT pose) {
  const Rotations unturned = rotationsOf(splat(0), splat(0), splat(0), splat(1));
  for (std::size_t lane = blocks.first * kBlock; lane < blocks.last * kBlock; lane += kLanes) {
    const Vector share = shareOf(task.mask->movingLanes, lane) * splat(task.weight);
    const auto add = [&](std::size_t row, Vector difference) QAM_INLINE_LAMBDA {
      storeRow(hn::MulAdd(difference, share, loadRow(pose, lane, row)), pose, lane, row);
    };
    unroll<3>([&](auto row) QAM_INLINE_LAMBDA { add(row, loadRow(layer, lane, row)); });
    const Rotations turn = slerp(unturned, loadRotations(layer, lane), share);
    storeRows(multiply(loadRotations(pose, lane), turn), pose, lane, kRotationRow);
    if (!task.stack.scales) continue;
    unroll<3>([&](auto i)
                  QAM_INLINE_LAMBDA { add(kScaleRow + i, loadRow(layer, lane, kScaleRow + i) - splat(1)); });
  }
}

}  // namespace
}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qam::detail {

HWY_EXPORT(addLayer);

void run(const AdditiveTask& task, const TaskContext& context) {
  const Workspace& memory = context.memory;
  const BlockRange blocks = task.mask->moving.within(context.blocks());
  sampleBlocks(context.model.rig, task.stack, blocks, memory.layer, memory.temporary);
  // The kernel shrinks a turn along the shorter arc, so one that is to go the long way round is added here.
  for (const auto& [turn, lane] : task.stack.turns) {
    const glm::vec3 axis(turn.x, turn.y, turn.z);
    if (turn.w >= 0 || !blocks.hasLane(lane) || glm::length(axis) == 0) continue;
    const float share = task.weight * task.mask->weights[context.model.rig.jointOfLane[lane].index()];
    const glm::quat shrunk =
        glm::angleAxis(2 * std::atan2(glm::length(axis), turn.w) * share, glm::normalize(axis));
    setRotation(memory.pose, lane, rotationOf(memory.pose, lane) * shrunk);
    setRotation(memory.layer, lane, {1, 0, 0, 0});
  }
  HWY_DYNAMIC_DISPATCH(addLayer)(task, blocks, memory.layer, memory.pose);
}

}  // namespace qam::detail
#endif
