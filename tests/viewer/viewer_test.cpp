#include "viewer/viewer.hpp"

#include <gmock/gmock.h>

#include "support/files.hpp"
#include "viewer/headless_context.hpp"

namespace qam::viewer {
namespace {

using testing::HasSubstr;

Document ranger() {
  return loadDocument(test::buildPath("samples/ranger.qam"));
}

TEST(Viewer, AFailedLoadKeepsTheLastGoodPuppet) {
  const Result<HeadlessContext> context = HeadlessContext::create();
  const auto stage = Stage::create(HeadlessContext::loader());
  ASSERT_TRUE(context && stage);
  Viewer viewer(**stage, {});
  EXPECT_EQ(viewer.title(), "qamview");

  ASSERT_TRUE(viewer.open(ranger()));
  EXPECT_FALSE(viewer.open({.file = "broken.qam", .asset = Diagnostic{.cause = "broken"}}));
  viewer.update({320, 200}, 1);
  EXPECT_TRUE(viewer.draw());
  EXPECT_THAT(viewer.title(), HasSubstr("ranger"));

  ASSERT_TRUE(viewer.open(loadDocument(test::buildPath("samples/raptor.qam"))));
  EXPECT_THAT(viewer.title(), HasSubstr("raptor"));
}

TEST(Playback, SpeedScalesTimeAndAStepPauses) {
  Playback playback(ranger());
  playback.setSpeed(2);
  playback.play(0.25);
  EXPECT_EQ(playback.puppet().time().count(), kTicksPerSecond / 2);

  playback.step();
  playback.play(1);
  EXPECT_EQ(playback.puppet().time().count(), kTicksPerSecond / 2 + kTicksPerSecond / 60);
}

TEST(Playback, ARefusalIsExplainedUntilARequestIsAccepted) {
  Playback playback(ranger());
  playback.request(playback.asset().findMode("fire"));
  playback.request(playback.asset().findMode("jump"));
  EXPECT_THAT(playback.objection(), AllOf(HasSubstr("jump"), HasSubstr("arms")));
  EXPECT_EQ(playback.log().front().detail, "refused");

  playback.request(playback.asset().findMode("walk"));
  EXPECT_EQ(playback.objection(), "");
}

}  // namespace
}  // namespace qam::viewer
