// Each of the editor's panels, worked by mouse and keys with no window.

#include <gmock/gmock.h>

#include <qam/baked.hpp>

#include "editor/panel_user.hpp"
#include "machine_file/document.hpp"
#include "support/files.hpp"
#include "support/random_assets.hpp"
#include "viewer/headless_context.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;
using viewer::Command;

constexpr std::string_view kHero = R"(<!-- A hero. -->
<qam version="1">
  <machine name="body" start="Walk">
    <parameter name="speed"/>
    <mode name="walk"/>
    <mode name="run"/>
    <state name="Base" x="0" y="-150">
      <transition mode="walk" tween="0.2" to="Walk"/>
    </state>
    <state name="Walk" extends="Base" x="-150" y="0">
      <playAnimation animation="walk"/>  <!-- on the spot -->
      <event name="step"/>
      <transition mode="run" to="Run"/>
      <transition><loop/></transition>
    </state>
    <state name="Run" extends="Base" x="150" y="0">
      <playAnimation animation="gait"/>
      <loop/>
    </state>
  </machine>
  <puppet name="hero" model="ranger.glb">
    <animation name="walk">
      <marker name="puff" time="0.2"/>
      <window name="open" from="0.4" to="0.6"/>
      <curve name="grip"><key time="0.1" value="0"/><key time="0.5" value="1"/></curve>
    </animation>
    <blend name="gait" x="speed"><point animation="walk" x="0"/><point animation="run" x="1"/></blend>
  </puppet>
</qam>
)";

class Panels : public testing::Test {
 protected:
  Panels() { std::filesystem::copy(buildPath("samples/ranger.glb"), folder / "ranger.glb"); }

  PanelUser open(const std::filesystem::path& path) {
    viewer.open(viewer::loadDocument({.file = path}));
    return PanelUser(viewer);
  }
  PanelUser edit(std::string_view text = kHero) { return open(folder.write("hero.qam", text)); }

  std::string saved(PanelUser& user) const {
    user.command(Command::Save);
    return readText(folder / "hero.qam");
  }

  static std::string heroWith(std::string_view from, std::string_view to) {
    std::string text(kHero);
    return text.replace(text.find(from), from.size(), to);
  }

  ScratchFolder folder;
  Result<viewer::HeadlessContext> context = viewer::HeadlessContext::create();
  Result<std::unique_ptr<viewer::Stage>> stage = viewer::Stage::create(viewer::HeadlessContext::loader());
  viewer::Viewer viewer{**stage, {.editing = true}, folder / "journal"};
};

TEST_F(Panels, AFieldChangesOnlyItsOwnBytes) {
  PanelUser user = edit();
  user.click("graph/arrow Base to Walk");
  user.fill("inspector/tween", "0.45");
  EXPECT_EQ(saved(user), heroWith("0.2", "0.45"));
}

TEST_F(Panels, WhatIsTypedCountsWhenAnotherElementIsClickedOrTheFileIsSaved) {
  PanelUser user = edit();
  user.click("inspector/speed");
  user.type("2");
  user.click("graph/arrow Base to Walk");
  user.click("inspector/weight");
  user.type("3");
  EXPECT_THAT(saved(user),
              AllOf(HasSubstr(R"(start="Walk" speed="2")"), HasSubstr(R"(tween="0.2" weight="3")")));
  EXPECT_THAT(viewer.title(), HasSubstr("(walk)")) << "a digit in a field asks for no mode";
}

TEST_F(Panels, EveryAttributeOfEveryElementHasAField) {
  for (const detail::ElementRule& rule : detail::qamSchema().subspan(1)) {
    // The element stands inside the first chain of parents that the format allows.
    std::string text = detail::concat("<", rule.name, "/>");
    std::vector<std::string_view> path{rule.name};
    while (path.back() != "qam") {
      const auto holds = [&](const detail::ElementRule& parent) {
        return std::ranges::count(parent.children, path.back()) > 0;
      };
      path.push_back(std::ranges::find_if(detail::qamSchema(), holds)->name);
      text = detail::concat("<", path.back(), path.back() == "qam" ? " version='1'>" : ">", text, "</",
                            path.back(), ">");
    }
    PanelUser user = edit(text);
    for (const std::string_view name : path | std::views::reverse | std::views::drop(1)) {
      const std::vector<User::Landmark> all = user.landmarks();
      const auto removes = std::ranges::find(all, "inspector/Remove", &User::Landmark::name);
      ASSERT_NE(removes, all.end()) << name;
      user.click(removes[-1].area.center());
    }
    for (const detail::AttributeRule& attribute : rule.attributes)
      EXPECT_TRUE(attribute.isForEditor || user.sees(detail::concat("inspector/", attribute.name)))
          << rule.name << " " << attribute.name;
  }
}

