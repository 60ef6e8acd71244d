#pragma once

#include <qam/pose.hpp>

#include "pose/blend_stack.hpp"

namespace qam::detail {

/// Samples, blends and multiplies out the stack, with the best SIMD target that this processor has. It writes
/// `output.palette` and `output.joints`, which are empty or large enough for the plan.
void computeMatrices(const Rig& rig, const Plan& plan, const BlendStack& stack, const PoseOutput& output);

/// Only samples and blends, into the joints that have lanes.
void blendTransforms(const Rig& rig, const BlendStack& stack, std::span<Transform> locals);

}  // namespace qam::detail
