#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/limits.hpp"
#include "pose/clip.hpp"

namespace qam::detail {

/// How much of each joint a machine controls, from 0 to 1.
struct BoneMask {
  std::vector<float> weights;  ///< By joint.
  /// The same by lane for the moving joints, which are all that a blend can change, and the blocks with any.
  std::vector<Row> movingLanes;
  BlockRange moving{};
  /// The same with the still joints.
  std::vector<Row> allLanes;
  BlockRange all{};
};

/// One clip at one time.
struct ClipSample {
  const Clip* clip;
  const PoseBlock* defaults;  ///< The values of all that the clip has no track for.
  float time;
  float weight;  ///< A fraction of its group's share.
  std::uint32_t group;
  BlockRange blocks;  ///< Its group has no share outside these.
  MachineId machine;  ///< None if it only fills in where no machine shows anything.
  /// It is taken so many seconds further on, at the velocity that it has at `time`. That includes what
  /// `time` lost to rounding.
  float ahead = 0;
  Cursor cursor{};  ///< Where that is.
};

/// Moves `fraction` of one group's share to another, on the joints of `mask`.
struct MaskedOverride {
  const BoneMask* mask;
  float fraction;
  std::uint16_t from;
  std::uint16_t to;
};

/// A joint's rotation that was blended beforehand, because a tween must not take it along the shorter arc.
struct BlendedTurn {
  glm::quat rotation;
  std::uint16_t lane;
};

inline constexpr std::size_t kMostGroups = limits::kMachines + limits::kOneOffs + 1;

/// A pose as a weighted sum of samples, of which there is at least one. Group 0 starts with the whole share
/// of every joint, the overrides then run in order, and each group divides what it ends up with among its
/// samples.
struct BlendStack {
  std::span<const ClipSample> samples{};
  std::span<const MaskedOverride> overrides{};
  bool scales = false;                   ///< Its scales may differ from the defaults of its first sample.
  std::span<const BlendedTurn> turns{};  ///< These replace what the sum gives.

  /// Each group's share of one joint.
  [[nodiscard]] std::array<float, kMostGroups> sharesOf(JointId joint) const {
    std::array<float, kMostGroups> shares{1};
    for (const auto& [mask, fraction, from, to] : overrides) {
      const float moved = shares[from] * mask->weights[joint.index()] * fraction;
      shares[from] -= moved;
      shares[to] += moved;
    }
    return shares;
  }
};

}  // namespace qam::detail
