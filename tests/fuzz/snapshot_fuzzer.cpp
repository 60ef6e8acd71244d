// Reads any bytes as a snapshot of each stored puppet, and runs on from what is accepted.

#include <cstdlib>

#include <qam/baked.hpp>

#include "stored/snapshot_file.hpp"
#include "support/files.hpp"
#include "support/health.hpp"
#include "support/random_features.hpp"
#include "support/resealed.hpp"
#include "support/unwrap.hpp"

namespace qam::test {
namespace {

std::vector<PuppetAsset> loadStoredPuppets() {
  std::vector<PuppetAsset> assets;
  for (const auto& entry : std::filesystem::directory_iterator(sourcePath("tests/stored"))) {
    if (entry.path().extension() == ".qamb") assets.push_back(unwrap(loadBakedPuppet(readBytes(entry))));
  }
  return assets;
}

void runOn(const PuppetAsset& asset, const Snapshot& snapshot) {
  Puppet puppet(asset);
  Pose pose(asset.model());
  Dice dice(snapshot.checksum() % 16);
  if (!puppet.restore(snapshot)) std::abort();
  for (int step = 0; step < 4; ++step) {
    if (!looksHealthy(puppet, pose)) std::abort();
    if (dice.oneIn(2)) giveAnyInput(dice, puppet);
    puppet.advance(Ticks(dice.below(kTicksPerSecond / 50)));
  }
  // Whatever a state that was accepted leads to must be accepted too.
  const Snapshot later = snapshotOf(puppet);
  if (unwrap(decodeSnapshot(asset, encodeSnapshot(later))).checksum() != later.checksum()) std::abort();
}

}  // namespace
}  // namespace qam::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<qam::PuppetAsset> kAssets = qam::test::loadStoredPuppets();
  const auto bytes = std::as_bytes(std::span(data, size));
  if (const auto raw = decodeSnapshot(kAssets.front(), bytes); !raw && raw.error().cause.empty())
    std::abort();

  // The checksum would stop nearly every input at the door, so it is made right.
  const std::vector<std::byte> sealed = qam::test::resealed(qam::detail::kStoredSnapshot, bytes);
  for (const qam::PuppetAsset& asset : kAssets) {
    if (const auto snapshot = decodeSnapshot(asset, sealed)) qam::test::runOn(asset, *snapshot);
  }
  return 0;
}
