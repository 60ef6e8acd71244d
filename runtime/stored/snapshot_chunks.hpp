#pragma once

#include "stored/chunks.hpp"
#include "stored/snapshot_file.hpp"

/// A snapshot from version 2. It refers to states, transitions, plays and joints by their names or their
/// places in the description, so a later compiler may number them as it likes.
namespace qam::detail {

ChunkWriter writeSnapshotChunks(const AssetData& asset, const PuppetState& state);

/// A reference to something that the asset lacks becomes an id that `findFault` refuses.
std::optional<Diagnostic> readSnapshotChunks(std::span<const std::byte> payload, const AssetData& asset,
                                             PuppetState& state);

}  // namespace qam::detail
