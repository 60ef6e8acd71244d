#include "viewer/playback.hpp"

#include <gmock/gmock.h>

#include <regex>
#include <set>

#include "support/files.hpp"
#include "viewer/crowd.hpp"
#include "viewer/transport.hpp"

namespace qam::viewer {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

Document ranger(std::vector<std::string> inputs = {}) {
  return loadDocument({.file = test::buildPath("samples/ranger.qam"), .inputs = std::move(inputs)});
}

Snapshot snapshotOf(const Puppet& puppet) {
  Snapshot snapshot;
  puppet.save(snapshot);
  return snapshot;
}

std::vector<std::string> logOf(const Playback& playback) {
  std::vector<std::string> lines;
  for (const LogEntry& entry : playback.history().log())
    lines.push_back(std::to_string(entry.time.count()) + entry.name);
  return lines;
}

/// Each machine's state and mode.
std::string describe(const Puppet& puppet) {
  std::string text;
  for (std::size_t index = 0; index < puppet.asset().machineCount(); ++index) {
    const MachineStatus status = puppet.status(MachineId(index));
    text.append(puppet.asset().name(status.state))
        .append("/")
        .append(puppet.asset().name(status.mode))
        .append(" ");
  }
  return text;
}

TEST(Transport, SpeedScalesTimeWithinLimits) {
  Transport transport;
  transport.setSpeed(2);
  EXPECT_EQ(transport.scale(0.25), 500ms);
  transport.setSpeed(100);
  EXPECT_EQ(transport.scale(1), 4s);
}

TEST(Playback, ARefusalIsExplainedUntilARequestIsAccepted) {
  Playback playback(ranger());
  playback.request(playback.asset().findMode("fire"));
  playback.request(playback.asset().findMode("jump"));
  EXPECT_THAT(playback.objection(), AllOf(HasSubstr("jump"), HasSubstr("arms")));
  EXPECT_EQ(playback.history().log().front().detail, "refused");

  playback.request(playback.asset().findMode("walk"));
  EXPECT_EQ(playback.objection(), "");
}

TEST(Playback, PlayingOnAfterARewindRepeatsTheCuesAndTheLog) {
  const Document document = ranger({"0.5:mode=walk", "1.5:mode=fire"});
  Playback straight(document);
  Playback scrubbed(document);
  scrubbed.advanceTo(2s);
  scrubbed.request(scrubbed.asset().findMode("run"));
  scrubbed.rewind(1s);
  for (const Ticks time : {1s, 3s}) {
    straight.advanceTo(time);
    scrubbed.advanceTo(time);
    EXPECT_TRUE(snapshotOf(scrubbed.puppet()) == snapshotOf(straight.puppet()));
    EXPECT_EQ(logOf(scrubbed), logOf(straight));
  }
}

TEST(Playback, TheFutureLastsUntilAnInput) {
  Playback playback(ranger());
  playback.advanceTo(2005ms);
  playback.rewind(1s);
  playback.rewind(9s);
  EXPECT_EQ(playback.puppet().time(), 2005ms);

  playback.rewind(1s);
  playback.request(playback.asset().findMode("walk"));
  playback.rewind(9s);
  EXPECT_EQ(playback.puppet().time(), 1s);
}

TEST(Playback, ThePastIsBounded) {
  Playback playback(ranger({"0:mode=run"}));
  playback.advanceTo(1h);
  EXPECT_LE(playback.history().moments().size(), History::kMostMoments);
  EXPECT_EQ(playback.history().events().size(), History::kMostEvents);
  playback.rewind(0s);
  EXPECT_NEAR(toSeconds(playback.puppet().time()), 3590, 0.02);
}

TEST(Playback, TransitionsAndBranchesHaveAnOriginButAForcedStateHasNone) {
  Playback playback(ranger());
  const auto lastMove = [&] {
    const LogEntry& entry = *std::ranges::find(playback.history().log(), EventKind::State, &LogEntry::kind);
    return std::string(playback.asset().name(entry.from)) + ">" + entry.name;
  };
  playback.request(playback.asset().findMode("walk"));
  EXPECT_EQ(lastMove(), "Idle>WalkRight");
  playback.request(playback.asset().findMode("fire"));
  EXPECT_EQ(lastMove(), "WalkRight>Raise");
  playback.force(playback.asset().findState("Jump"));
  EXPECT_EQ(lastMove(), ">Jump");
}

TEST(Reload, KeepsEachMachineAndOnlyTheCuesToCome) {
  const std::vector<std::string> inputs{"0:mode=run", "0:mode=fire", "0:speed=2", "1:mode=stopFire",
                                        "5:mode=walk"};
  Playback before(ranger(inputs));
  before.advanceTo(1s);
  Playback after(ranger(inputs));
  after.resume(before);
  EXPECT_THAT(describe(after.puppet()), HasSubstr("/run Cover/stopFire"));
  EXPECT_EQ(describe(after.puppet()), describe(before.puppet()));
  EXPECT_EQ(after.puppet().status().speed, 2);
  EXPECT_EQ(logOf(after).front(), logOf(before).front());

  after.advanceTo(4s);
  EXPECT_THAT(describe(after.puppet()), HasSubstr("/run / / "));
  after.advanceTo(5s);
  EXPECT_THAT(describe(after.puppet()), HasSubstr("/walk"));
}

TEST(Reload, KeepsTheParametersThatWereSet) {
  const test::ScratchFolder folder;
  const auto version = [&](const std::string& parameters) {
    return loadDocument(
        {.file = folder.write(
             "a.qam",
             "<qam version='1'><machine name='m' start='A'>" + parameters +
                 "<state name='A'><playAnimation animation='a'/><loop/></state></machine><puppet name='p'>"
                 "<animation name='a' duration='1'><window name='hit' from='0.2' "
                 "to='0.4'/></animation></puppet></qam>")});
  };
  Playback before(version("<parameter name='set'/><parameter name='left'/>"));
  before.set(before.asset().findParameter("set"), 3);
  before.advanceTo(500ms);
  EXPECT_EQ(before.history().log().front().kind, EventKind::Close);
  EXPECT_TRUE(concernsHost(EventKind::Close));

  Playback after(version("<parameter name='left' value='7'/><parameter name='set'/>"));
  after.resume(before);
  EXPECT_EQ(after.puppet().parameter(after.asset().findParameter("set")), 3);
  EXPECT_EQ(after.puppet().parameter(after.asset().findParameter("left")), 7);
}

TEST(Reload, ARewindToBeforeTheStartingTimeIsKept) {
  Playback before(ranger({"2:mode=look"}));
  before.advanceTo(3s);
  before.rewind(1s);
  Playback after(ranger({"2:mode=look"}));
  after.advanceTo(3s);
  after.resume(before);
  EXPECT_EQ(after.puppet().time(), 1s);
  EXPECT_EQ(describe(after.puppet()), describe(before.puppet()));
  after.advanceTo(2s);
  EXPECT_THAT(describe(after.puppet()), HasSubstr("Look"));
}

/// Two states of two segments each, with a tween of this length between them.
Document walker(const test::ScratchFolder& folder, const std::string& tween, const std::string& more = "") {
  const std::string sequence = "<playAnimation animation='a'/><playAnimation animation='b'/><loop/>";
  return loadDocument(
      {.file = folder.write(
           "walker.qam",
           "<qam version='1'><machine name='m' start='Walk'><mode name='walk'/><mode name='run'/>" + more +
               "<state name='Walk'>" + sequence + "<transition mode='run' " + tween +
               " to='Run'/></state><state name='Run'>" + sequence +
               "</state></machine>"
               "<puppet name='p'><animation name='a' duration='1'/><animation name='b' "
               "duration='1'/></puppet></qam>")});
}

SegmentStatus newestOf(const Playback& playback) {
  const SegmentList segments = playback.puppet().segments();
  return segments[segments.size() - 1];
}

TEST(Reload, AStateGoesOnFromTheSamePointOfTheSameSegment) {
  const test::ScratchFolder folder;
  Playback before(walker(folder, "tween='0'"));
  before.advanceTo(21'250ms);  // The oldest moment that is remembered is in the second segment too.
  Playback after(walker(folder, "tween='0'", "<state name='New'/>"));
  after.resume(before);
  EXPECT_EQ(after.asset().name(newestOf(after).animation), "b");
  EXPECT_NEAR(newestOf(after).progress, 0.25, 1e-4);
}

TEST(Reload, TheStateIsKeptWhereTheNewVersionWouldHaveGoneAnotherWay) {
  const test::ScratchFolder folder;
  Playback before(walker(folder, "tween='0'"));
  before.advanceTo(500ms);
  before.request(before.asset().findMode("run"));
  before.advanceTo(1s);
  Playback after(walker(folder, ""));  // With no tween, it would still be waiting.
  after.resume(before);
  EXPECT_EQ(describe(after.puppet()), "Run/run ");
  EXPECT_NEAR(newestOf(after).progress, 0.5, 1e-4);
}

TEST(Reload, AStateAndAModeThatAreRenamedGoOn) {
  const test::ScratchFolder folder;
  Playback before(walker(folder, "tween='0'"));
  before.advanceTo(500ms);
  before.request(before.asset().findMode("run"));
  before.advanceTo(1750ms);
  const std::string text =
      std::regex_replace(test::readText(folder / "walker.qam"), std::regex("un'"), "ush'");
  Playback after(loadDocument({.file = folder.write("walker.qam", text)}));
  after.resume(before);
  EXPECT_EQ(describe(after.puppet()), "Rush/rush ");
  EXPECT_NEAR(newestOf(after).progress, 0.25, 1e-4);
  after.replay();
  after.advanceTo(1s);
  EXPECT_EQ(describe(after.puppet()), "Rush/rush ");
}

TEST(Reload, AMomentThatWasRewoundToShowsTheNewTween) {
  const test::ScratchFolder folder;
  Playback before(walker(folder, "tween='0.2'"));
  before.advanceTo(500ms);
  before.request(before.asset().findMode("run"));
  before.advanceTo(3s);
  before.rewind(600ms);
  ASSERT_NEAR(newestOf(before).weight, 0.1 / 0.2, 1e-4);
  Playback after(walker(folder, "tween='0.8'"));
  after.resume(before);
  EXPECT_EQ(after.puppet().time(), 600ms);
  EXPECT_NEAR(newestOf(after).weight, 0.1 / 0.8, 1e-4);
  after.rewind(900ms);
  EXPECT_NEAR(newestOf(after).weight, 0.4 / 0.8, 1e-4);
}

TEST(Replay, GivesTheLastInputsAtTheirTimesLongAfterAndUnderAnEdit) {
  const test::ScratchFolder folder;
  Playback before(walker(folder, "tween='0.2'"));
  EXPECT_FALSE(before.canReplay());
  before.advanceTo(5s);
  before.request(before.asset().findMode("run"));
  before.advanceTo(60s);
  Playback after(walker(folder, "tween='0.4'"));
  after.resume(before);
  after.replay();
  for (int lap = 0; lap < 2; ++lap) {
    EXPECT_LT(after.puppet().time(), 5s);
    EXPECT_EQ(describe(after.puppet()), "Walk/walk ");
    after.advanceTo(5100ms);
    EXPECT_NEAR(newestOf(after).weight, 0.1 / 0.4, 1e-4);
    after.advanceTo(9s);
  }
  after.rewind(5200ms);  // A click ahead of the lap.
  EXPECT_NEAR(newestOf(after).weight, 0.2 / 0.4, 0.05);
  after.request(after.asset().findMode("walk"));
  EXPECT_FALSE(after.isReplaying());
}

TEST(FileWatch, AFileThatIsBrieflyMissingIsOneChange) {
  const test::ScratchFolder folder;
  FileWatch watch({folder.write("a.qam", "old")});
  const auto changesIn = [&](int polls) {
    int changes = 0;
    while (polls-- > 0) changes += watch.poll() ? 1 : 0;
    return changes;
  };
  EXPECT_EQ(changesIn(20), 0);
  std::filesystem::remove(folder / "a.qam");
  EXPECT_EQ(changesIn(4), 0);
  folder.write("a.qam", "newer");
  EXPECT_EQ(changesIn(20), 1);
  std::filesystem::remove(folder / "a.qam");
  EXPECT_EQ(changesIn(20), 1);
}

TEST(FileWatch, TheSourceOfAClipIsWatched) {
  const test::ScratchFolder folder;
  Document document = loadDocument({.file = folder.write("a.qam", R"(<qam version="1">
    <machine name="m" start="S"><state name="S"><playAnimation animation="wave"/></state></machine>
    <puppet name="p" model="a.glb"><animation name="wave" source="wave.bvh"/></puppet></qam>)")});
  folder.write("wave.bvh", "");
  document.watch.poll();
  EXPECT_TRUE(document.watch.poll());
}

TEST(Crowd, ItsPuppetsDifferButDoNotDependOnTheSteps) {
  const PuppetAsset asset = *ranger().asset;
  Crowd atOnce(asset, 40, 7);
  Crowd inSteps(asset, 40, 7);
  atOnce.update({.step = 3s});
  for (int step = 0; step < 180; ++step) inSteps.update({.step = kStep});

  std::set<std::string> doings;
  for (std::size_t index = 0; index < 40; ++index) {
    EXPECT_TRUE(snapshotOf(atOnce.puppets()[index]) == snapshotOf(inSteps.puppets()[index]));
    doings.insert(describe(atOnce.puppets()[index]));
  }
  EXPECT_GT(doings.size(), 5);
}

}  // namespace
}  // namespace qam::viewer
