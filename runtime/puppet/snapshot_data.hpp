#pragma once

#include <qam/snapshot.hpp>

#include "machine/tree_state.hpp"
#include "puppet/inertia_state.hpp"

namespace qam::detail {

/// The way into a `Snapshot`. The tree and the inertia are a state of the asset.
struct SnapshotData {
  static void save(const PuppetAsset& asset, const TreeState& tree, const InertiaState& inertia,
                   Snapshot& into);
  /// False, with nothing changed, if the snapshot is not of the asset.
  static bool restore(const Snapshot& snapshot, const AssetData& asset, TreeState& tree,
                      InertiaState& inertia);
  /// Null for an empty snapshot.
  static const AssetData* assetOf(const Snapshot& snapshot) {
    return snapshot.empty() ? nullptr : snapshot.asset_.get();
  }
};

}  // namespace qam::detail
