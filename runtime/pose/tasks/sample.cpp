// Sampling and blending. For each vector of joints, every clip is decoded and added into a sum that stays in
// registers; rotations are summed on the same side as the sum, which is a normalised linear blend along the
// shorter arc. simd/decode-inl.hpp and simd/blend-inl.hpp have those two steps.

#include "pose/tasks/sample.hpp"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/tasks/sample.cpp"
#include <hwy/foreach_target.h>

#include "pose/simd/blend-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

void blendPose(const BlendStack& stack, BlockRange blocks, PoseBlock* pose, float* temporary) {
  const PoseBlock* const defaults = stack.samples.front().defaults;
  const auto store = [pose, defaults](const auto& joints, std::size_t lane) QAM_INLINE_LAMBDA {
    storeRows(joints, pose, lane, 0);
    if constexpr (std::remove_cvref_t<decltype(joints)>::size() == kScaleRow)
      storeRows(loadRows<3>(defaults, lane, kScaleRow), pose, lane, kScaleRow);
  };
  if (stack.scales) {
    blendBlocks<true>(stack, blocks, temporary, store);
  } else {
    blendBlocks<false>(stack, blocks, temporary, store);
  }
}

void blendMatrices(const BlendStack& stack, bool scaled, BlockRange blocks, const Workspace& memory,
                   Prefetcher& shared) {
  Prefetcher prefetcher = shared;  // A copy stays in registers.
  prefetcher.fetch(12);
  const auto store = [locals = memory.pose->data(), &prefetcher](const auto& joints, std::size_t lane)
                         QAM_INLINE_LAMBDA {
                           prefetcher.fetch(kLanes / 2);
                           storeMatrices(joints, locals + localOffset(lane));
                         };
  if (scaled) {
    blendBlocks<true>(stack, blocks, memory.temporary, store);
  } else {
    blendBlocks<false>(stack, blocks, memory.temporary, store);
  }
  shared = prefetcher;
}

}  // namespace
}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qam::detail {

HWY_EXPORT(blendPose);
HWY_EXPORT(blendMatrices);

void run(const SampleTask& task, const TaskContext& context) {
  sampleBlocks(context.model.rig, task.stack, context.blocks(), context.memory.pose,
               context.memory.temporary);
}

void sampleBlocks(const Rig& rig, const BlendStack& stack, BlockRange blocks, PoseBlock* pose,
                  float* temporary) {
  const BlockRange moving = blocks.within(rig.movingBlocks());
  HWY_DYNAMIC_DISPATCH(blendPose)(stack, moving, pose, temporary);
  for (const BlendedTurn& turn : stack.turns) {
    if (moving.hasLane(turn.lane)) setRotation(pose, turn.lane, turn.rotation);
  }
  for (std::size_t block = moving.last; block < blocks.last; ++block) pose[block] = rig.rest[block];
}

void sampleMatrices(const Rig& rig, const BlendStack& stack, BlockRange blocks, const Workspace& memory,
                    Prefetcher& prefetcher) {
  HWY_DYNAMIC_DISPATCH(blendMatrices)(stack, stack.scales || rig.scaledAtRest, blocks, memory, prefetcher);
}

void sampleChannels(const ModelData& model, const BlendStack& stack, std::span<float> channels) {
  const std::span<const Morph> morphs = model.morphs;
  std::array<float, kMostGroups> shares{};
  for (std::size_t i = 0; i < morphs.size(); ++i) {
    if (i == 0 || morphs[i].node != morphs[i - 1].node) shares = stack.sharesOf(morphs[i].node);
    channels[i] = 0;
    for (const ClipSample& sample : stack.samples) {
      const std::span<const float> frames = sample.clip->morphs;
      const std::size_t at = sample.cursor.frame * morphs.size() + i;
      const float value = frames.empty()
                              ? morphs[i].rest
                              : std::lerp(frames[at], frames[at + morphs.size()], sample.cursor.fraction);
      channels[i] += shares[sample.group] * sample.weight * value;
    }
  }
}

}  // namespace qam::detail
#endif
