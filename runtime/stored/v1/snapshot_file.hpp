#pragma once

#include "base/archive.hpp"
#include "stored/snapshot_file.hpp"

/// Version 1 of the snapshot holds the compiler's own ids, and the asset's fingerprint to vouch for them. It
/// has one inertial tween, on the root's clock and for every joint, which is the root machine's today.
namespace qam::detail::v1 {

/// Returns what is wrong with the payload, if anything.
std::optional<Diagnostic> readSnapshot(std::span<const std::byte> payload, const AssetData& asset,
                                       PuppetState& state);

/// All of such a payload but the inertial offsets. Checksums are made from it.
void writeMachineState(const AssetData& asset, const PuppetState& state, Writer& writer);

}  // namespace qam::detail::v1
