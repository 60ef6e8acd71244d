#include "pose/pose_error.hpp"

#include <algorithm>
#include <cmath>

#include "pose/rig.hpp"

namespace qam::detail {

PoseError::PoseError(std::span<const Joint> joints) : joints_(joints) {
  LocalPose rest;
  for (const Joint& joint : joints) rest.joints.push_back(joint.rest);
  toModelSpace(rest, first_);
  for (const glm::mat4& m : first_) {
    const glm::vec3 scale(glm::length(m[0]), glm::length(m[1]), glm::length(m[2]));
    skin_.push_back(kSkin / glm::mix(scale, glm::vec3(1), glm::lessThan(scale, glm::vec3(1e-6f))));
  }
}

void PoseError::toModelSpace(const LocalPose& pose, std::vector<glm::mat4>& matrices) const {
  matrices.resize(joints_.size());
  for (std::size_t i = 0; i < joints_.size(); ++i) {
    const glm::mat4 local = toMatrix(pose.joints[i]);
    matrices[i] = joints_[i].parent ? matrices[joints_[i].parent.index()] * local : local;
  }
}

float PoseError::between(const LocalPose& a, const LocalPose& b) {
  toModelSpace(a, first_);
  toModelSpace(b, second_);
  float worst = 0;  // Squared.
  for (std::size_t i = 0; i < joints_.size(); ++i) {
    const glm::mat4 difference = first_[i] - second_[i];
    for (int axis = 0; axis < 3; ++axis) {
      // The worse of the two points on either side of the joint.
      const glm::vec4 turn = difference[axis] * skin_[i][axis];
      const glm::vec4& shift = difference[3];
      worst = std::max(worst,
                       glm::dot(shift, shift) + glm::dot(turn, turn) + 2 * std::abs(glm::dot(shift, turn)));
    }
  }
  worst = std::sqrt(worst);
  for (std::size_t i = 0; i < a.morphs.size(); ++i)
    worst = std::max(worst, kSkin * std::abs(a.morphs[i] - b.morphs[i]));
  return worst;
}

}  // namespace qam::detail
