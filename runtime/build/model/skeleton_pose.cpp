#include "build/model/skeleton_pose.hpp"

#include <algorithm>

#include "pose/rig.hpp"

namespace qam::detail {

SkeletonPose::SkeletonPose(std::span<const Joint> joints)
    : joints_(joints), matrices_(joints.size() + 1, glm::mat4(1)) {
  for (const Joint& joint : joints)
    locals_.push_back({joint.rest.translation, glm::normalize(joint.rest.rotation), joint.rest.scale});
  update();
}

void SkeletonPose::setLocals(std::span<const Transform> locals) {
  std::ranges::copy(locals, locals_.begin());
  update();
}

glm::mat3 SkeletonPose::axes(JointId joint) const {
  glm::mat3 axes(matrix(joint));
  for (int i = 0; i < 3; ++i)
    axes[i] = glm::length(axes[i]) > 1e-12f ? glm::normalize(axes[i]) : glm::mat3(1)[i];
  return axes;
}

void SkeletonPose::setLocal(JointId joint, const Transform& local) {
  locals_[joint.index()] = local;
  matrices_[joint.index() + 1] = matrix(joints_[joint.index()].parent) * toMatrix(local);
}

void SkeletonPose::setAxes(JointId joint, const glm::mat3& axes) {
  Transform local = locals_[joint.index()];
  glm::mat3 turn = glm::transpose(this->axes(joints_[joint.index()].parent)) * axes;
  for (int i = 0; i < 3; ++i) turn[i] *= local.scale[i] < 0 ? -1 : 1;
  local.rotation = glm::normalize(glm::quat_cast(turn));
  setLocal(joint, local);
}

void SkeletonPose::setPosition(JointId joint, glm::vec3 position) {
  const glm::mat4& parent = matrix(joints_[joint.index()].parent);
  if (std::abs(glm::determinant(parent)) < 1e-20f) return;
  Transform local = locals_[joint.index()];
  local.translation = glm::inverse(parent) * glm::vec4(position, 1);
  setLocal(joint, local);
}

void SkeletonPose::update() {
  for (std::size_t i = 0; i < joints_.size(); ++i) setLocal(JointId(i), locals_[i]);
}

void SkeletonPose::swing(JointId joint, JointId child, glm::vec3 direction) {
  const glm::vec3 bone = position(child) - position(joint);
  if (!(glm::length(bone) > 0 && glm::length(direction) > 0)) return;
  setAxes(joint, glm::mat3_cast(glm::quat(glm::normalize(bone), glm::normalize(direction))) * axes(joint));
  update();
}

bool descendsFrom(std::span<const Joint> joints, JointId joint, JointId ancestor) {
  // Parents precede children, so the walk can stop early.
  while (joint && ancestor && joint > ancestor) {
    joint = joints[joint.index()].parent;
    if (joint == ancestor) return true;
  }
  return false;
}

JointId commonAncestor(std::span<const Joint> joints, JointId a, JointId b) {
  while (a && b && a != b) {
    JointId& later = a > b ? a : b;
    later = joints[later.index()].parent;
  }
  return a == b ? a : JointId();
}

}  // namespace qam::detail
