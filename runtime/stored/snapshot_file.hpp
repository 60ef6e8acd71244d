#pragma once

#include "machine/tree_state.hpp"
#include "puppet/inertia_state.hpp"
#include "stored/envelope.hpp"

namespace qam::detail {

inline constexpr EnvelopeKind kStoredSnapshot{"\x89QAMS\r\n\x1A", 2, "snapshot"};

/// What a snapshot of any version is read into, unchecked. It has as many of each part as the asset's
/// puppets.
struct PuppetState {
  explicit PuppetState(const AssetData& asset) : inertia(asset) {
    tree.machines.resize(asset.graph.machines.size());
    tree.parameters.resize(asset.graph.parameters.size());
  }

  TreeState tree;
  InertiaState inertia;
};

Diagnostic notOfThePuppet(const AssetData& asset);

}  // namespace qam::detail
