#include "pose/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pose/kernels.cpp"
#include <hwy/foreach_target.h>

#include "pose/blend-inl.hpp"
#include "pose/hierarchy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace qam::detail::HWY_NAMESPACE {
namespace {

HWY_NOINLINE void runPasses(const Rig& rig, const Plan& plan, const BlendStack& stack,
                            const PoseOutput& output, float* locals, float* slots) {
  Prefetcher prefetcher{output.palette.data(),
                        output.palette.data() + std::min(output.palette.size(), plan.palette.size())};
  computeLocals(rig, plan.blocks, stack, locals, prefetcher);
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

void computeMatrices(const Rig& rig, const Plan& plan, const BlendStack& stack, const PoseOutput& output) {
  HWY_DYNAMIC_DISPATCH(computeMatrices)(rig, plan, stack, output);
}

}  // namespace qam::detail
#endif
