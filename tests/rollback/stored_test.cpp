// The portable form of a snapshot, and what is refused.

#include <map>

#include <gmock/gmock.h>

#include <qam/baked.hpp>

#include "base/checksum.hpp"
#include "puppet/instance.hpp"
#include "stored/snapshot_file.hpp"
#include "support/files.hpp"
#include "support/health.hpp"
#include "support/random_features.hpp"
#include "support/unwrap.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

Puppet busyPuppet(std::uint64_t seed) {
  Dice dice(seed);
  Puppet puppet(anyAsset(dice), seed);
  for (int step = 0; step < 30; ++step) {
    giveAnyInput(dice, puppet);
    puppet.advance(anyStep(dice));
  }
  return puppet;
}

PuppetAsset walker(const std::string& name, double stride, const std::string& event,
                   const Model& model = {}) {
  const spec::Machine machine{
      .name = "body",
      .start = "Walk",
      .states = {
          {.name = "Walk", .sequence = {spec::PlayAnimation{"c0"}, spec::Event{event}, spec::Loop{}}}}};
  return unwrap(
      buildPuppet(machine, {.name = name, .animations = {{.name = "c0", .duration = stride}}}, model));
}

TEST(Checksum, IsXxh64) {
  // From the xxHash library, for the bytes 0, 1, 2 and so on.
  const std::map<std::size_t, std::uint64_t> expected{{0, 0xEF46DB3751D8E999},
                                                      {3, 0xE5C7BB4533BC65DD},
                                                      {31, 0xC346D2B59B4D8EE1},
                                                      {32, 0xCBF59C5116FF32B4},
                                                      {79, 0x5306130D1BA4B651}};
  std::vector<std::byte> bytes;
  for (const auto& [size, hash] : expected) {
    while (bytes.size() < size) bytes.push_back(static_cast<std::byte>(bytes.size()));
    EXPECT_EQ(detail::checksum(bytes), hash) << size;
  }
}

TEST(Snapshots, OfAPuppetWithAnotherClipOrBindingAreRefused) {
  Dice dice(1);
  const Model model = unwrap(buildModel(randomModel(dice, 3)));
  const auto puppetOf = [&](const char* clip, double weight) {
    const spec::Machine machine{.name = "body",
                                .start = "A",
                                .binding = spec::Binding{{{.markup = "root", .weight = weight}}},
                                .states = {{.name = "A", .sequence = {spec::PlayAnimation{"go"}}}}};
    return Puppet(
        unwrap(buildPuppet(machine, {.animations = {{.name = "go", .clip = clip, .to = 0.1}}}, model)));
  };
  const Snapshot snapshot = snapshotOf(puppetOf("c0", 1));
  EXPECT_TRUE(puppetOf("c0", 1).restore(snapshot));
  EXPECT_FALSE(puppetOf("c1", 1).restore(snapshot));
  EXPECT_FALSE(puppetOf("c0", 0.5).restore(snapshot));
}

TEST(Snapshots, OfAnotherAssetAreRefusedAndChangeNothing) {
  Dice dice(1);
  const Model model = unwrap(buildModel(randomModel(dice, 3)));
  Puppet puppet(walker("hero", 0.5, "step"));
  puppet.advance(0.2);
  const Snapshot before = snapshotOf(puppet);
  for (const PuppetAsset& other : {walker("villain", 0.5, "step"), walker("hero", 0.6, "step"),
                                   walker("hero", 0.5, "stomp"), walker("hero", 0.5, "step", model)}) {
    const Snapshot foreign = snapshotOf(Puppet(other));
    EXPECT_FALSE(puppet.restore(foreign));
    EXPECT_THAT(toString(decodeSnapshot(puppet.asset(), encodeSnapshot(foreign)).error()),
                HasSubstr("not of the puppet \"hero\""));
  }
  EXPECT_FALSE(puppet.restore(Snapshot()));
  EXPECT_FALSE(decodeSnapshot(puppet.asset(), encodeSnapshot(Snapshot())));
  EXPECT_EQ(snapshotOf(puppet), before);
  EXPECT_TRUE(puppet.restore(snapshotOf(Puppet(walker("hero", 0.5, "step")))));
}

TEST(Snapshots, OfAnAssetWithMoreFeaturesAreNotTakenForThoseOfANewerVersion) {
  const PuppetAsset plain = walker("hero", 0.5, "step");
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Dice dice(seed);
    const Snapshot foreign = snapshotOf(Puppet(richAsset(dice, 8)));
    EXPECT_THAT(decodeSnapshot(plain, encodeSnapshot(foreign)).error().cause, HasSubstr("not of the puppet"));
  }
}

