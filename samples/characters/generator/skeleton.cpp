#include "skeleton.hpp"

#include <algorithm>
#include <stdexcept>

namespace characters {

std::string rightTwin(std::string_view name) {
  if (!name.ends_with(kLeft.suffix)) return std::string(name);
  name.remove_suffix(kLeft.suffix.size());
  return kRight.joint(name);
}

Skeleton::Skeleton(std::initializer_list<Joint> centreAndLeft) : joints_(centreAndLeft) {
  for (const Joint& joint : centreAndLeft) {
    if (joint.name.ends_with(kLeft.suffix))
      joints_.push_back({rightTwin(joint.name), rightTwin(joint.parent), joint.position * kMirror});
  }
}

std::size_t Skeleton::indexOf(std::string_view name) const {
  const auto found = std::ranges::find(joints_, name, &Joint::name);
  if (found == joints_.end()) throw std::invalid_argument("no joint is called " + std::string(name));
  return static_cast<std::size_t>(found - joints_.begin());
}

glm::vec3 Skeleton::offset(std::string_view name) const {
  const Joint& joint = (*this)[name];
  return joint.parent.empty() ? joint.position : joint.position - (*this)[joint.parent].position;
}

glm::quat turn(glm::vec3 degrees) {
  const glm::vec3 angles = glm::radians(degrees);
  return glm::angleAxis(angles.y, glm::vec3(0, 1, 0)) * glm::angleAxis(angles.x, glm::vec3(1, 0, 0)) *
         glm::angleAxis(angles.z, glm::vec3(0, 0, 1));
}

Pose::Pose(const Skeleton& skeleton) : skeleton_(&skeleton) {
  for (const Joint& joint : skeleton.joints()) locals_.push_back({.position = skeleton.offset(joint.name)});
}

const Placement& Pose::local(std::string_view joint) const {
  return locals_[skeleton_->indexOf(joint)];
}

Placement Pose::inModel(std::string_view joint) const {
  if (joint.empty()) return {};
  const Placement parent = inModel(skeleton()[joint].parent);
  const Placement& own = local(joint);
  return {parent.position + parent.rotation * own.position, parent.rotation * own.rotation};
}

void Pose::shift(std::string_view joint, glm::vec3 metres) {
  locals_[skeleton_->indexOf(joint)].position += metres;
}

void Pose::rotate(std::string_view joint, glm::vec3 degrees) {
  glm::quat& rotation = locals_[skeleton_->indexOf(joint)].rotation;
  rotation = turn(degrees) * rotation;
}

void Pose::orient(std::string_view joint, glm::quat rotation) {
  const glm::quat parent = inModel(skeleton()[joint].parent).rotation;
  locals_[skeleton_->indexOf(joint)].rotation = glm::normalize(glm::conjugate(parent) * rotation);
}

}  // namespace characters
