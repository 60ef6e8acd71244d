#include "viewer/viewer.hpp"

#include <gmock/gmock.h>
#include <imgui.h>

#include <qam/baked.hpp>

#include "support/files.hpp"
#include "viewer/dropped_files.hpp"
#include "viewer/headless_context.hpp"

namespace qam::viewer {
namespace {

using testing::Field;
using testing::HasSubstr;

constexpr glm::ivec2 kLayoutSize{1280, 800};  // A point is a pixel.

Document rangerDocument() {
  return loadDocument({.file = test::buildPath("samples/ranger.qam")});
}

/// A lamp whose second state has this name.
std::string lamp(const std::string& lit) {
  return R"(<qam version="1"><machine name="lamp" start="Off"><mode name="off"/><mode name="on"/>
    <state name="Off"><transition mode="on" tween="0" to=")" +
         lit + R"("/></state>
    <state name=")" +
         lit + R"("/></machine></qam>)";
}

class OnStage : public testing::Test {
 protected:
  void SetUp() override { ASSERT_TRUE(context && stage); }

  static std::vector<std::uint8_t> picture(Viewer& viewer, const glm::ivec2& size) {
    viewer.settle(size, 1);
    const Result<const Canvas*> canvas = viewer.draw();
    return canvas ? (*canvas)->readPixels() : std::vector<std::uint8_t>{};
  }

  /// More polls than any change needs to settle.
  static void poll(Viewer& viewer) {
    for (int count = 0; count < 20; ++count) viewer.pollFiles();
  }

  static void type(Viewer& viewer, const char* keys) {
    ImGui::GetIO().AddInputCharactersUTF8(keys);
    viewer.update(kLayoutSize, 1);
  }

  static void click(Viewer& viewer, const ImVec2& point, ImGuiMouseButton button = ImGuiMouseButton_Left) {
    for (const bool down : {false, true, false}) {
      ImGui::GetIO().MousePos = point;
      ImGui::GetIO().MouseDown[button] = down;
      viewer.update(kLayoutSize, 1);
    }
  }

  /// It includes lamp.qam.
  [[nodiscard]] Document room() const {
    return loadDocument(
        {.file = folder.write("room.qam",
                              R"(<qam version="1"><include file="lamp.qam"/><puppet name="room"/></qam>)")});
  }

