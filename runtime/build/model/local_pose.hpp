#pragma once

#include <span>

#include <qam/model_spec.hpp>

namespace qam::detail {

/// Reads and changes a local pose in model space. Each call walks one joint's chain, so it needs no memory.
struct LocalPoseView {
  std::span<const Joint> joints;
  std::span<Transform> locals;

  /// No joint stands for the model itself.
  [[nodiscard]] glm::mat4 matrix(JointId joint) const;
  [[nodiscard]] glm::vec3 position(JointId joint) const { return matrix(joint)[3]; }
  [[nodiscard]] JointId parent(JointId joint) const { return joints[joint.index()].parent; }

  /// Turns a joint about its own origin, by a rotation in model space.
  void turn(JointId joint, glm::quat by) const;
  void moveTo(JointId joint, glm::vec3 position) const;
};

}  // namespace qam::detail
