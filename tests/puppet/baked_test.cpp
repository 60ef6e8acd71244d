#include <gmock/gmock.h>

#include <qam/baked.hpp>

#include "puppet/baked_file.hpp"
#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/matrices.hpp"
#include "support/random_assets.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;

void expectSameBehaviour(const PuppetAsset& first, const PuppetAsset& second) {
  std::array puppets{Puppet(first, 3), Puppet(second, 3)};
  std::array poses{Pose(first.model()), Pose(second.model())};
  const std::array<Recorder, 2> heard{Recorder(puppets[0]), Recorder(puppets[1])};
  for (std::uint64_t round = 0; round < 50; ++round) {
    for (const std::size_t i : {0U, 1U}) {
      Dice dice(round);
      giveRandomInput(dice, puppets[i]);
      puppets[i].advance(0.11);
      puppets[i].pose(poses[i]);
    }
    ASSERT_EQ(largestDifference(poses[0].palette, poses[1].palette), 0);
  }
  EXPECT_EQ(heard[0].lines, heard[1].lines);
}

TEST(Baked, PuppetBehavesAsItsSourceAndBakesToTheSameBytes) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Dice dice(seed);
    const PuppetAsset source =
        seed == 0 ? unwrap(loadPuppet(buildPath("samples/ranger.qam"))) : randomAsset(dice, seed % 4 * 15);
    const std::vector<std::byte> bytes = bakePuppet(source);
    const PuppetAsset loaded = unwrap(loadBakedPuppet(bytes));
    expectSameBehaviour(source, loaded);
    EXPECT_EQ(bakePuppet(loaded), bytes);
  }
}

std::vector<std::byte> smallFile() {
  Dice dice(1);
  return bakePuppet(randomAsset(dice, 3));
}

TEST(Baked, EveryCutAndEveryChangedByteIsRefused) {
  std::vector<std::byte> bytes = smallFile();
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    ASSERT_FALSE(loadBakedPuppet(std::span(bytes).first(i))) << i;
    bytes[i] ^= std::byte{1} << (i % 8);
    ASSERT_FALSE(loadBakedPuppet(bytes)) << i;
    bytes[i] ^= std::byte{1} << (i % 8);
  }
  EXPECT_TRUE(loadBakedPuppet(bytes));
}

TEST(Baked, RefusalsNameTheirCause) {
  std::vector<std::byte> bytes = smallFile();
  EXPECT_THAT(loadBakedPuppet(std::span(bytes).first(bytes.size() - 5)).error().cause,
              HasSubstr("5 bytes are missing"));
  const auto payload = std::span(bytes).subspan(detail::kEnvelopeBytes);
  EXPECT_THAT(loadBakedPuppet(detail::kBakedFile.seal(payload.first(payload.size() - 5))).error().cause,
              HasSubstr("malformed"));
  bytes.back() ^= std::byte{1};
  EXPECT_THAT(loadBakedPuppet(bytes).error().cause, HasSubstr("checksum"));
  bytes[8] = std::byte{99};
  EXPECT_THAT(loadBakedPuppet(bytes).error().cause, HasSubstr("format version 99"));
}

}  // namespace
}  // namespace qam::test
