#pragma once

#include <qam/snapshot.hpp>

#include "machine/tree_state.hpp"
#include "puppet/inertia_state.hpp"
#include "puppet/pose_memory.hpp"

namespace qam::detail {

/// The parts of a puppet's state. The memory is null if its asset needs none.
struct StateParts {
  TreeState& tree;
  InertiaState& inertia;
  PoseMemory* memory;
};

/// The way into a `Snapshot`. The parts are a state of the asset.
struct SnapshotData {
  static void save(const PuppetAsset& asset, const StateParts& state, Snapshot& into);
  /// False, with nothing changed, if the snapshot is not of the asset.
  static bool restore(const Snapshot& snapshot, const AssetData& asset, const StateParts& state);
  /// Null for an empty snapshot.
  static const AssetData* assetOf(const Snapshot& snapshot) {
    return snapshot.empty() ? nullptr : snapshot.asset_.get();
  }
};

}  // namespace qam::detail
