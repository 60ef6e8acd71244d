#pragma once

#include <qam/pose_input.hpp>

#include "pose/tasks/context.hpp"

/// The tasks through which the host gives or changes local transforms, one for each joint.
namespace qam::detail {

/// Starts the pose from the host's transforms, in place of sampling.
struct GivenTask {
  std::span<const Transform> locals;
};

/// Hands the pose to the host, and takes it back.
struct AdjustTask {
  const std::function<void(std::span<Transform>)>* adjust;
};

void run(const GivenTask& task, const TaskContext& context);
void run(const AdjustTask& task, const TaskContext& context);

/// Writes every joint, with a unit rotation. Those past the blocks in use are at rest. It spoils the pose.
void takeTransforms(const TaskContext& context, std::span<Transform> locals);
/// The same into the temporary memory.
std::span<Transform> takeTransforms(const TaskContext& context);

}  // namespace qam::detail
