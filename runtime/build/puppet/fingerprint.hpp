#pragma once

#include <map>

#include "puppet/asset_data.hpp"

/// The hashes of all that a puppet's state depends on. Meshes, textures, the rest pose and keys are in
/// none, so new art keeps old snapshots.
namespace qam::detail {

/// Of the compiled asset.
std::uint64_t fingerprintOf(const AssetData& asset);

/// Of its description. `animations` has the signature of each that is played, by name.
std::uint64_t signatureOf(const AssetData& asset, const std::map<std::string, std::uint64_t>& animations);

/// Of the numbering of all that the host can play.
std::uint64_t hostFingerprintOf(const AssetData& asset);

}  // namespace qam::detail