TEST_F(Panels, AStateShowsWhatItInheritsAndItsActionsCanBeReordered) {
  PanelUser user = edit();
  user.click("graph/box Walk");
  user.click("inspector/Move down");
  user.click("inspector/walk, tween 0.2 s to Walk");
  EXPECT_TRUE(user.sees("inspector/in state Base"));
  EXPECT_THAT(
      saved(user),
      HasSubstr("<event name=\"step\"/>\n      <playAnimation animation=\"walk\"/>  <!-- on the spot -->\n"));
}

TEST_F(Panels, ADragMovesAStateAsOneStepAndLeavesTheOthers) {
  PanelUser user = edit();
  const glm::vec2 walk = user.locate("graph/box Walk");
  const glm::vec2 run = user.locate("graph/box Run");
  user.drag(run, run + glm::vec2(0, (run.x - walk.x) / 3));
  EXPECT_EQ(saved(user), heroWith(R"(x="150" y="0")", R"(x="150" y="100")"));
  EXPECT_EQ(user.locate("graph/box Walk"), walk);
  user.command(Command::Undo);
  EXPECT_EQ(user.locate("graph/box Run"), run);
  EXPECT_EQ(saved(user), kHero);
}

TEST_F(Panels, FindingsShowOnTheGraphAsOneWorks) {
  PanelUser user = edit();
  user.click("graph/arrow Walk to Run");
  user.command(Command::Delete);
  EXPECT_TRUE(user.comesToSee("graph/finding on state Run")) << "it is unreachable";
  user.click("graph/arrow Base to Walk");
  user.fill("inspector/tween", "-1");
  EXPECT_TRUE(user.comesToSee("graph/finding on transition walk"));
  EXPECT_THAT(viewer.title(), HasSubstr("Walk (walk)")) << "the last good version runs on";
}

TEST_F(Panels, AnEditKeepsTheRunningStateAndReadsNoModelAgain) {
  PanelUser user = edit();
  user.type("2");
  viewer.play(1.5);
  ASSERT_THAT(viewer.title(), HasSubstr("Run (run)"));
  // Its size and time are the same, so nothing says that it has changed.
  const auto written = std::filesystem::last_write_time(folder / "ranger.glb");
  std::filesystem::last_write_time(
      folder.write("ranger.glb", std::string(std::filesystem::file_size(folder / "ranger.glb"), 'x')),
      written);
  user.click("toolbar/Puppet");
  user.fill("inspector/Add", "socket");
  user.click("graph/box Walk");
  user.fill("inspector/name", "Stroll");
  EXPECT_THAT(viewer.problems(), testing::IsEmpty());
  EXPECT_THAT(viewer.title(), HasSubstr("Run (run)"));
  EXPECT_THAT(saved(user), AllOf(HasSubstr("<socket"), HasSubstr(R"(start="Stroll")")));
}

TEST_F(Panels, ANameWithSignsStaysText) {
  const std::string name = R"(a"<b>%s%n##c&')";
  PanelUser user = edit();
  user.click("graph/box Walk");
  user.fill("inspector/name", name);
  user.click("graph/box " + name);
  EXPECT_THAT(viewer.title(), HasSubstr(name));
  saved(user);
  const Result<PuppetAsset> asset = loadPuppet(folder / "hero.qam");
  EXPECT_TRUE(asset && asset->findState(name));
}

TEST_F(Panels, AllOnAClipsTracksCanBeDragged) {
  PanelUser user = edit();
  user.click("graph/box Walk");
  user.click("toolbar/Clips");
  // The clip lasts a second, so a share of the tracks' width is a time.
  const auto dragTo = [&](const std::string& control, float time) {
    user.drag(control, glm::vec2(user.locate({"tracks/tracks", {time, 0}}).x, user.locate(control).y));
  };
  dragTo("tracks/segment start", 0.05f);
  dragTo("tracks/segment end", 0.95f);
  dragTo("tracks/marker puff", 0.3f);
  dragTo("tracks/open end", 0.8f);
  dragTo("tracks/key 1", 0.9f);
  user.doubleClick({"tracks/curve grip", {0.75f, 0.5f}});
  saved(user);
  detail::Report report;
  const spec::Animation walk = detail::readDocument(readText(folder / "hero.qam"), "hero.qam", report)
                                   .value_or(detail::Document())
                                   .puppets.at(0)
                                   .puppet.animations.at(0);
  constexpr double kPixel = 0.003;
  EXPECT_NEAR(walk.from.value_or(0), 0.05, kPixel);
  EXPECT_NEAR(walk.to.value_or(0), 0.95, kPixel);
  EXPECT_NEAR(walk.markers.at(0).time, 0.3, kPixel);
  EXPECT_NEAR(walk.markers.at(1).until.value_or(0), 0.8, kPixel);
  const std::vector<spec::CurveKey>& keys = walk.curves.at(0).keys;
  EXPECT_EQ(keys.at(0).time, 0.5) << "it stops at its neighbour";
  EXPECT_NEAR(keys.at(2).time, 0.75, kPixel);
  EXPECT_NEAR(keys.at(2).value, 0.5, 0.03);
}

