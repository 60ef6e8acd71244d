#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/limits.hpp"
#include "pose/clip.hpp"

namespace qam::detail {

/// A set of joints.
struct Mask {
  /// `shares` is from 0 to 1 for each joint.
  Mask(std::vector<float> shares, const Rig& rig);

  std::vector<float> weights;
  std::vector<bool> joints;
  std::vector<Row> blocks;  ///< The weight of each lane.
  BlockRange range;         ///< The blocks that have a member.
};

struct BlendLayer {
  const Clip* clip;
  Cursor cursor;
  float weight;  ///< A fraction of its group's share.
  std::uint32_t group;
  BlockRange blocks;  ///< Its group has no share outside these.
};

/// Moves `fraction` of one group's share to another, on the joints of `mask`.
struct Handover {
  const Mask* mask;
  float fraction;
  std::uint16_t from;
  std::uint16_t to;
};

inline constexpr std::size_t kMostGroups = limits::kMachines + 1;

/// A pose as a weighted sum of samples. Group 0 starts with the whole share of every joint, the handovers
/// then run in order, and each group divides what it ends up with among its layers.
struct BlendStack {
  std::span<const BlendLayer> layers{};
  std::span<const Handover> handovers{};
  std::size_t groupCount = 1;
  std::span<const Transform> given{};  ///< With no layers, the local pose as it is.

  /// Each group's share of one joint.
  [[nodiscard]] std::array<float, kMostGroups> sharesOf(JointId joint) const;
};

}  // namespace qam::detail
