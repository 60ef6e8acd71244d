#pragma once

#include <span>
#include <vector>

#include "machine/playback.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// A puppet's inertial tweens, for each of its asset's slots.
struct InertiaState {
  /// Velocities are changes over this much of a machine's time.
  static constexpr Ticks kUnitOfTime{kTicksPerSecond / 1000};

  /// One joint's column of a slot's rows.
  using Offset = std::array<float, 2 * kVelocityRows>;

  explicit InertiaState(const AssetData& asset)
      : tweens(asset.inertia.size()),
        blocks(asset.inertia.empty() ? 0
                                     : asset.inertia.back().firstBlock + asset.inertia.back().blocks.size()) {
  }

  /// Zeros for a joint outside the slot.
  [[nodiscard]] Offset offsetOf(const AssetData& asset, std::size_t slot, JointId joint) const;
  /// Does nothing for a joint outside the slot.
  void setOffset(const AssetData& asset, std::size_t slot, JointId joint, const Offset& offset);

  std::vector<Fade> tweens;  ///< Only their starts and lengths count, on their machines' clocks.
  std::vector<PoseBlock> blocks;
  /// The last of them to start, on the root's clock. It stands for them all in a snapshot's checksum.
  Fade newest{};
};

}  // namespace qam::detail