TEST_F(Panels, ATrimAndTheMarkerThatItDropsAreOneStepToUndo) {
  PanelUser user = edit();
  user.click("graph/box Walk");
  user.click("toolbar/Clips");
  user.drag("tracks/segment start",
            glm::vec2(user.locate({"tracks/tracks", {0.3f, 0}}).x, user.locate("tracks/segment start").y));
  EXPECT_THAT(saved(user), Not(HasSubstr("puff")));
  user.command(Command::Undo);
  EXPECT_EQ(saved(user), kHero);
}

TEST_F(Panels, AClipThatIsDroppedOnAStateWithNoneIsPlayedThere) {
  PanelUser user = edit(heroWith(R"(<playAnimation animation="gait"/>)", ""));
  user.drag("drawer/run", "graph/box Run");
  EXPECT_THAT(saved(user),
              testing::ContainsRegex(
                  R"(y="0">\s*<playAnimation animation="run"/>\s*<loop/>\s*</state>\s*</machine>)"));
}

TEST_F(Panels, AnExternalModeIsRenamedOnItsMachine) {
  PanelUser user = edit(heroWith(R"(<mode name="run"/>)", ""));
  user.fill("inspector/mode run", "dash");
  EXPECT_THAT(saved(user), HasSubstr(R"(<transition mode="dash" to="Run"/>)"));
}

TEST_F(Panels, SavingElsewhereAsksBeforeItWritesAnotherFile) {
  const std::string other =
      "<qam version='1'><include file='hero.qam'/><puppet name='b' machine='body'/></qam>";
  folder.write("other.qam", other);
  PanelUser user = edit();
  user.fill("inspector/name", "torso");
  user.command(Command::SaveAs);
  user.enter((folder / "copy.qam").string());
  EXPECT_EQ(readText(folder / "other.qam"), other);
  user.click("dialog/Save all");
  EXPECT_THAT(readText(folder / "other.qam"), HasSubstr("'torso'"));
}

TEST_F(Panels, ABlendsCursorDrivesItsParameterAndItsPointsMove) {
  PanelUser user = edit();
  user.click("toolbar/Blends");
  const glm::vec2 zero = user.locate("blend/point walk");
  const glm::vec2 one = user.locate("blend/point run");
  const glm::vec2 middle = (zero + one) / 2.0f;
  user.click(middle + glm::vec2(0, 60));
  EXPECT_NEAR(user.locate("blend/cursor").x, middle.x, 1);
  user.drag(one, zero + 0.8f * (one - zero));
  user.drag("drawer/idle", user.locate("blend/point walk") - 0.2f * (one - zero));
  EXPECT_THAT(saved(user),
              HasSubstr(R"(<point animation="run" x="0.8"/><point animation="idle" x="-0.2"/>)"));
}

TEST_F(Panels, AFileWithAnUnknownNameOpensAndIsMendedFromAList) {
  PanelUser user = edit(heroWith(R"(animation="gait")", R"(animation="giat")"));
  user.click("drawer/Findings");
  user.click(R"(drawer/animation "giat" is not defined by puppet "hero" and is no clip of its model)");
  user.click("inspector/animation");
  user.click("popup/gait");
  EXPECT_THAT(viewer.title(), HasSubstr("Walk (walk)"));
  EXPECT_EQ(saved(user), kHero);
}

TEST_F(Panels, AFileThatIsNotXmlOpensAndIsMendedByItsLines) {
  PanelUser user = edit(heroWith(R"(<mode name="run"/>)", R"(<mode name="run"/)"));
  user.click({"text/line 6", {0.95f, 0.5f}});
  user.enter(">");
  EXPECT_THAT(viewer.title(), HasSubstr("Walk (walk)"));
  EXPECT_EQ(saved(user), kHero);
}

TEST_F(Panels, AClashWithTheDiskIsOfferedAndNeverOverwritten) {
  PanelUser user = edit();
  user.click("graph/arrow Base to Walk");
  user.fill("inspector/tween", "0.3");
  const std::string theirs = heroWith("0.2", "0.777");
  folder.write("hero.qam", theirs);
  EXPECT_EQ(saved(user), theirs);
  user.click("clash/Keep my lines");
  EXPECT_EQ(saved(user), heroWith("0.2", "0.3"));
}

