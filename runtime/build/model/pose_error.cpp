#include "build/model/pose_error.hpp"

#include <algorithm>
#include <cmath>

#include "build/model/lay_out_rig.hpp"

namespace qam::detail {

namespace {

glm::vec3 scaleOf(const glm::mat4& m) {
  const glm::vec3 scale(glm::length(m[0]), glm::length(m[1]), glm::length(m[2]));
  return glm::mix(scale, glm::vec3(1), glm::lessThan(scale, glm::vec3(1e-6f)));
}

float largest(glm::vec3 v) {
  return std::max({v.x, v.y, v.z});
}

std::size_t heaviestOf(const Vertex& vertex) {
  return static_cast<std::size_t>(std::ranges::max_element(vertex.weights) - vertex.weights.begin());
}

}  // namespace

PoseError::PoseError(const spec::Model& model) : joints_(model.joints), levers_(model.joints.size()) {
  toModelSpace(restPose(model).joints, rest_);
  for (const glm::mat4& matrix : rest_) skin_.push_back(kSkin / scaleOf(matrix));
  coverVertices(model);
  measureMorphs(model);
  findLevers();
}

void PoseError::measureMorphs(const spec::Model& model) {
  morphReaches_.assign(model.morphs.size(), kSkin);
  for (const Mesh& mesh : model.meshes) {
    if (mesh.morphTargets.empty() || mesh.vertices.empty()) continue;
    const Vertex& any = mesh.vertices.front();
    const PaletteEntry& entry = model.palette[any.entries[heaviestOf(any)]];
    const float scale = largest(scaleOf(rest_[entry.joint.index()] * entry.inverseBind));
    for (const MorphTarget& target : mesh.morphTargets) {
      float& reach = morphReaches_[target.morph.index()];
      for (const glm::vec3& offset : target.positions) reach = std::max(reach, scale * glm::length(offset));
    }
  }
}

void PoseError::coverVertices(const spec::Model& model) {
  for (const Mesh& mesh : model.meshes) {
    for (const Vertex& vertex : mesh.vertices) {
      const PaletteEntry& entry = model.palette[vertex.entries[heaviestOf(vertex)]];
      glm::vec3& skin = skin_[entry.joint.index()];
      skin = glm::max(skin, glm::abs(glm::vec3(entry.inverseBind * glm::vec4(vertex.position, 1))));
    }
  }
}

void PoseError::findLevers() {
  for (std::size_t i = joints_.size(); i-- > 0;) {
    Lever& lever = levers_[i];
    lever.reach = std::max(lever.reach, largest(skin_[i] * scaleOf(rest_[i])));
    if (!joints_[i].parent) continue;
    const std::size_t parent = joints_[i].parent.index();
    lever.translation = largest(scaleOf(rest_[parent]));
    levers_[parent].reach =
        std::max(levers_[parent].reach, lever.reach + glm::distance(rest_[i][3], rest_[parent][3]));
  }
}

float PoseError::leverage(JointId joint, std::size_t row) const {
  const Lever& lever = levers_[joint.index()];
  if (row < kRotationRow) return lever.translation;
  if (row < kScaleRow) return 2 * lever.reach;  // A quaternion holds half its angle.
  return lever.reach / std::max(std::abs(componentOf(joints_[joint.index()].rest, row)), 1e-3f);
}

void PoseError::toModelSpace(std::span<const Transform> locals, std::vector<glm::mat4>& matrices) const {
  matrices.resize(joints_.size());
  const glm::mat4 identity(1);
  for (std::size_t i = 0; i < joints_.size(); ++i)
    matrices[i] = placeIn(joints_[i].parent ? matrices[joints_[i].parent.index()] : identity, locals[i]);
}

SeenPose PoseError::see(const LocalPose& pose) const {
  SeenPose seen{{}, pose.morphs};
  toModelSpace(pose.joints, seen.matrices);
  return seen;
}

Errors PoseError::between(const SeenPose& a, const SeenPose& b) const {
  Errors errors = none();
  for (std::size_t i = 0; i < joints_.size(); ++i)
    errors[i] = ofSkin(JointId(i), a.matrices[i] - b.matrices[i]);
  for (std::size_t i = 0; i < a.morphs.size(); ++i)
    errors.back() = std::max(errors.back(), morphReaches_[i] * std::abs(a.morphs[i] - b.morphs[i]));
  return errors;
}

float PoseError::ofSkin(JointId joint, const glm::mat4& difference) const {
  const glm::vec4& shift = difference[3];
  // What the worse of the two points on either side of the joint adds to the squared error.
  const auto along = [&](int axis) {
    const glm::vec4 turn = difference[axis] * skin_[joint.index()][axis];
    return glm::dot(turn, turn) + 2 * std::abs(glm::dot(shift, turn));
  };
  return std::sqrt(glm::dot(shift, shift) + largest({along(0), along(1), along(2)}));
}

}  // namespace qam::detail
