#pragma once

#include <optional>
#include <span>

#include <qam/puppet_asset.hpp>

namespace qam {

/// What one of a puppet's IK constraints is to do in this pose. Places are in model space.
struct IkTarget {
  IkId ik{};
  /// Where a `reach` goes and a `lookAt` looks. For a `foot`, y is the height of the ground under it.
  glm::vec3 position{0};
  float weight = 1;
  std::optional<glm::vec3> pole{};  ///< A point for the elbow or knee to bend towards. None: as it bends now.
  glm::vec3 normal{0, 1, 0};        ///< Of the ground under a `foot`.
  /// A `foot` also moves to the x and z of `position`, by this much. That pins it while it is on the ground.
  float pin = 0;
};

/// Applies the targets to a local pose, feet first and then in order. The hips drop as far as the lowest foot
/// does. False, with nothing changed, if a target is unknown or not finite, or the pose is too short. It does
/// not allocate.
bool solveIk(const PuppetAsset& asset, std::span<const IkTarget> targets, std::span<Transform> locals);

}  // namespace qam
