#pragma once

#include "build/model/resample.hpp"
#include "build/model/skeleton_pose.hpp"
#include "retarget/armature.hpp"
#include "retarget/footing.hpp"

namespace qam::detail {

/// Poses one human figure as another, whatever their rigs.
class PartRetargeter {
 public:
  /// `turn` takes the source's space to the model's. The map must outlive this.
  PartRetargeter(const JointMap& map, const Frames& frames, const glm::mat3& turn);

  /// The local transforms of the model's joints.
  std::vector<Transform> convert(const LocalPose& pose);

 private:
  void aimSingleBones();
  void placeHips();

  const JointMap& map_;
  Armature armature_;  // The model's.
  glm::mat3 turn_;
  Footing footing_;
  SkeletonPose from_;              // The source's body.
  SkeletonPose to_;                // The armature.
  SkeletonPose result_;            // The model's body.
  std::vector<JointId> sourceOf_;  // For each joint of the armature.
  std::vector<glm::mat3> axes_;    // Each one's axes in those of its source, when both are in a T-pose.
};

}  // namespace qam::detail
