#pragma once

#include <span>

#include <qam/model_spec.hpp>

namespace qam::detail {

/// One joint's model-space matrix. No joint stands for the model itself.
glm::mat4 matrixOf(std::span<const Joint> joints, std::span<const Transform> locals, JointId joint);

/// Reads and changes a local pose in model space. Each call walks one joint's chain, so it needs no memory.
struct LocalPoseView {
  std::span<const Joint> joints;
  std::span<Transform> locals;

  [[nodiscard]] glm::mat4 matrix(JointId joint) const { return matrixOf(joints, locals, joint); }
  [[nodiscard]] glm::vec3 position(JointId joint) const { return matrix(joint)[3]; }
  /// The product of the rotations of its chain.
  [[nodiscard]] glm::quat rotation(JointId joint) const;
  [[nodiscard]] JointId parent(JointId joint) const { return joints[joint.index()].parent; }

  /// Turns a joint about its own origin, by a rotation in model space.
  void turn(JointId joint, glm::quat by) const;
  void moveTo(JointId joint, glm::vec3 position) const;
};

/// A rotation as its axis times its angle, along the shorter arc, and back.
glm::vec3 toRotationVector(glm::quat rotation);
glm::quat fromRotationVector(glm::vec3 vector);

}  // namespace qam::detail
