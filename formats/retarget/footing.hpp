#pragma once

#include "build/model/resample.hpp"
#include "build/model/skeleton_pose.hpp"
#include "retarget/joint_map.hpp"

namespace qam::detail {

/// Where a place near the source's legs is for the model. Legs that bend alike, and hang from heights in
/// proportion above a planted ankle, reach the ground alike.
class Footing {
 public:
  /// Both must be human figures. `turn` takes the source's space to the model's.
  Footing(const JointMap& map, const Frames& frames, const glm::mat3& turn);

  [[nodiscard]] glm::vec3 operator()(const glm::vec3& place) const {
    return (turn_ * place - glm::vec3(0, sourceAnkle_, 0)) * ratio_ + glm::vec3(0, modelAnkle_, 0);
  }

 private:
  glm::mat3 turn_;
  float ratio_;
  float sourceAnkle_;
  float modelAnkle_;
};

inline glm::vec3 betweenThighs(const SkeletonPose& pose, const Humanoid& figure) {
  return (pose.position(figure.halves[0].upperLeg) + pose.position(figure.halves[1].upperLeg)) / 2.0f;
}

}  // namespace qam::detail
