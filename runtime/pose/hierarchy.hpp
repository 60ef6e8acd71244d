#pragma once

#include <qam/pose.hpp>

#include "pose/prefetcher.hpp"
#include "pose/workspace.hpp"

namespace qam::detail {

/// Turns blocks of the pose into local matrices, in place.
void buildMatrices(BlockRange blocks, PoseBlock* pose, Prefetcher& prefetcher);

/// Multiplies out those matrices. It writes `output.palette` and `output.joints`, which are empty or large
/// enough for the plan.
void multiplyOut(const Plan& plan, const Workspace& memory, const PoseOutput& output, Prefetcher prefetcher);

}  // namespace qam::detail
