#pragma once

#include <span>
#include <vector>

#include "build/model/curve.hpp"

namespace qam::detail {

/// Metres for the skin of each joint, and a last one for all morphs.
using Errors = std::vector<float>;

/// A pose as a player sees it.
struct SeenPose {
  std::vector<glm::mat4> matrices;  ///< In model space.
  std::vector<float> morphs;
};

/// A joint's matrix from its parent's. The rotation need not have unit length.
inline glm::mat4 placeIn(const glm::mat4& parent, const Transform& local) {
  const auto& [t, q, s] = local;
  const auto turned = [&](float x, float y, float z) {
    return parent[0] * x + parent[1] * y + parent[2] * z;
  };
  const glm::vec3 d = glm::vec3(q.x, q.y, q.z) * (2 / glm::dot(q, q));
  return {turned(1 - d.y * q.y - d.z * q.z, d.x * q.y + d.z * q.w, d.x * q.z - d.y * q.w) * s.x,
          turned(d.x * q.y - d.z * q.w, 1 - d.x * q.x - d.z * q.z, d.y * q.z + d.x * q.w) * s.y,
          turned(d.x * q.z + d.y * q.w, d.y * q.z - d.x * q.w, 1 - d.x * q.x - d.y * q.y) * s.z,
          turned(t.x, t.y, t.z) + parent[3]};
}

/// Measures the difference between two poses where a player sees it: in model space, on the skin.
class PoseError {
 public:
  /// The least distance of the skin from a joint, in metres.
  static constexpr float kSkin = 0.1f;

  /// The skin reaches as far along each axis of a joint as the vertices that mostly follow it, such as a
  /// sword's.
  explicit PoseError(const spec::Model& model);

  [[nodiscard]] std::span<const Joint> joints() const { return joints_; }
  [[nodiscard]] Errors none() const { return Errors(joints_.size() + 1); }

  void toModelSpace(std::span<const Transform> locals, std::vector<glm::mat4>& matrices) const;
  [[nodiscard]] SeenPose see(const LocalPose& pose) const;

  /// The furthest that a point of each joint's skin is from its twin. A morph weight of 1 counts as the
  /// morph's longest offset, and at least as `kSkin`.
  [[nodiscard]] Errors between(const SeenPose& a, const SeenPose& b) const;
  /// The same for one joint, from the difference of its two matrices.
  [[nodiscard]] float ofSkin(JointId joint, const glm::mat4& difference) const;

  /// From a joint to the furthest skin that it carries, at rest.
  [[nodiscard]] float reachOf(JointId joint) const { return levers_[joint.index()].reach; }
  /// About how many metres the skin moves, near the rest pose, for each unit of one component of a joint.
  [[nodiscard]] float leverage(JointId joint, std::size_t row) const;

 private:
  struct Lever {
    float translation = 1;
    float reach = 0;
  };

  void coverVertices(const spec::Model& model);
  void measureMorphs(const spec::Model& model);
  void findLevers();

  std::span<const Joint> joints_;
  std::vector<glm::vec3> skin_;  // Along each axis of each joint, in that joint's units.
  std::vector<Lever> levers_;
  std::vector<float> morphReaches_;
  std::vector<glm::mat4> rest_;
};

}  // namespace qam::detail
