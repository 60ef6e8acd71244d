#include "build/model/local_pose.hpp"

#include <cmath>

#include "pose/rig.hpp"

namespace qam::detail {
namespace {

/// Its axis times its angle, along the shorter arc.
glm::vec3 toRotationVector(glm::quat rotation) {
  const glm::vec3 imaginary = glm::vec3(rotation.x, rotation.y, rotation.z) * (rotation.w < 0 ? -1.0f : 1.0f);
  const float sine = glm::length(imaginary);
  return sine > 0 ? imaginary * (2 * std::atan2(sine, std::abs(rotation.w)) / sine) : imaginary;
}

}  // namespace

glm::mat4 LocalPoseView::matrix(JointId joint) const {
  glm::mat4 product(1);
  for (; joint; joint = joints[joint.index()].parent) product = toMatrix(locals[joint.index()]) * product;
  return product;
}

void LocalPoseView::turn(JointId joint, glm::quat by) const {
  // In a mirrored parent the same turn goes the other way about its axis.
  const glm::mat3 axes(matrix(parent(joint)));
  const glm::vec3 axis =
      glm::transpose(axes) * toRotationVector(by) * (glm::determinant(axes) < 0 ? -1.0f : 1.0f);
  if (glm::length(axis) == 0) return;
  glm::quat& own = locals[joint.index()].rotation;
  own = glm::normalize(glm::angleAxis(glm::length(toRotationVector(by)), glm::normalize(axis)) * own);
}

void LocalPoseView::moveTo(JointId joint, glm::vec3 position) const {
  const glm::mat4 above = matrix(parent(joint));
  if (std::abs(glm::determinant(above)) > 1e-20f)
    locals[joint.index()].translation = glm::inverse(above) * glm::vec4(position, 1);
}

}  // namespace qam::detail
