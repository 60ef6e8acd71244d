#include "machine/clock.hpp"
#include "machine/random.hpp"
#include "support/machines.hpp"
#include "support/property.hpp"

namespace qam::test {
namespace {

Ticks randomStep(Dice& dice) {
  return dice.oneIn(2) ? Ticks(dice.below(kTicksPerSecond)) : std::chrono::milliseconds(50 * dice.below(12));
}

TEST(Properties, SlicingTimeDifferentlyChangesNothing) {
  std::size_t events = 0;
  forAllSeeds(300, [&](Dice& dice) {
    const PuppetAsset asset = randomAsset(dice);
    Puppet whole(asset, 5);
    Puppet sliced(asset, 5);
    const Recorder wholeHeard(whole);
    const Recorder slicedHeard(sliced);
    for (int round = 0; round < 30; ++round) {
      whole.advance(randomStep(dice));
      do {
        sliced.advance(std::min(whole.time() - sliced.time(), Ticks(dice.below(kTicksPerSecond / 8))));
      } while (sliced.time() < whole.time());
      RC_ASSERT(snapshotOf(whole) == snapshotOf(sliced));
      Dice twin = dice;
      giveRandomInput(dice, whole);
      giveRandomInput(twin, sliced);
    }
    RC_ASSERT(wholeHeard.lines == slicedHeard.lines);
    RC_ASSERT(std::ranges::equal(wholeHeard.events, slicedHeard.events, {}, &Event::time, &Event::time));
    events += wholeHeard.events.size();
  });
  EXPECT_GT(events, 30'000);
}

TEST(Properties, RefusedOrIgnoredRequestChangesNothing) {
  int refusals = 0;
  forAllSeeds(300, [&](Dice& dice) {
    Puppet puppet(randomAsset(dice));
    const Recorder heard(puppet);
    for (int round = 0; round < 30; ++round) {
      puppet.advance(randomStep(dice));
      const Snapshot before = snapshotOf(puppet);
      const std::size_t eventsBefore = heard.events.size();
      const ModeId mode(dice.below(std::max<std::size_t>(puppet.asset().modeCount(), 1)));
      const Outcome foreseen = puppet.tryMode(mode).outcome;
      RC_ASSERT(puppet.setMode(mode).outcome == foreseen);
      if (foreseen == Outcome::Accepted) continue;
      refusals += foreseen == Outcome::Refused ? 1 : 0;
      RC_ASSERT(snapshotOf(puppet) == before);
      RC_ASSERT(heard.events.size() <= eventsBefore + 1);
    }
  });
  EXPECT_GT(refusals, 500);
}

TEST(Properties, RestoredPuppetRepeatsItself) {
  forAllSeeds(100, [](Dice& dice) {
    Puppet puppet(randomAsset(dice), dice.below(1000));
    const auto play = [&](Dice inputs) {
      const Recorder heard(puppet);
      for (int round = 0; round < 20; ++round) {
        puppet.advance(randomStep(inputs));
        giveRandomInput(inputs, puppet);
      }
      return heard.lines;
    };
    play(Dice(dice.below(1000)));
    const Snapshot middle = snapshotOf(puppet);
    const auto first = play(dice);
    const Snapshot end = snapshotOf(puppet);
    RC_ASSERT(puppet.restore(middle));
    RC_ASSERT(play(dice) == first);
    RC_ASSERT(snapshotOf(puppet) == end);
  });
}

TEST(Properties, WeightsThreeToOneAreDrawnThreeToOne) {
  const PuppetAsset asset =
      machineFrom(R"(<machine name="m" start="A"><state name="A"><playAnimation animation="tenth"/>
    <transition weight="3"><event name="heavy"/><loop/></transition>
    <transition weight="0"><event name="never"/><loop/></transition>
    <transition><event name="light"/><loop/></transition></state></machine>)");
  forAllSeeds(30, [&](Dice& dice) {
    Puppet puppet(asset, dice.below(100));
    std::map<std::string_view, int> drawn;
    const auto heard = puppet.subscribe([&](const Event& e) { ++drawn[e.name]; });
    puppet.advance(1000.0);
    RC_ASSERT(drawn["heavy"] + drawn["light"] == 10'000);
    RC_ASSERT(std::abs(drawn["heavy"] - 7500) < 175);  // Four standard deviations.
  });
}

TEST(Properties, ClockConversionsAreExactInverses) {
  forAllSeeds(2000, [](Dice& dice) {
    const auto rate =
        static_cast<detail::Rate>(1 + dice.below(dice.among<std::size_t>({1, 20, 1000}) * kTicksPerSecond));
    const detail::Clock clock{Ticks(dice.below(1U << 30U)), Ticks(dice.below(1U << 30U)), rate};
    const Ticks wanted = clock.ownAnchor + Ticks(1) + dice.shorterThan(std::chrono::days(1));
    const Ticks when = clock.whenReads(wanted);
    RC_ASSERT(clock.read(when) >= wanted);
    RC_ASSERT(clock.read(when - Ticks{1}) < wanted);
  });
}

TEST(Random, GivesTheSplitMix64Sequence) {
  detail::Random random{1234567};
  EXPECT_EQ(random.below(UINT64_MAX), 6457827717110365317U);
  EXPECT_EQ(random.below(UINT64_MAX), 3203168211198807973U);
}

}  // namespace
}  // namespace qam::test
