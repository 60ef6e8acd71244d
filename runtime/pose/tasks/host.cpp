// Between the pose's rows and the host's array of transforms. A transform is ten floats in the order of the
// rows. Transposing the rows in fours, within each 128 bits, leaves each joint in three pieces that are
// copied whole, and the same transposition undoes it.

#include "pose/tasks/host.hpp"

#include <cstring>
#include <memory>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/tasks/host.cpp"
#include <hwy/foreach_target.h>

#include "pose/simd/rotations-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

HWY_INLINE void transposeRows(PoseBlock* pose, std::size_t lane) {
  unroll<3>([&](auto piece) QAM_INLINE_LAMBDA {
    const auto rows = loadRows<4>(pose, lane, 4 * piece);
    storeTransposed(rows[0], rows[1], rows[2], rows[3], &componentOf(pose, lane, 4 * piece), kBlock);
  });
}

void toPieces(PoseBlock* pose, std::size_t blockCount) {
  for (std::size_t lane = 0; lane < blockCount * kBlock; lane += kLanes) {
    storeRows(normalised(loadRotations(pose, lane)), pose, lane, kRotationRow);
    unroll<2>([&](auto i) QAM_INLINE_LAMBDA { storeRow(splat(0), pose, lane, kRowsPerBlock + i); });
    transposeRows(pose, lane);
  }
}

void toRows(PoseBlock* pose, std::size_t blockCount) {
  for (std::size_t lane = 0; lane < blockCount * kBlock; lane += kLanes) transposeRows(pose, lane);
}

}  // namespace
}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qam::detail {

HWY_EXPORT(toPieces);
HWY_EXPORT(toRows);

static_assert(sizeof(Transform) == kRowsPerBlock * sizeof(float) && std::is_trivially_copyable_v<Transform>);

void run(const GivenTask& task, const TaskContext& context) {
  const Rig& rig = context.model.rig;
  const Transform identity;
  for (std::size_t lane = 0; lane < context.blockCount * kBlock; ++lane) {
    const Transform& given =
        lane < rig.jointOfLane.size() ? task.locals[rig.jointOfLane[lane].index()] : identity;
    const auto* const bytes = reinterpret_cast<const std::byte*>(&given);
    float* const pieces = context.memory.pose->data() + localOffset(lane);
    std::memcpy(pieces, bytes, 16);
    std::memcpy(pieces + kLocalRowStride, bytes + 16, 16);
    std::memcpy(pieces + 2 * kLocalRowStride, bytes + 32, 8);
    std::memset(pieces + 2 * kLocalRowStride + 2, 0, 8);
  }
  HWY_DYNAMIC_DISPATCH(toRows)(context.memory.pose, context.blockCount);
}

void takeTransforms(const TaskContext& context, std::span<Transform> locals) {
  const Rig& rig = context.model.rig;
  HWY_DYNAMIC_DISPATCH(toPieces)(context.memory.pose, context.blockCount);
  const std::size_t posed = std::min(context.blockCount * kBlock, rig.jointOfLane.size());
  for (std::size_t lane = 0; lane < posed; ++lane) {
    auto* const bytes = reinterpret_cast<std::byte*>(&locals[rig.jointOfLane[lane].index()]);
    const float* const pieces = context.memory.pose->data() + localOffset(lane);
    std::memcpy(bytes, pieces, 16);
    std::memcpy(bytes + 16, pieces + kLocalRowStride, 16);
    std::memcpy(bytes + 32, pieces + 2 * kLocalRowStride, 8);
  }
  for (const JointId joint : std::span(rig.jointOfLane).subspan(posed))
    locals[joint.index()] = context.model.joints[joint.index()].rest;
}

std::span<Transform> takeTransforms(const TaskContext& context) {
  const std::span locals(reinterpret_cast<Transform*>(context.memory.temporary), context.model.joints.size());
  std::ranges::uninitialized_default_construct(locals);
  takeTransforms(context, locals);
  return locals;
}

void run(const AdjustTask& task, const TaskContext& context) {
  const std::span<Transform> locals = takeTransforms(context);
  (*task.adjust)(locals);
  run(GivenTask{locals}, context);
}

}  // namespace qam::detail
#endif
