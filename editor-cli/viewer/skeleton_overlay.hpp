#pragma once

#include <vector>

#include <qam/puppet.hpp>

namespace qam::viewer {

/// Draws joints and bones over the stage, each in the colour of the machine that controls it.
class SkeletonOverlay {
 public:
  explicit SkeletonOverlay(const PuppetAsset& asset);

  /// With no puppet, as for a bare model, every joint has one colour.
  void show(const Puppet* puppet, const Pose& pose, const glm::mat4& modelToClip) const;

 private:
  Model model_;
  /// For each joint: it moves a visible vertex, or there are none. The rest, such as a rig's IK handles and
  /// the nodes above the hips, get a small dot and no bone.
  std::vector<bool> deforms_;
};

}  // namespace qam::viewer
