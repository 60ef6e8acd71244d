// What the editor's gestures write, judged by how the machine then behaves.

#include "edit/graph_edits.hpp"

#include <gmock/gmock.h>

#include <thread>

#include "edit/choices.hpp"
#include "edit/element_edits.hpp"
#include "edit/preview.hpp"
#include "edit/puppet_edits.hpp"
#include "inspection/inspection.hpp"
#include "support/files.hpp"

namespace qam::test {
namespace {

using namespace std::chrono_literals;
using cli::Node;
using testing::ElementsAre;

class Gestures : public testing::Test {
 protected:
  Gestures() { std::filesystem::copy(buildPath("samples/ranger.glb"), folder / "hero.glb"); }

  const cli::Preview& built() {
    preview.update(*session);
    return preview;
  }
  const cli::Preview& checked() {
    while (!built().isChecked()) std::this_thread::yield();
    return preview;
  }
  const Node* state(const std::string& animation, bool isCycle = true, const Node* machine = nullptr) {
    return cli::addState(*session, machine ? machine : built().machine, {animation, isCycle});
  }
  static std::string_view stateOf(const Puppet& puppet) { return puppet.asset().name(puppet.status().state); }

  ScratchFolder folder;
  std::unique_ptr<cli::Session> session =
      cli::Session::create(folder / "hero.qam", cli::emptyPuppet(folder / "hero.qam", folder / "hero.glb"));
  cli::Preview preview{{}, std::make_shared<detail::ModelCache>(true)};
};

TEST_F(Gestures, AJumpThatLeadsBackCanBeAskedForAgain) {
  const Node* const idle = state("idle");
  const Node* const jump = state("jump");
  cli::connectStates(*session, idle, jump, {"jump"});
  cli::connectStates(*session, jump, idle, {});
  ASSERT_TRUE(built().asset);
  Puppet puppet(*preview.asset);
  for (int time = 0; time < 2; ++time) {
    puppet.advance(3s);
    EXPECT_EQ(stateOf(puppet), "Idle");
    puppet.setMode("jump");
    EXPECT_EQ(stateOf(puppet), "Jump");
  }
}

TEST_F(Gestures, SoCanAJumpOfSeveralStates) {
  const Node* const idle = state("idle");
  const Node* const jump = state("jump", false);
  const Node* const landing = state("fire", false);
  cli::connectStates(*session, idle, jump, {"jump"});
  cli::connectStates(*session, jump, landing, {});
  cli::connectStates(*session, landing, idle, {});
  ASSERT_TRUE(built().asset);
  Puppet puppet(*preview.asset);
  puppet.setMode("jump");
  puppet.advance(9s);
  EXPECT_EQ(stateOf(puppet), "Idle");
  puppet.setMode("jump");
  puppet.advance(puppet.asset().duration(puppet.asset().findAnimation("jump")) / 2);
  EXPECT_EQ(stateOf(puppet), "Jump");
}

TEST_F(Gestures, DeletingAStateOrASubMachineLeavesNoReference) {
  const Node* const idle = state("idle");
  const Node* const walk = state("walk");
  const Node* const arms = cli::addSubMachine(*session, built().machine, {});
  const Node* const fire = state("fire", false, arms);
  cli::connectStates(*session, walk, idle, {"idle", true});
  cli::connectStates(*session, walk, fire, {"fire"});
  cli::setValues(*session, walk, {{"extends", "Idle"}});
  cli::removeWithUses(*session, idle);
  cli::removeWithUses(*session, arms);
  EXPECT_TRUE(built().asset) << toString(preview.asset.error());
  EXPECT_THAT(session->files().front()->work, testing::Not(testing::ContainsRegex("Idle|transition|branch")));
}

TEST_F(Gestures, ClicksOnJointsAddSubtreesTakeThemOutAndUndoThemselves) {
  state("idle");
  const Node* const arms = cli::addSubMachine(*session, built().machine, {});
  const auto weightOf = [&](const char* joint) {
    return inspection::bindingOf(*built().asset, MachineId(1))[preview.model.findJoint(joint).index()];
  };
  const auto click = [&](const char* joint) {
    cli::toggleJoint(*session, arms, preview.puppet, joint, weightOf(joint) > 0);
  };
  click("chest");
  click("neck");
  EXPECT_THAT((std::array{weightOf("hips"), weightOf("hand.l"), weightOf("head")}), ElementsAre(0, 1, 0));
  click("neck");
  EXPECT_EQ(weightOf("head"), 1);
  click("chest");
  EXPECT_EQ(weightOf("hips"), 1);
}

TEST_F(Gestures, NamingABlendsParametersLeavesNoneUnused) {
  const Node* const blend = cli::addBlend(*session, built().puppet, "idle");
  cli::enterValue(*session, blend, {"x", "side"});
  cli::enterValue(*session, blend, {"y", "ahead"});
  std::vector<std::string_view> names;
  for (const Node* parameter : built().machine->elementsNamed("parameter"))
    names.push_back(parameter->value("name"));
  EXPECT_THAT(names, ElementsAre("side", "ahead"));
}

TEST_F(Gestures, AnAnimationIsRenamedInEveryPuppetOfItsMachine) {
  state("step");
  const Node* const root = session->workspace()->file().root;
  const Node* const twin = cli::addChild(*session, root, "puppet", {{"name", "twin"}, {"model", "hero.glb"}});
  cli::addChild(*session, twin, "animation", {{"name", "step"}, {"clip", "run"}});
  const Node* const own =
      cli::addChild(*session, built().puppet, "animation", {{"name", "step"}, {"clip", "walk"}});
  cli::enterValue(*session, own, {"name", "stride"});
  EXPECT_THAT(session->files().front()->work, testing::Not(testing::HasSubstr("\"step\"")));
  EXPECT_TRUE(built().asset);
}

TEST_F(Gestures, TheFirstBlendOfAnEmptyMachinePlays) {
  cli::addBlend(*session, built().puppet, "idle");
  ASSERT_TRUE(built().asset);
  EXPECT_TRUE(Puppet(*built().asset).play("idleBlend"));
}

TEST_F(Gestures, TrimmingASegmentDropsTheMarkersOutsideAndCutsItsWindows) {
  state("walk");
  const Node* const walk = cli::animationNamed(*session, built().puppet, "walk");
  for (const char* time : {"0.1", "0.3", "0.9"})
    cli::addChild(*session, walk, "marker", {{"name", time}, {"time", time}});
  cli::addChild(*session, walk, "window", {{"name", "across"}, {"from", "0.4"}, {"to", "0.8"}});
  cli::addChild(*session, walk, "window", {{"name", "beyond"}, {"from", "0.6"}, {"to", "0.8"}});
  cli::setValues(*session, walk, {{"from", "0.2"}, {"to", "0.5"}});
  cli::trimToSegment(*session, walk);
  std::vector<std::string_view> left;
  for (const Node* element : session->current(walk)->elements()) left.push_back(element->value("name"));
  EXPECT_THAT(left, ElementsAre("0.3", "across"));
  EXPECT_EQ(session->current(walk)->child("window", "across")->value("to"), "0.5");
}

TEST_F(Gestures, ThePreviewTurnsToWhatIsSelected) {
  cli::setValues(*session, built().puppet, {{"machine", "body"}});
  const Node* const root = session->workspace()->file().root;
  const Node* const door = cli::addChild(*session, root, "machine", {{"name", "door"}});
  const auto shownFor = [&](const Node* element) {
    preview.turnTo(*session->current(element), *session->workspace());
    return detail::concat(built().puppet->value("name"), " ", built().machine->value("name"));
  };
  EXPECT_EQ(shownFor(door), "hero door") << "it has no puppet";
  cli::addChild(*session, root, "puppet", {{"name", "oak"}, {"machine", "door"}});
  EXPECT_EQ(shownFor(door), "oak door");
  EXPECT_EQ(shownFor(session->current(root)->child("puppet", "hero")), "hero body");
}

TEST_F(Gestures, ANearerTransitionHidesAnInheritedOne) {
  const Node* const base = state("");
  const Node* const idle = state("idle");
  const Node* const walk = state("walk");
  cli::setValues(*session, idle, {{"extends", "State"}});
  cli::connectStates(*session, base, idle, {"a"});
  cli::connectStates(*session, base, idle, {"b"});
  cli::connectStates(*session, idle, walk, {"b"});
  cli::connectStates(*session, walk, idle, {"c", true});
  std::vector<std::string> found;
  for (const Node* transition : cli::inheritedTransitions(*session->current(idle)))
    found.push_back(detail::concat(transition->value("mode"), " of ", transition->parent->value("name")));
  EXPECT_THAT(found, ElementsAre("a of State", "c of body"));
}

TEST_F(Gestures, TheCheckGivesFindingsTheirElementsAndModesTheirResponses) {
  const Node* const walk = state("walk");
  const Node* const run = state("run");
  ASSERT_EQ(checked().findings.size(), 1);
  EXPECT_EQ(preview.findings.front().element, session->current(run));
  cli::setValues(*session, cli::connectStates(*session, walk, run, {"run"}), {{"tween", ""}});
  const auto& responses = checked().responses;
  const auto toRun = std::ranges::find(responses, "run", &cli::WorstResponse::mode);
  ASSERT_NE(toRun, responses.end());
  EXPECT_NEAR(toRun->seconds, 1, 1e-6) << "it waits for the whole walk";
  EXPECT_EQ(toRun->state, "Walk");
}

TEST_F(Gestures, TheModelIsBuiltAgainOnlyWhenWhatGoesIntoItChanges) {
  state("walk");
  const Node* const segment =
      cli::addChild(*session, built().puppet, "animation", {{"name", "step"}, {"clip", "walk"}});
  cli::addChild(*session, preview.puppet, "mirror", {{"name", "otherStep"}, {"of", "step"}});
  const Model first = built().model;
  cli::setValues(*session, segment, {{"to", "0.5"}});
  EXPECT_EQ(built().model.joints().data(), first.joints().data());
  EXPECT_EQ(preview.asset->duration(preview.asset->findAnimation("otherStep")), 500ms);
  cli::setValues(*session, segment, {{"clip", "jump"}});
  EXPECT_EQ(built().model.clips().back().length, 1500ms);
}

TEST_F(Gestures, ClipsThatAreKeptGiveWhatAFreshLoadGives) {
  state("walk");
  const Node* const motion = cli::addChild(*session, built().puppet, "rootMotion", {{"joint", "root"}});
  const Node* const travel = cli::addChild(*session, motion, "travel", {{"clip", "walk"}, {"z", "1"}});
  const Node* const socket =
      cli::addChild(*session, built().puppet, "socket", {{"name", "grip"}, {"joint", "hand.l"}});
  built();
  cli::setValues(*session, travel, {{"z", "2"}});
  cli::setValues(*session, socket, {{"x", "0.1"}});
  Puppet kept(*built().asset);
  Puppet fresh(*loadPuppetFromMemory(session->files().front()->work, session->path()));
  kept.advance(400ms);
  fresh.advance(400ms);
  EXPECT_NEAR(kept.rootMotion().translation.z, 2 * 0.4, 1e-4);
  const JointId grip = preview.model.findJoint("grip");
  EXPECT_LT(glm::distance(kept.poseJoint(grip).value_or(glm::mat4(0))[3],
                          fresh.poseJoint(grip).value_or(glm::mat4(1))[3]),
            0.002);
}

TEST(Arrangement, KeepsChosenPlacesAndMovesNoBoxForANewOne) {
  spec::Machine machine{
      .name = "m",
      .start = "A",
      .states = {{.name = "A", .transitions = {{.to = "B"}}}, {.name = "B"}, {.name = "C"}}};
  cli::Arrangement arrangement;
  const glm::vec2 placeOfB = arrangement.arrange(cli::drawDiagram(machine), {}).nodes[1].center;

  // C is put where the layout has B, which must give way when the file is next opened.
  const cli::Places chosen{{{"m", "C"}, placeOfB}};
  arrangement = {};
  const cli::Diagram before = arrangement.arrange(cli::drawDiagram(machine), chosen);
  machine.states[0].name = machine.start = "Renamed";
  std::ignore = arrangement.arrange(cli::drawDiagram(machine), chosen);
  machine.states.push_back({.name = "D"});
  const cli::Diagram after = arrangement.arrange(cli::drawDiagram(machine), chosen);
  EXPECT_EQ(after.nodes[2].center, placeOfB);
  for (std::size_t i = 0; i < after.nodes.size(); ++i) {
    EXPECT_TRUE(i == 3 || after.nodes[i].center == before.nodes[i].center) << i;
    for (std::size_t j = 0; j < i; ++j) {
      const glm::vec2 gap = glm::abs(after.nodes[i].center - after.nodes[j].center) -
                            (after.nodes[i].size + after.nodes[j].size) / 2.0f;
      EXPECT_GT(std::max(gap.x, gap.y), 0) << i << " " << j;
    }
  }
}

}  // namespace
}  // namespace qam::test
