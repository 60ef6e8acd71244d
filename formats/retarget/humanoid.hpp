#pragma once

#include <array>
#include <span>
#include <vector>

#include <qam/model_spec.hpp>

#include "build/model/joint_names.hpp"
#include "build/model/skeleton_pose.hpp"

namespace qam::detail {

/// The joints that have the usual parts of a human figure. Any may be none.
struct Humanoid {
  struct Half {
    JointId upperLeg, lowerLeg, foot, toes;
    JointId clavicle, upperArm, lowerArm, hand;
    std::array<std::array<JointId, 3>, 5> fingers{};  ///< The thumb first, each from its base.
  };

  JointId hips, neck, head;
  std::vector<JointId> spine;  ///< From above the hips to below the neck.
  std::array<Half, 2> halves;  ///< Left, right.

  /// Whether there is enough of it to retarget by: hips and two whole legs.
  explicit operator bool() const;
  /// Every part but the spine, in an order that is the same for all figures.
  std::vector<JointId*> parts();
};

/// Recognises the names of Mixamo, Blender, 3ds Max, Maya, Unreal, VRM and BVH files, and their like.
Humanoid guessHumanoid(std::span<const Joint> joints);

/// Finds `spine` from the other parts.
void findSpine(std::span<const Joint> joints, Humanoid& figure);

}  // namespace qam::detail
