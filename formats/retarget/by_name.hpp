#pragma once

#include "build/model/resample.hpp"
#include "build/model/skeleton_pose.hpp"
#include "retarget/footing.hpp"

namespace qam::detail {

/// Poses a skeleton as another whose joints have been paired by name. In one rig, a joint takes its twin's
/// local transform. Otherwise it turns from its rest pose as its twin does.
class NameRetargeter {
 public:
  /// `turn` takes the source's space to the model's. The map and the joints must outlive this.
  NameRetargeter(const JointMap& map, std::span<const Joint> source, std::span<const Joint> model,
                 const Frames& frames, const glm::mat3& turn);

  /// The local transforms of the model's joints.
  std::vector<Transform> convert(const LocalPose& pose);

 private:
  struct Pair {
    JointId joint;
    JointId source;
    JointId anchor;     // The nearest paired joint above it.
    glm::mat3 axes{1};  // The joint's axes in those of its source.
    bool travels = false;
  };

  [[nodiscard]] JointId parentOf(JointId joint) const { return modelRest_.joints()[joint.index()].parent; }
  [[nodiscard]] JointId sourceOf(JointId joint) const {
    return joint ? map_.sourceOf[joint.index()] : JointId();
  }
  [[nodiscard]] bool isSameRig() const { return map_.kind == JointMap::Kind::SameRig; }
  [[nodiscard]] JointId pairedAncestor(JointId joint) const;
  [[nodiscard]] bool travels(const Pair& pair, const Frames& frames) const;
  [[nodiscard]] float sizeRatio() const;
  void follow(const Pair& pair);

  const JointMap& map_;
  SkeletonPose sourceRest_;
  SkeletonPose modelRest_;
  SkeletonPose from_;
  SkeletonPose to_;
  glm::mat3 turn_;
  bool sameBody_;
  std::vector<Pair> pairs_;
  float ratio_ = 1;
  std::optional<Footing> footing_;  // For a figure of another build, whose legs carry its feet.
};

/// Whether most paired joints have the same offsets from their parents, and the legs are as long.
bool haveSameProportions(const JointMap& map, std::span<const Joint> source, std::span<const Joint> model);

}  // namespace qam::detail
