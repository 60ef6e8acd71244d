// A model-space layer. A joint is to face as it does in the layer's own pose, so its local rotation is that
// facing as seen from its parent in the final pose. Below a parent that the layer wholly overrides, this is
// just the layer's local rotation. So only the joints at the edge of the mask, or all of them during a fade,
// are corrected one by one, from the root down. The layer is then blended in as local transforms.

#include "pose/tasks/model_space.hpp"

#include "pose/tasks/sample.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/tasks/model_space.cpp"
#include <hwy/foreach_target.h>

#include "pose/simd/quads-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

HWY_INLINE Quad unitRotationOf(const PoseBlock* pose, std::size_t lane) {
  const auto part = [&](std::size_t i)
                        QAM_INLINE_LAMBDA { return componentOf(pose, lane, kRotationRow + i); };
  return unit(quadOf(part(0), part(1), part(2), part(3)));
}

HWY_INLINE Quad slerpOne(Quad from, Quad to, float share) {
  const Quad cosine = dot(from, to);
  const Quad weights = slerpWeight(kQuad, quadOf(1 - share, share, 0, 0), hn::Abs(cosine));
  return hn::MulAdd(from, hn::Broadcast<0>(weights), to * hn::CopySign(hn::Broadcast<1>(weights), cosine));
}

/// `facings` gets two rotations in model space for each joint of the chain: in the final pose, and in the
/// layer.
void correctRotations(const ModelSpaceTask& task, std::size_t laneCount, const PoseBlock* HWY_RESTRICT pose,
                      PoseBlock* HWY_RESTRICT layer, float* HWY_RESTRICT facings) {
  hn::Store(unturned(), kQuad, facings);
  hn::Store(unturned(), kQuad, facings + 4);
  float* next = facings + 8;
  for (const auto [lane, parent, mask] : task.chain->joints) {
    if (lane >= laneCount) break;
    const float share = mask * task.weight;
    const Quad above = hn::Load(kQuad, facings + std::size_t{8} * parent);
    const Quad wanted =
        product(hn::Load(kQuad, facings + std::size_t{8} * parent + 4), unitRotationOf(layer, lane));
    Quad facing = wanted;
    if (share < 1) facing = product(above, unitRotationOf(pose, lane));
    if (share > 0) {
      const std::array<float, 4> local = floatsOf(product(conjugate(above), wanted));
      for (std::size_t i = 0; i < 4; ++i) componentOf(layer, lane, kRotationRow + i) = local[i];
      if (share < 1) facing = slerpOne(facing, wanted, share);
    }
    hn::Store(facing, kQuad, next);
    hn::Store(wanted, kQuad, next + 4);
    next += 8;
  }
}

void overrideInModelSpace(const ModelSpaceTask& task, BlockRange blocks, const Workspace& memory) {
  PoseBlock* const pose = memory.pose;
  correctRotations(task, blocks.last * kBlock, pose, memory.layer, memory.temporary);
  for (std::size_t lane = blocks.first * kBlock; lane < blocks.last * kBlock; lane += kLanes) {
    const Vector share = shareOf(task.mask->allLanes, lane) * splat(task.weight);
    unroll<6>([&](auto i) QAM_INLINE_LAMBDA {
      constexpr std::size_t kRow = i < 3 ? i : kScaleRow + i - 3;
      const Vector own = loadRow(pose, lane, kRow);
      storeRow(hn::MulAdd(loadRow(memory.layer, lane, kRow) - own, share, own), pose, lane, kRow);
    });
    storeRows(slerp(loadRotations(pose, lane), loadRotations(memory.layer, lane), share), pose, lane,
              kRotationRow);
  }
}

}  // namespace
}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qam::detail {

HWY_EXPORT(overrideInModelSpace);

void run(const ModelSpaceTask& task, const TaskContext& context) {
  const BlockRange blocks =
      (task.chain->turnsStillJoints ? task.mask->all : task.mask->moving).within(context.blocks());
  if (blocks.first == blocks.last) return;
  sampleBlocks(context.model.rig, task.stack, {0, blocks.last}, context.memory.layer,
               context.memory.temporary);
  HWY_DYNAMIC_DISPATCH(overrideInModelSpace)(task, blocks, context.memory);
}

}  // namespace qam::detail
#endif