  test::ScratchFolder folder;
  Result<HeadlessContext> context = HeadlessContext::create();
  Result<std::unique_ptr<Stage>> stage = Stage::create(HeadlessContext::loader());
};

TEST_F(OnStage, ResizingThereAndBackGivesTheSamePicture) {
  Viewer viewer(**stage, {});
  ASSERT_TRUE(viewer.open(rangerDocument()));
  const std::vector<std::uint8_t> before = picture(viewer, {320, 200});
  EXPECT_FALSE(picture(viewer, {640, 400}).empty());
  EXPECT_TRUE(picture(viewer, {320, 200}) == before);
}

TEST_F(OnStage, AFailedLoadKeepsTheLastGoodPuppet) {
  Viewer viewer(**stage, {});
  EXPECT_EQ(viewer.title(), "qamview");

  ASSERT_TRUE(viewer.open(rangerDocument()));
  EXPECT_FALSE(viewer.open({.source = {.file = "broken.qam"}, .asset = Diagnostic{.cause = "broken"}}));
  EXPECT_FALSE(picture(viewer, {320, 200}).empty());
  EXPECT_THAT(viewer.title(), HasSubstr("ranger"));

  ASSERT_TRUE(viewer.open(loadDocument({.file = test::buildPath("samples/raptor.qam")})));
  EXPECT_THAT(viewer.title(), HasSubstr("raptor"));
}

TEST_F(OnStage, ABakedPuppetOpensAsADroppedFileDoes) {
  const std::vector<std::byte> bytes = bakePuppet(*rangerDocument().asset);
  const auto file = folder.write("ranger.qamb", {reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  Viewer viewer(**stage, {});
  ASSERT_TRUE(viewer.open(loadDocument({.file = file})));
  EXPECT_EQ(viewer.title(), "ranger: Idle (idle) - qamview");
}

TEST_F(OnStage, AnErrorInAnIncludeShowsUntilItIsMended) {
  folder.write("lamp.qam", lamp("On"));
  Viewer viewer(**stage, {});
  ASSERT_TRUE(viewer.open(room()));
  type(viewer, "2");

  folder.write("lamp.qam", "<qam");
  poll(viewer);
  EXPECT_TRUE(firstError(viewer.problems()));
  EXPECT_THAT(viewer.title(), HasSubstr("On (on)"));

  std::filesystem::rename(folder.write("lamp.new", lamp("Shining")), folder / "lamp.qam");
  poll(viewer);
  EXPECT_FALSE(firstError(viewer.problems()));
  EXPECT_THAT(viewer.title(), HasSubstr("Shining (on)"));
}

TEST_F(OnStage, AFirstLoadThatFailedOpensOnceItsIncludeExists) {
  Viewer viewer(**stage, {});
  ASSERT_FALSE(viewer.open(room()));
  folder.write("lamp.qam", lamp("On"));
  poll(viewer);
  EXPECT_FALSE(firstError(viewer.problems()));
  EXPECT_THAT(viewer.title(), HasSubstr("Off (off)"));
}

TEST_F(OnStage, AReloadKeepsTheCameraAndThePause) {
  for (const char* name : {"ranger.qam", "character.qam", "ranger.glb"})
    std::filesystem::copy(test::buildPath("samples") / name, folder / name);
  Viewer viewer(**stage, {.panels = false});
  ASSERT_TRUE(viewer.open(loadDocument({.file = folder / "ranger.qam"})));
  ImGui::GetIO().MouseWheel = 3;
  type(viewer, " ");
  const std::vector<std::uint8_t> before = picture(viewer, {160, 100});

  const std::string model = test::readText(folder / "ranger.glb");
  folder.write("ranger.glb", "cut");
  poll(viewer);
  ASSERT_TRUE(firstError(viewer.problems()));
  folder.write("ranger.glb", model);
  poll(viewer);
  viewer.play(0.5);
  EXPECT_TRUE(picture(viewer, {160, 100}) == before);
}

TEST_F(OnStage, AClickInTheGraphForcesTheState) {
  const auto file = folder.write("one.qam", R"(<qam version="1">
    <machine name="one"><state name="Only"/></machine><puppet name="one"/></qam>)");
  Viewer viewer(**stage, {.graph = true});
  ASSERT_TRUE(viewer.open(loadDocument({.file = file})));
  viewer.settle(kLayoutSize, 1);
  ASSERT_THAT(viewer.title(), HasSubstr("inactive"));
  click(viewer, {962, 430});  // The middle of the panel.
  EXPECT_THAT(viewer.title(), HasSubstr("Only"));
}

TEST_F(OnStage, ARightClickInTheGraphSetsTheGoalAndAnotherClearsIt) {
  const auto file = folder.write("one.qam", R"(<qam version="1">
    <machine name="one" start="Only"><state name="Only"/></machine><puppet name="one"/></qam>)");
  Viewer viewer(**stage, {.graph = true});
  ASSERT_TRUE(viewer.open(loadDocument({.file = file})));
  viewer.settle(kLayoutSize, 1);
  const auto rightClick = [&] {
    click(viewer, {962, 430}, ImGuiMouseButton_Right);
    return picture(viewer, kLayoutSize);
  };
  const std::vector<std::uint8_t> withGoal = rightClick();
  EXPECT_FALSE(rightClick() == withGoal);
  EXPECT_TRUE(rightClick() == withGoal);
}

TEST_F(OnStage, ASpriteReloadsWithItsSheetAndKeepsItsDirection) {
  for (const char* name :
       {"slime.qam", "slime-body.png", "slime-sprout.png", "slime-shadow.png", "slime-firefly.png"})
    std::filesystem::copy(test::buildPath("samples") / name, folder / name);
  Viewer viewer(**stage, {.panels = false});
  ASSERT_TRUE(viewer.open(loadDocument({.file = folder / "slime.qam", .inputs = {"0:direction=up"}})));
  const std::vector<std::uint8_t> before = picture(viewer, {160, 100});

  const std::string sheet = test::readText(folder / "slime-body.png");
  folder.write("slime-body.png", "cut");
  poll(viewer);
  ASSERT_FALSE(viewer.problems().empty());
  folder.write("slime-body.png", sheet);
  poll(viewer);
  EXPECT_TRUE(viewer.problems().empty());
  EXPECT_TRUE(picture(viewer, {160, 100}) == before);
}

TEST_F(OnStage, AClickInTheTimelineGoesBackAndPauses) {
  Viewer viewer(**stage, {.timeline = true});
  ASSERT_TRUE(viewer.open(rangerDocument()));
  viewer.play(1);
  type(viewer, "2");
  viewer.play(3);
  viewer.settle(kLayoutSize, 1);
  ASSERT_THAT(viewer.title(), HasSubstr("(walk)"));
  click(viewer, {480, 720});
  viewer.play(3);
  EXPECT_THAT(viewer.title(), HasSubstr("Idle (idle)"));
}

TEST_F(OnStage, ABareModelStepsThroughAClipBothWays) {
  Viewer viewer(**stage, {.panels = false});
  ASSERT_TRUE(viewer.open(loadDocument({.file = test::buildPath("samples/ranger.glb"), .clip = "run"})));
  EXPECT_EQ(viewer.title(), "ranger.glb: run - qamview");
  const std::vector<std::uint8_t> first = picture(viewer, {160, 100});
  type(viewer, "]]]");
  EXPECT_FALSE(picture(viewer, {160, 100}) == first);
  type(viewer, "[[[");
  EXPECT_TRUE(picture(viewer, {160, 100}) == first);
}

TEST_F(OnStage, AClipIsChosenByItsIndexToo) {
  const Document document = loadDocument({.file = test::buildPath("samples/ranger.glb"), .clip = "4"});
  EXPECT_FALSE(firstError(document.usage));
  Viewer viewer(**stage, {});
  ASSERT_TRUE(viewer.open(document));
  EXPECT_EQ(viewer.title(), "ranger.glb: walk - qamview");
}

TEST_F(OnStage, ACrowdIsOneInstancedCast) {
  const Document document = loadDocument({.file = rangerDocument().source.file, .crowd = 50});
  const auto scene = makeCrowdScene(document, *Figure::create(*document.asset, **stage));
  Shot shot;
  scene->addTo(shot, {});
  EXPECT_EQ(shot.models ? shot.models->instances.worlds.size() : 0, 50);
}

TEST_F(OnStage, DroppedClipsGoOntoTheCharacterAndAnotherCharacterReplacesIt) {
  const std::filesystem::path ranger = test::buildPath("samples/ranger.glb");
  const std::filesystem::path raptor = test::buildPath("samples/raptor.glb");
  const std::filesystem::path again = folder.write("Jump.glb", test::readText(ranger));
  EXPECT_THAT(sourceAfterDrop({.file = ranger}, std::vector{raptor}),
              testing::AllOf(Field(&Source::file, raptor), Field(&Source::clips, testing::IsEmpty())));
  EXPECT_THAT(sourceAfterDrop({.file = ranger}, std::vector{ranger}).clips, testing::IsEmpty());

  Viewer viewer(**stage, {});
  ASSERT_TRUE(viewer.open(loadDocument({.file = ranger})));
  EXPECT_THAT(viewer.title(), HasSubstr("ranger.glb"));
  viewer.drop(std::vector{again.parent_path()});
  EXPECT_THAT(viewer.title(), testing::AllOf(testing::StartsWith("ranger: "), HasSubstr("Idle")));
}

}  // namespace
}  // namespace qam::viewer
