#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <qam/asset_options.hpp>
#include <qam/puppet_asset.hpp>

namespace qam {

struct BakeOptions {
  /// False leaves out a model's meshes, materials and textures, for an engine that has its own. The puppet
  /// poses as before, and takes the same snapshots.
  bool meshes = true;
};

/// A whole asset as one versioned, checksummed block of bytes. Its usual file extension is `.qamb`.
[[nodiscard]] std::vector<std::byte> bakePuppet(const PuppetAsset& asset);
[[nodiscard]] std::vector<std::byte> bakePuppet(const PuppetAsset& asset, const BakeOptions& options);

/// Loads what `bakePuppet` wrote, in this release or an earlier one. It refuses bytes that are cut or
/// damaged, and keeps no reference to them.
Result<PuppetAsset> loadBakedPuppet(std::span<const std::byte> bytes, const AssetOptions& options = {});

}  // namespace qam