TEST_F(Panels, AFailedSaveKeepsTheWorkAndTheWindow) {
  PanelUser user = edit();
  user.fill("inspector/speed", "2");
  std::filesystem::remove(folder / "hero.qam");
  std::filesystem::create_directory(folder / "hero.qam");
  user.command(Command::Save);
  user.command(Command::SaveAs);
  user.enter("absent/other");
  EXPECT_TRUE(user.sees("notice/Dismiss"));
  user.command(Command::SaveAs);
  user.enter("other");
  EXPECT_EQ(readText(folder / "other.qam"), heroWith(R"(start="Walk")", R"(start="Walk" speed="2")"));
  user.command(Command::Quit);
  EXPECT_TRUE(viewer.isDone());
}

TEST_F(Panels, OpeningAnotherFileAsksFirstAndDiscardedWorkStaysGone) {
  PanelUser user = edit();
  user.fill("inspector/speed", "2");
  viewer.drop(std::vector{buildPath("samples/raptor.qam")});
  user.click("dialog/Discard");
  EXPECT_THAT(viewer.title(), testing::StartsWith("raptor"));
  user.command(Command::Open);
  user.enter((folder / "hero.qam").string());
  EXPECT_THAT(viewer.title(), testing::StartsWith("hero"));
}

TEST_F(Panels, DroppedClipsJoinThePuppet) {
  PanelUser user = edit();
  viewer.drop(std::vector{folder.write("more.glb", readText(folder / "ranger.glb"))});
  EXPECT_THAT(saved(user), HasSubstr(R"(<animation name="walk2" clip="walk" source="more.glb"/>)"));
  EXPECT_FALSE(firstError(viewer.problems()));
}

TEST_F(Panels, AForeignFileIsConvertedAndABakedOneOnlyPlays) {
  const std::string qml = R"(import QtQuick 2.0
    SpriteSequence { Sprite { name: "blink"; source: "none.png"; frameCount: 2; frameWidth: 8; frameHeight: 8; frameDuration: 100 } })";
  PanelUser user = open(folder.write("hero.qml", qml));
  user.click("dialog/Convert");
  EXPECT_THAT(saved(user), HasSubstr("blink"));
  EXPECT_EQ(readText(folder / "hero.qml"), qml);

  const std::vector<std::byte> bytes = bakePuppet(*loadPuppet(buildPath("samples/ranger.qam")));
  viewer.drop(
      std::vector{folder.write("ranger.qamb", {reinterpret_cast<const char*>(bytes.data()), bytes.size()})});
  user.click("dialog/Close");
  EXPECT_TRUE(user.sees("modes/Edit"));
}

TEST_F(Panels, SearchBringsOneOf300StatesIntoSight) {
  std::string states;
  for (std::size_t i = 0; i < 300; ++i)
    states += "<state name='" + numbered("S", i) + "'><playAnimation animation='walk'/><transition to='" +
              numbered("S", (i + 1) % 300) + "'/></state>\n";
  PanelUser user = edit("<qam version='1'><machine name='m' start='S0'>" + states +
                        "</machine><puppet name='p' model='ranger.glb'/></qam>");
  ASSERT_FALSE(user.sees("graph/box S271"));
  user.command(Command::Find);
  user.type("s271");
  EXPECT_TRUE(user.sees("graph/box S271"));
  user.click("graph/Fit");
  EXPECT_TRUE(user.sees("graph/box S0") && user.sees("graph/box S299"));
}

TEST_F(Panels, AnyClicksAndDragsCanBeUndone) {
  PanelUser user = edit();
  Dice dice(static_cast<std::uint64_t>(testing::GTEST_FLAG(random_seed)) + 1);
  const auto anySpot = [&] {
    std::vector<User::Landmark> all = user.landmarks();
    std::erase_if(all, [](const User::Landmark& own) {
      return std::ranges::count(std::array{"toolbar/New", "toolbar/Open", "toolbar/Save as", "toolbar/View"},
                                own.name) > 0;
    });
    const viewer::Area area = all.at(dice.below(all.size())).area;
    return area.min + area.size() * glm::vec2{dice.between(0.1f, 0.9f), dice.between(0.1f, 0.9f)};
  };
  bool changed = false;
  for (int step = 0; step < 400; ++step) {
    const glm::vec2 spot = anySpot();
    const std::size_t kind = dice.below(8);
    if (kind < 2) {
      user.drag(spot, anySpot());
    } else {
      user.click(spot, kind == 2 ? 1 : 0);
    }
    if (ImGui::GetIO().WantTextInput && dice.oneIn(2))
      user.enter(dice.among({"a", "0.5", "-3", "1e30", "Walk", "<", "default"}));
    viewer.play(0.05);
    changed |= step % 20 == 0 && saved(user) != kHero;
  }
  EXPECT_TRUE(changed);
  for (int click = 0; click < 2; ++click) user.click(glm::vec2(2));  // Out of any list or field.
  for (int step = 0; step < 1000; ++step) viewer.command(Command::Undo);
  EXPECT_EQ(saved(user), kHero);
}

}  // namespace
}  // namespace qam::test