TEST(Snapshots, OutliveAChangeToTheArt) {
  Dice dice(1);
  spec::Model model = randomModel(dice, 3);
  const Puppet before(walker("hero", 0.5, "step", unwrap(buildModel(model))));
  model.joints[1].rest.translation.y += 0.1f;
  model.clips[0].channels.clear();
  EXPECT_TRUE(decodeSnapshot(walker("hero", 0.5, "step", unwrap(buildModel(model))),
                             encodeSnapshot(snapshotOf(before))));
}

TEST(Snapshots, ThatAreCutOrHaveAnyBitChangedAreRefused) {
  const Puppet puppet = busyPuppet(2);
  std::vector<std::byte> bytes = encodeSnapshot(snapshotOf(puppet));
  for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit) {
    ASSERT_FALSE(decodeSnapshot(puppet.asset(), std::span(bytes).first(bit / 8))) << bit;
    bytes[bit / 8] ^= std::byte{1} << (bit % 8);
    ASSERT_FALSE(decodeSnapshot(puppet.asset(), bytes)) << bit;
    bytes[bit / 8] ^= std::byte{1} << (bit % 8);
  }
  EXPECT_TRUE(decodeSnapshot(puppet.asset(), bytes));
  bytes[8] = std::byte{3};
  EXPECT_THAT(decodeSnapshot(puppet.asset(), bytes).error().cause, HasSubstr("format version 3"));
  EXPECT_THAT(decodeSnapshot(puppet.asset(), bakePuppet(puppet.asset())).error().cause,
              HasSubstr("not a snapshot"));
}

TEST(Snapshots, WithAGoodChecksumButAnImpossibleStateAreRefused) {
  const PuppetAsset asset = walker("hero", 0.5, "step");
  const auto causeOf = [&](const auto& spoil) {
    Puppet puppet(asset);
    puppet.advance(0.1);
    spoil(detail::Instance::of(puppet).runner.tree().machines[kRootMachine]);
    const Result<Snapshot> decoded = decodeSnapshot(asset, encodeSnapshot(snapshotOf(puppet)));
    return decoded ? "" : decoded.error().cause;
  };
  using Machine = detail::MachineState;
  EXPECT_EQ(causeOf([](Machine&) {}), "");
  EXPECT_THAT(causeOf([](Machine& m) { m.state = StateId(1); }), HasSubstr("a state that"));
  EXPECT_THAT(causeOf([](Machine& m) { m.clock.ownAnchor = -1s; }), HasSubstr("out of range"));
  EXPECT_THAT(causeOf([](Machine& m) { m.goal = StateId(7); }), HasSubstr("a goal that"));
  EXPECT_THAT(causeOf([](Machine& m) { m.remaining.last += 5; }), HasSubstr("actions that"));
  EXPECT_THAT(causeOf([](Machine& m) { m.clock.rate = -1; }), HasSubstr("out of range"));
  EXPECT_THAT(causeOf([](Machine& m) { m.fade.from = NAN; }), HasSubstr("out of range"));
  EXPECT_THAT(causeOf([](Machine& m) { m.playback.newest().duration = 1h; }), HasSubstr("a segment that"));
}

TEST(Snapshots, ThatAreForgedAreRefusedOrRunSafely) {
  int accepted = 0;
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Puppet puppet = busyPuppet(seed);
    Pose pose(puppet.asset().model());
    const std::vector<std::byte> honest = encodeSnapshot(snapshotOf(puppet));
    Dice dice(seed);
    for (int attempt = 0; attempt < 60; ++attempt) {
      std::vector<std::byte> payload(honest.begin() + detail::kEnvelopeBytes, honest.end());
      const std::size_t place = dice.below(payload.size());
      payload[place] = static_cast<std::byte>(dice.among({0, 1, 2, 3, 0x3F, 0x7F, 0xFF}));
      const Result<Snapshot> forged = decodeSnapshot(puppet.asset(), detail::kStoredSnapshot.seal(payload));
      ++(forged ? accepted : refused);
      if (!forged) continue;
      ASSERT_TRUE(puppet.restore(*forged));
      giveAnyInput(dice, puppet);
      puppet.advance(100ms);
      ASSERT_TRUE(looksHealthy(puppet, pose)) << "seed " << seed << ", byte " << place;
    }
  }
  EXPECT_GT(accepted, 300);
  EXPECT_GT(refused, 300);
}

}  // namespace
}  // namespace qam::test
