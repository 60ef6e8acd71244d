#pragma once

#include <functional>
#include <vector>

#include <qam/puppet.hpp>

namespace qam::viewer {

/// Draws joints and bones over the stage.
class SkeletonOverlay {
 public:
  /// Gives a joint's colour, as Dear ImGui packs one.
  using Palette = std::function<std::uint32_t(JointId)>;

  explicit SkeletonOverlay(const PuppetAsset& asset);

  /// Returns the joint nearest to the mouse, if one is under it.
  [[nodiscard]] JointId show(const Palette& colorOf, const Pose& pose, const glm::mat4& modelToClip) const;

 private:
  Model model_;
  /// For each joint: it moves a visible vertex, or there are none. The rest, such as a rig's IK handles and
  /// the nodes above the hips, get a small dot and no bone.
  std::vector<bool> deforms_;
};

}  // namespace qam::viewer
