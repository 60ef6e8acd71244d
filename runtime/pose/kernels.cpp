#include "pose/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/kernels.cpp"
#include <hwy/foreach_target.h>

#include "pose/blend-inl.hpp"
#include "pose/hierarchy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

void blendTransforms(const Rig& rig, const BlendStack& stack, std::span<Transform> locals) {
  blendBlocks<true>(rig, {0, static_cast<std::uint16_t>(rig.blockCount())}, stack,
                    [&](const Transforms<true>& joints, std::size_t first) QAM_INLINE_LAMBDA {
                      const Vector unit = splat(1) / hn::Sqrt(dotRotations(joints, joints));
                      std::array<Row, kRowsPerBlock> r;
                      unroll<kRowsPerBlock>([&](auto row) QAM_INLINE_LAMBDA {
                        hn::Store(row >= kRotationRow && row < kScaleRow ? joints[row] * unit : joints[row],
                                  kTag, r[row].lanes.data());
                      });
                      for (std::size_t i = 0; i < kLanes && first + i < rig.jointOfLane.size(); ++i) {
                        const auto at = [&](std::size_t row) { return r[row].lanes[i]; };
                        locals[rig.jointOfLane[first + i].index()] = {
                            {at(0), at(1), at(2)}, {at(6), at(3), at(4), at(5)}, {at(7), at(8), at(9)}};
                      }
                    });
}

HWY_NOINLINE void copyLocals(const Rig& rig, std::span<const Transform> given, float* locals) {
  for (std::size_t first = 0; first < rig.jointOfLane.size(); first += kLanes) {
    std::array<Row, kRowsPerBlock> r;
    for (std::size_t i = 0; i < kLanes; ++i) {
      const auto& [t, q, s] = given[rig.jointOfLane[std::min(first + i, rig.jointOfLane.size() - 1)].index()];
      const std::array components{t.x, t.y, t.z, q.x, q.y, q.z, q.w, s.x, s.y, s.z};
      for (std::size_t row = 0; row < kRowsPerBlock; ++row) r[row].lanes[i] = components[row];
    }
    Transforms<true> joints;
    unroll<kRowsPerBlock>([&](auto row) QAM_INLINE_LAMBDA { joints[row] = load(r[row].lanes.data()); });
    storeLocals(joints, locals + localOffset(first));
  }
}

HWY_NOINLINE void runPasses(const Rig& rig, const Plan& plan, const BlendStack& stack,
                            const PoseOutput& output, float* locals, float* slots) {
  Prefetcher prefetcher{output.palette.data(),
                        output.palette.data() + std::min(output.palette.size(), plan.palette.size())};
  if (stack.layers.empty()) {
    copyLocals(rig, stack.given, locals);
  } else {
    computeLocals(rig, plan.blocks, stack, locals, prefetcher);
  }
  computeSlots(plan.links, locals, slots, prefetcher);
  if (!output.palette.empty()) writeOutputs(plan.palette, slots, output.palette.data());
  if (!output.joints.empty()) writeOutputs(plan.joints, slots, output.joints.data());
}

template <std::size_t Lanes>
HWY_NOINLINE void runOnStack(const Rig& rig, const Plan& plan, const BlendStack& stack,
                             const PoseOutput& output) {
  alignas(64) std::array<float, 12 * Lanes> locals;
  alignas(64) std::array<float, 16 * (Lanes + 1)> slots;
  runPasses(rig, plan, stack, output, locals.data(), slots.data());
}

// Scratch memory comes in three sizes, so that a usual skeleton fits on a fibre's small stack.
void computeMatrices(const Rig& rig, const Plan& plan, const BlendStack& stack, const PoseOutput& output) {
  if (rig.jointOfLane.size() <= 128) {
    runOnStack<128>(rig, plan, stack, output);
  } else if (rig.jointOfLane.size() <= 512) {
    runOnStack<512>(rig, plan, stack, output);
  } else {
    runOnStack<limits::kJoints>(rig, plan, stack, output);
  }
}

}  // namespace
}  // namespace qam::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qam::detail {

HWY_EXPORT(computeMatrices);
HWY_EXPORT(blendTransforms);

void blendTransforms(const Rig& rig, const BlendStack& stack, std::span<Transform> locals) {
  HWY_DYNAMIC_DISPATCH(blendTransforms)(rig, stack, locals);
}

void computeMatrices(const Rig& rig, const Plan& plan, const BlendStack& stack, const PoseOutput& output) {
  HWY_DYNAMIC_DISPATCH(computeMatrices)(rig, plan, stack, output);
}

}  // namespace qam::detail
#endif
