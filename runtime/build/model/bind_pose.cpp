#include "build/model/bind_pose.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "build/model/skeleton_pose.hpp"
#include "build/model/transforms.hpp"

namespace qam::detail {
namespace {

bool isInvertible(const glm::mat4& matrix) {
  return std::isnormal(glm::determinant(matrix));
}

/// Each skinned joint's matrix in its skin's space.
std::map<JointId, glm::mat4> findBindMatrices(std::span<const PaletteEntry> palette,
                                              std::span<const Mesh> meshes) {
  std::map<JointId, glm::mat4> matrices;
  for (const PaletteEntry& entry : palette) {
    if (isInvertible(entry.inverseBind)) matrices.emplace(entry.joint, glm::inverse(entry.inverseBind));
  }
  // A rigid mesh has an entry for its own node, which tells nothing of any pose.
  for (const Mesh& mesh : meshes) matrices.erase(mesh.node);
  return matrices;
}

}  // namespace

std::vector<std::vector<Transform>> findBindPoses(std::span<const Joint> joints,
                                                  std::span<const PaletteEntry> palette,
                                                  std::span<const Mesh> meshes) {
  const std::map<JointId, glm::mat4> bound = findBindMatrices(palette, meshes);
  if (bound.empty()) return {};
  const SkeletonPose rest(joints);
  const auto& [first, firstMatrix] = *bound.begin();
  float reach = 0;
  for (const auto& [joint, matrix] : bound)
    reach = std::max(reach, glm::distance(rest.position(joint), rest.position(first)));
  std::vector<glm::mat4> spaces;
  if (glm::distance(rest.position(first), glm::vec3(firstMatrix[3])) < reach / 2) spaces.emplace_back(1);
  spaces.push_back(rest.matrix(first) * glm::inverse(firstMatrix));

  std::vector<std::vector<Transform>> poses;
  for (const glm::mat4& space : spaces) {
    SkeletonPose pose = rest;
    for (std::size_t i = 0; i < joints.size(); ++i) {
      const glm::mat4& parent = pose.matrix(joints[i].parent);
      const auto own = bound.find(JointId(i));
      const bool isBound = own != bound.end() && isInvertible(parent);
      pose.setLocal(JointId(i),
                    isBound ? decompose(glm::inverse(parent) * space * own->second) : rest.locals()[i]);
    }
    poses.push_back(pose.locals());
  }
  return poses;
}

}  // namespace qam::detail
