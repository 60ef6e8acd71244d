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
                                     : asset.inertia.back().firstBlock + asset.inertia.back().blocks.size()),
        covers(coverCount(asset), 1),
        curveJumps(asset.inertia.size() * asset.curveNames.size()) {}

  static std::size_t coverCount(const AssetData& asset) {
    return asset.inertia.empty() ? 0 : asset.inertia.back().firstCover + asset.inertia.back().above.size();
  }

  /// Zeros for a joint outside the slot.
  [[nodiscard]] Offset offsetOf(const AssetData& asset, std::size_t slot, JointId joint) const;
  /// Does nothing for a joint outside the slot.
  void setOffset(const AssetData& asset, std::size_t slot, JointId joint, const Offset& offset);

  /// Their starts and lengths are on their machines' clocks, and `from` is the machine's weight at the cut.
  std::vector<Fade> tweens;
  std::vector<PoseBlock> blocks;
  std::vector<float> covers;      ///< How far each machine above each slot showed at the cut.
  std::vector<float> curveJumps;  ///< How far each named curve fell at each slot's cut.
  /// The last of them to start, on the root's clock. It stands for them all in a snapshot's checksum.
  Fade newest{};
};

}  // namespace qam::detail
