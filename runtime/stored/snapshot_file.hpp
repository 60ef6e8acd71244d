#pragma once

#include "machine/tree_state.hpp"
#include "puppet/snapshot_data.hpp"
#include "stored/envelope.hpp"

namespace qam::detail {

inline constexpr EnvelopeKind kStoredSnapshot{"\x89QAMS\r\n\x1A", 2, "snapshot", "saving a puppet"};

/// What a snapshot of any version is read into, unchecked. It has as many of each part as the asset's
/// puppets.
struct PuppetState {
  explicit PuppetState(const AssetData& asset)
      : inertia(asset), memory(asset), hasMemory(PoseMemory::isNeededBy(asset)) {
    tree.machines.resize(asset.graph.machines.size());
    tree.parameters.resize(asset.graph.parameters.size());
  }

  StateParts parts() { return {tree, inertia, hasMemory ? &memory : nullptr}; }

  TreeState tree;
  InertiaState inertia;
  PoseMemory memory;
  bool hasMemory;
};

Diagnostic notOfThePuppet(const AssetData& asset);

}  // namespace qam::detail
