#pragma once

#include <span>

#include <qam/pose_input.hpp>
#include <qam/puppet_asset.hpp>

namespace qam {

/// Applies targets to a local pose of the host's own, as `PoseInput` does to a puppet's. False, with nothing
/// changed, if a target is unknown or not finite, or the pose is too short. It does not allocate.
bool solveIk(const PuppetAsset& asset, std::span<const IkTarget> targets, std::span<Transform> locals);

}  // namespace qam
