#include "figure/body.hpp"

#include <algorithm>
#include <cmath>

#include "build/model/skeleton_pose.hpp"

namespace qam::detail {
namespace {

/// All but the scenery: where some mesh is skinned, a rigid one counts only if it hangs from a bone.
std::vector<const Mesh*> findBodyMeshes(const Anatomy& anatomy) {
  std::vector<bool> isOfSkeleton(anatomy.joints.size());
  std::vector<const Mesh*> skinned;
  std::vector<const Mesh*> rigid;
  for (const Mesh& mesh : anatomy.meshes) {
    bool isSkinned = false;
    for (const Vertex& vertex : mesh.vertices) {
      const auto heaviest =
          static_cast<std::size_t>(std::ranges::max_element(vertex.weights) - vertex.weights.begin());
      const JointId joint = anatomy.palette[vertex.entries[heaviest]].joint;
      if (joint != mesh.node) isOfSkeleton[joint.index()] = isSkinned = true;
    }
    (isSkinned ? skinned : rigid).push_back(&mesh);
  }
  if (skinned.empty()) return rigid;
  for (std::size_t i = 0; i < anatomy.joints.size(); ++i) {
    if (const JointId parent = anatomy.joints[i].parent; parent && isOfSkeleton[parent.index()])
      isOfSkeleton[i] = true;
  }
  std::ranges::copy_if(rigid, std::back_inserter(skinned),
                       [&](const Mesh* mesh) { return static_cast<bool>(isOfSkeleton[mesh->node.index()]); });
  return skinned;
}

}  // namespace

Body::Body(const Anatomy& anatomy, std::span<const Transform> stance)
    : joints_(anatomy.joints.begin(), anatomy.joints.end()), realCount_(joints_.size()), facts_(realCount_) {
  for (std::size_t i = 0; i < realCount_; ++i) joints_[i].rest = stance[i];
  const SkeletonPose pose(joints_);
  std::vector<glm::mat4> matrices;
  for (std::size_t i = 0; i < realCount_; ++i) {
    facts_[i].place = matrices.emplace_back(pose.matrix(JointId(i)))[3];
    facts_[i].hint = hintOf(joints_[i].name);
    if (joints_[i].parent) facts_[joints_[i].parent.index()].children.emplace_back(i);
  }
  weighSkin(anatomy, matrices);
  for (std::size_t i = realCount_; i-- > 0;) {
    facts_[i].carriedSkin += facts_[i].ownSkin;
    if (!matters(JointId(i))) continue;
    // Cameras and lights hang from the top, and may be far away.
    if (!hasSkin_ && parentOf(parentOf(parentOf(JointId(i))))) cover(facts_[i].place);
    if (!joints_[i].parent) continue;
    Facts& parent = facts_[joints_[i].parent.index()];
    parent.carriedSkin += facts_[i].carriedSkin;
    parent.bottom = std::min(parent.bottom, bottomOf(JointId(i)));
    parent.reach = std::max(parent.reach, facts_[i].reach + glm::distance(parent.place, facts_[i].place));
  }
  inventEnds(matrices);
}

void Body::weighSkin(const Anatomy& anatomy, std::span<const glm::mat4> matrices) {
  std::vector<glm::mat4> palette;
  for (const PaletteEntry& entry : anatomy.palette)
    palette.push_back(matrices[entry.joint.index()] * entry.inverseBind);
  std::vector<glm::dvec4> sums(realCount_, glm::dvec4(0));  // Places times weights, and weights.
  double total = 0;
  for (const Mesh& mesh : anatomy.meshes) facts_[mesh.node.index()].holdsMesh = true;
  for (const Mesh* own : findBodyMeshes(anatomy)) {
    const Mesh& mesh = *own;
    for (const Vertex& vertex : mesh.vertices) {
      for (std::size_t i = 0; i < kMaxInfluences; ++i) {
        if (vertex.weights[i] < 0.05f) continue;  // Stray weights say nothing.
        const glm::vec4 place = palette[vertex.entries[i]] * glm::vec4(vertex.position, 1);
        const std::size_t joint = anatomy.palette[vertex.entries[i]].joint.index();
        facts_[joint].bottom = std::min(facts_[joint].bottom, place.y);
        sums[joint] += glm::dvec4(place * vertex.weights[i]);
        total += vertex.weights[i];
        cover(place);
      }
    }
  }
  // A file of clips may hold a floor or a prop, which is no skin of its skeleton.
  hasSkin_ = std::ranges::count_if(sums, [](const glm::dvec4& sum) { return sum.w > 0; }) >= 4;
  if (!hasSkin_) std::tie(least_, most_) = std::pair(glm::vec3(INFINITY), glm::vec3(-INFINITY));
  for (std::size_t i = 0; i < realCount_ && hasSkin_; ++i) {
    facts_[i].ownSkin = static_cast<float>(sums[i].w / total);
    facts_[i].skinCentre = sums[i].w > 0 ? glm::vec3(sums[i] / sums[i].w) : facts_[i].place;
  }
}

void Body::inventEnds(std::span<const glm::mat4> matrices) {
  for (std::size_t i = 0; i < realCount_; ++i) {
    const glm::vec3 half = facts_[i].skinCentre - facts_[i].place;
    // A forearm may have the fingers on it, with no joint at the wrist.
    const bool hasFingers =
        std::ranges::count_if(facts_[i].children, [&](JointId child) { return matters(child); }) > 1;
    const bool isLast = facts_[i].ownSkin > 0 && (facts_[i].reach <= 0.2f * glm::length(half) || hasFingers);
    if (!isLast || !std::isnormal(glm::determinant(matrices[i]))) continue;
    const Transform step{.translation = glm::inverse(glm::mat3(matrices[i])) * half};
    for (const JointId parent : {JointId(i), JointId(joints_.size())}) {
      joints_.push_back({{}, parent, step});
      facts_.push_back({placeOf(parent) + half});
    }
  }
}

void Body::cover(const glm::vec3& point) {
  least_ = glm::min(least_, point);
  most_ = glm::max(most_, point);
}

bool Body::holds(JointId top, JointId joint) const {
  return top && (top == joint || descendsFrom(joints_, joint, top));
}

float Body::size() const {
  const glm::vec3 sides = most_ - least_;
  return std::max({sides.x, sides.y, sides.z, 1e-9f});
}

}  // namespace qam::detail
