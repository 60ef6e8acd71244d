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

class OnStage : public testing::Test {
 protected:
  void SetUp() override { ASSERT_TRUE(context && stage); }

  static std::vector<std::uint8_t> picture(Viewer& viewer, const glm::ivec2& size) {
    for (int frame = 0; frame < Viewer::kFramesToSettle; ++frame) viewer.update(size, 1);
    const Result<const Canvas*> canvas = viewer.draw();
    return canvas ? (*canvas)->readPixels() : std::vector<std::uint8_t>{};
  }

  Result<HeadlessContext> context = HeadlessContext::create();
  Result<std::unique_ptr<Stage>> stage = Stage::create(HeadlessContext::loader());
};

TEST_F(OnStage, ResizingThereAndBackGivesTheSamePicture) {
  Viewer viewer(**stage, {});
  ASSERT_TRUE(viewer.open(ranger()));
  const std::vector<std::uint8_t> before = picture(viewer, {320, 200});
  EXPECT_FALSE(picture(viewer, {640, 400}).empty());
  EXPECT_TRUE(picture(viewer, {320, 200}) == before);
}

TEST_F(OnStage, AFailedLoadKeepsTheLastGoodPuppet) {
  Viewer viewer(**stage, {});
  EXPECT_EQ(viewer.title(), "qamview");

  ASSERT_TRUE(viewer.open(ranger()));
  EXPECT_FALSE(viewer.open({.file = "broken.qam", .asset = Diagnostic{.cause = "broken"}}));
  EXPECT_FALSE(picture(viewer, {320, 200}).empty());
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
