#pragma once

#include <span>
#include <vector>

#include "pose/curve.hpp"

namespace qam::detail {

/// Measures the difference between two poses where a player sees it: in model space, on the skin.
class PoseError {
 public:
  /// How far the skin is taken to be from each joint, in metres.
  static constexpr float kSkin = 0.1f;

  explicit PoseError(std::span<const Joint> joints);

  /// The furthest that any point of the skin is from its twin, in metres. A morph weight of 1 counts as
  /// `kSkin`.
  float between(const LocalPose& a, const LocalPose& b);

 private:
  void toModelSpace(const LocalPose& pose, std::vector<glm::mat4>& matrices) const;

  std::span<const Joint> joints_;
  std::vector<glm::vec3> skin_;  // `kSkin` along each axis of each joint, in that joint's units at rest.
  std::vector<glm::mat4> first_;
  std::vector<glm::mat4> second_;
};

}  // namespace qam::detail
