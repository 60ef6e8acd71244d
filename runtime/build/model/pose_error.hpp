#pragma once

#include <span>
#include <vector>

#include "build/model/curve.hpp"

namespace qam::detail {

/// Measures the difference between two poses where a player sees it: in model space, on the skin.
class PoseError {
 public:
  /// The least distance of the skin from a joint, in metres.
  static constexpr float kSkin = 0.1f;

  /// The skin reaches as far along each axis of a joint as the vertices that mostly follow it, such as a
  /// sword's.
  explicit PoseError(const spec::Model& model);

  /// The furthest that any point of the skin is from its twin, in metres. A morph weight of 1 counts as
  /// the morph's longest offset, and at least as `kSkin`.
  float between(const LocalPose& a, const LocalPose& b);

  /// About how many metres the skin moves, near the rest pose, for each unit of one component of a joint.
  [[nodiscard]] float leverage(JointId joint, std::size_t row) const;

 private:
  struct Lever {
    float translation = 1;
    float reach = 0;  // From the joint to the furthest skin that it carries.
  };

  void coverVertices(const spec::Model& model);
  void measureMorphs(const spec::Model& model);
  void findLevers();
  void toModelSpace(const LocalPose& pose, std::vector<glm::mat4>& matrices) const;

  std::span<const Joint> joints_;
  std::vector<glm::vec3> skin_;  // Along each axis of each joint, in that joint's units.
  std::vector<Lever> levers_;
  std::vector<float> morphReaches_;
  std::vector<glm::mat4> first_;
  std::vector<glm::mat4> second_;
};

}  // namespace qam::detail
