#pragma once

#include "pose/model_data.hpp"

namespace qam::detail {

/// What every task works on. A task is a struct of plain inputs with an overload of `run`, which changes
/// `memory.pose`.
struct TaskContext {
  const ModelData& model;
  Workspace memory;
  /// The first so many blocks of the pose are in use. They hold the ancestors of all their joints.
  std::uint16_t blockCount;

  [[nodiscard]] BlockRange blocks() const { return {0, blockCount}; }
};

/// How a joint is turned in model space: the product of the rotations of its chain.
inline glm::quat facingOf(JointId joint, const TaskContext& context) {
  glm::quat facing(1, 0, 0, 0);
  for (; joint; joint = context.model.joints[joint.index()].parent)
    facing = rotationOf(context.memory.pose, context.model.rig.laneOfJoint[joint.index()]) * facing;
  return glm::normalize(facing);
}

}  // namespace qam::detail
