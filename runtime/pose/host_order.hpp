#pragma once

#include <qam/host_skeleton.hpp>

#include "pose/workspace.hpp"

/// A pose in the order of a `HostSkeleton`.
namespace qam::detail {

/// What a `HostSkeleton` shares.
struct HostSkeletonData {
  Model model;
  std::vector<Joint> joints{};
  std::vector<JointId> matches{};
  /// Each of the host's matrices is that of a joint of the model, or of none, times a constant.
  std::vector<PaletteEntry> jointAnchors{};
  std::vector<PaletteEntry> paletteAnchors{};
  Plans plans{};  ///< They write those matrices in place of the model's, at the same cost.

  static const HostSkeletonData& of(const HostSkeleton& skeleton) { return *skeleton.data_; }
  static HostSkeleton share(std::shared_ptr<const HostSkeletonData> data) {
    return HostSkeleton(std::move(data));
  }
};

/// Writes the host's matrices after a plan for the model's own order, such as a subset's, has filled the
/// slots.
void gatherMatrices(const HostSkeletonData& host, const Plan& plan, const Workspace& memory,
                    const PoseOutput& output);

/// From the model's local transforms to the host's, which are relative to the host's parents.
void gatherTransforms(const HostSkeletonData& host, std::span<const Transform> locals,
                      std::span<Transform> hostLocals);

}  // namespace qam::detail
