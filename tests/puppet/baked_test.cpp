#include <gmock/gmock.h>

#include <qam/baked.hpp>

#include "stored/baked_file.hpp"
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

// These files are samples of released formats. Add to them, and never change one.
TEST(StoredFiles, OfVersionOneStillOpen) {
  for (const char* name : {"door-1.qam", "door-1.qamb"}) {
    const PuppetAsset asset = unwrap(loadPuppet(sourcePath("tests/stored") / name));
    EXPECT_THAT(trace(asset, 1.5, {}, " event "), testing::ElementsAre("1 hinge event opened wide")) << name;
    Puppet puppet(asset);
    puppet.advance(0.5);
    EXPECT_NEAR(puppet.poseJoint(asset.model().findJoint("handle")).value()[3].z, 0.7071f, 0.02f) << name;
  }
  for (const char* name : {"swing-1.qam", "swing-1.qamb"}) {
    const PuppetAsset asset = unwrap(loadPuppet(sourcePath("tests/stored") / name));
    EXPECT_THAT(trace(asset, 0.9, {"0:param.mix=0"}, "creak"),
                testing::ElementsAre(testing::EndsWith("open creak"), testing::EndsWith("close creak")))
        << name;
    EXPECT_THAT(trace(asset, 1.5, {"0.3:param.mix=1"}, " branch "),
                testing::ElementsAre("0.3 wave branch wave"))
        << name;
    EXPECT_TRUE(asset.findIk("gaze") && asset.model().findJoint("tip")) << name;
  }
  for (const char* name : {"lamp-1.qam", "lamp-1.qamb"}) {
    Puppet puppet(unwrap(loadPuppet(sourcePath("tests/stored") / name)));
    puppet.setMode("light");
    puppet.advance(0.25);
    EXPECT_EQ(puppet.frame().value().origin, glm::ivec2(2, 0)) << name;
    EXPECT_EQ(std::get<double>(puppet.frame().value().properties[0].value), 0.5) << name;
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
              HasSubstr("cut short: it has " + std::to_string(bytes.size() - 5) + " bytes, and should have " +
                        std::to_string(bytes.size())));
  std::vector<std::byte> longer = bytes;
  longer.emplace_back();
  EXPECT_THAT(loadBakedPuppet(longer).error().cause, HasSubstr("too long"));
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
