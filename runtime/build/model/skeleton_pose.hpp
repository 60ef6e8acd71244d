#pragma once

#include <span>
#include <vector>

#include <qam/model_spec.hpp>

namespace qam::detail {

/// A skeleton in some pose, in model space. This is for load time.
class SkeletonPose {
 public:
  /// In the rest pose.
  explicit SkeletonPose(std::span<const Joint> joints);

  /// For the first joints, or all.
  void setLocals(std::span<const Transform> locals);
  [[nodiscard]] const std::vector<Transform>& locals() const { return locals_; }
  [[nodiscard]] std::span<const Joint> joints() const { return joints_; }

  /// No joint stands for the model itself.
  [[nodiscard]] const glm::mat4& matrix(JointId joint) const {
    return matrices_[joint ? joint.index() + 1 : 0];
  }
  [[nodiscard]] glm::vec3 position(JointId joint) const { return matrix(joint)[3]; }
  /// Its axes at unit length. They are left-handed in a mirrored joint.
  [[nodiscard]] glm::mat3 axes(JointId joint) const;

  /// These change one joint. Its descendants follow at the next `update`.
  void setLocal(JointId joint, const Transform& local);
  void setAxes(JointId joint, const glm::mat3& axes);
  void setPosition(JointId joint, glm::vec3 position);
  void update();

  /// Turns a joint the shortest way until `child` lies along `direction` from it, and updates.
  void swing(JointId joint, JointId child, glm::vec3 direction);

 private:
  std::span<const Joint> joints_;
  std::vector<Transform> locals_;
  std::vector<glm::mat4> matrices_;
};

/// Whether `joint` is below `ancestor`.
bool descendsFrom(std::span<const Joint> joints, JointId joint, JointId ancestor);

/// The lowest joint that is or is above each of the two, or none.
JointId commonAncestor(std::span<const Joint> joints, JointId a, JointId b);

}  // namespace qam::detail
