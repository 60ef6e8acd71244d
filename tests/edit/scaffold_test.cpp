#include <regex>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <qam/load.hpp>

#include "cli/qam_program.hpp"
#include "scaffold/first_machine.hpp"
#include "scaffold/footsteps.hpp"
#include "scaffold/recognise.hpp"
#include "scaffold/travel.hpp"

namespace qam::test {
namespace {

namespace fs = std::filesystem;
using cli::Foot;
using cli::Footstep;
using testing::AllOf;
using testing::ContainsRegex;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

std::vector<Footstep> stepsOf(const fs::path& file, std::string_view clip) {
  const Model model = *loadModel(file);
  return cli::findFootsteps(model, detail::recogniseFigure(model), model.findClip(clip));
}

auto near(double time) {
  return Field(&Footstep::time, DoubleNear(time, 0.05));
}

TEST(Footsteps, AreWhereTheSamplesWereMadeToLand) {
  for (const char* name : {"samples/ranger.glb", "samples/raptor.glb"}) {
    EXPECT_THAT(stepsOf(buildPath(name), "walk"),
                ElementsAre(AllOf(near(0), Field(&Footstep::foot, Foot::Left)), near(0.5)));
    EXPECT_THAT(stepsOf(buildPath(name), "run"), ElementsAre(near(0), near(0.333)));
    EXPECT_THAT(stepsOf(buildPath(name), "idle"), ElementsAre());
  }
}

TEST(Footsteps, OfTheKnightsWalkAreAtTheSeamAndHalfWay) {
  QAM_SKIP_WITHOUT(sharedPath("models/Knight.glb"));
  EXPECT_THAT(stepsOf(sharedPath("models/Knight.glb"), "Walking_A"), ElementsAre(near(0), near(0.53)));
}

TEST(Footsteps, AlternateInClipsThatTravel) {
  QAM_SKIP_WITHOUT(sharedPath("models/locomotions.fbx"));
  for (const char* clip : {"walk", "jog", "run"}) {
    const std::vector<Footstep> steps = stepsOf(sharedPath("models/locomotions.fbx"), clip);
    ASSERT_EQ(steps.size(), 2) << clip;
    EXPECT_NE(steps[0].foot, steps[1].foot) << clip;
  }
}

TEST(Footsteps, AlternateThroughAMinuteOfJoggingAboutARoom) {
  QAM_SKIP_WITHOUT(sharedPath("models/Jog1.fbx"));
  const Model model = *loadModel(sharedPath("models/Jog1.fbx"));
  const std::vector<Footstep> steps = cli::findFootsteps(model, detail::recogniseFigure(model), ClipId(0));
  // A jogger takes two to three steps a second.
  EXPECT_NEAR(static_cast<double>(steps.size()) / toSeconds(model.clips().front().length), 2.5, 0.5);
  EXPECT_EQ(std::ranges::adjacent_find(steps, {}, &Footstep::foot), steps.end());
}

/// Gives the text that `qam new` wrote.
std::string expectWorkingCharacter(const fs::path& model) {
  const ScratchFolder folder;
  const std::string file = folder / "new.qam";
  EXPECT_EQ(runQam({"new", file, "--model", model}).status, 0);
  const Finished checked = runQam({"check", "--strict", file});
  EXPECT_EQ(checked.status, 0) << checked.err;
  EXPECT_EQ(runQam({"fmt", "--check", file}).status, 0);
  for (const std::string mode : {"walk", "run"}) {
    const std::string trace =
        runQam({"run", file, "--json", "--seconds", "4", "--at", "0:mode=" + mode, "--at", "1:mode=attack"})
            .out;
    EXPECT_THAT(
        trace, AllOf(ContainsRegex("left.*right.*\"branch\"|right.*\"branch\".*left|left.*\"branch\".*right"),
                     ContainsRegex("\"merge\".*footstep")));
  }
  EXPECT_EQ(runQam({"new", file, "--model", model}).status, 1);
  EXPECT_EQ(runQam({"new", file, "--model", model, "--force"}).status, 0);
  return readText(file);
}

TEST(New, TheSamplesWalkRunAndAttack) {
  expectWorkingCharacter(buildPath("samples/ranger.glb"));
  expectWorkingCharacter(buildPath("samples/raptor.glb"));
}

TEST(New, TheKnightGetsItsPlainestClipsAndOnePropInEachHand) {
  QAM_SKIP_WITHOUT(sharedPath("models/Knight.glb"));
  const std::string text = expectWorkingCharacter(sharedPath("models/Knight.glb"));
  for (const std::string clip :
       {"Idle", "Walking_A", "Running_A", "Jump_Full_Short", "1H_Melee_Attack_Chop", "Hit_A", "Death_A"})
    EXPECT_THAT(text, HasSubstr("clip=\"" + clip + '"'));
  EXPECT_THAT(text, AllOf(HasSubstr("<hide node=\"2H_Sword\"/>"), HasSubstr("model=\"../")));
}

TEST(New, GivesRootMotionOnlyToClipsThatTravel) {
  const ScratchFolder folder;
  const std::string file = folder / "new.qam";
  runQam({"new", file, "--model", buildPath("samples/ranger.glb")});
  EXPECT_THAT(readText(file), testing::Not(HasSubstr("rootMotion")));

  QAM_SKIP_WITHOUT(sharedPath("models/locomotions.fbx"));
  runQam({"new", file, "--force", "--model", sharedPath("models/locomotions.fbx")});
  EXPECT_THAT(readText(file), HasSubstr("<rootMotion joint=\"Hips\""));
  EXPECT_EQ(runQam({"check", "--strict", file}).err, "");
}

TEST(New, TakesTravelFromTheBodyAndNotFromAProp) {
  spec::Model description{.joints = {{"scene"},
                                     {"ball", JointId(0)},
                                     {"hips", JointId(0)},
                                     {"spine", JointId(2)},
                                     {"head", JointId(3), {{0, 1, 0}}}}};
  for (const JointId joint : {JointId(1), JointId(2)}) {
    const spec::Channel forwards{.joint = joint, .times = {0, 1}, .values = {{0, 0, 0, 0}, {0, 0, 1, 0}}};
    description.clips.push_back({description.joints[joint.index()].name, 1, {forwards}});
  }
  const Model model = *buildModel(std::move(description));
  EXPECT_EQ(cli::findTravellingJoint(model, model.findClip("ball")), JointId());
  EXPECT_EQ(cli::findTravellingJoint(model, model.findClip("hips")), JointId(2));
}

std::vector<cli::OfferedClip> offersOf(const std::vector<std::string>& names) {
  std::vector<cli::OfferedClip> clips;
  clips.reserve(names.size());
  for (const std::string& name : names) clips.push_back({name, name});
  return clips;
}

TEST(New, IgnoresPrefixes) {
  EXPECT_THAT(cli::recogniseClips(offersOf({"Run|WalkBack", "Run|Walk", "Armature|Die|BaseLayer"})),
              ElementsAre(std::pair(cli::Role::Walk, ClipId(1)), std::pair(cli::Role::Death, ClipId(2))));
}

TEST(New, PrefersAClipWithNoNumber) {
  EXPECT_THAT(cli::recogniseClips(offersOf({"Jump2", "Jump (1)", "Jump", "Jump_B"})),
              ElementsAre(std::pair(cli::Role::Jump, ClipId(2))));
}

/// The ranger's clip as the only one of a file, under the name that Mixamo gives them all.
void writeDownload(const ScratchFolder& folder, const fs::path& name, const std::string& clip) {
  const std::string whole = readText(buildPath("samples/ranger.glb"));
  std::uint32_t length = 0;
  std::memcpy(&length, &whole[12], sizeof length);
  nlohmann::json json = nlohmann::json::parse(whole.substr(20, length));
  nlohmann::json kept;
  for (const nlohmann::json& animation : json["animations"]) {
    if (animation["name"] == clip) kept = animation;
  }
  kept["name"] = "mixamo.com";
  json["animations"] = clip == "idle" ? nlohmann::json::array() : nlohmann::json::array({kept});
  for (nlohmann::json& node : json["nodes"]) {
    if (clip != "idle") node.erase("mesh");
  }
  std::string text = json.dump();
  text.resize(length, ' ');
  folder.write(name, whole.substr(0, 20) + text + whole.substr(20 + length));
}

TEST(New, TakesAFolderOfDownloadsAndNamesEachClipAfterItsFile) {
  const ScratchFolder folder;
  fs::create_directories(folder / "in/more");
  writeDownload(folder, "in/Hero.glb", "idle");
  writeDownload(folder, "in/Walking.glb", "walk");
  writeDownload(folder, "in/more/hero@Fast Run.glb", "run");
  writeDownload(folder, "in/Dance & <Bow>.glb", "run");
  folder.write("in/broken.fbx", "Objects: {");
  folder.write("in/._Walking.glb", "");
  const std::string file = folder / "hero.qam";
  EXPECT_THAT(runQam({"new", file, "--model", folder / "in/Hero.glb"}).err, HasSubstr("--clips"));
  EXPECT_EQ(
      runQam({"new", file, "--model", folder / "in/Hero.glb", "--clips", folder / "in/broken.fbx"}).status,
      1);

  const Finished made = runQam({"new", file, "--model", folder / "in/Hero.glb", "--clips", folder / "in"});
  EXPECT_THAT(made.err, AllOf(ContainsRegex("broken.fbx:1: warning: .*cut short.*left out"),
                              testing::Not(HasSubstr("._"))));
  EXPECT_THAT(readText(file), AllOf(HasSubstr(R"(source="in/more/hero@Fast Run.glb")"),
                                    HasSubstr(R"(name="Dance &amp; &lt;Bow&gt;")")));
  EXPECT_EQ(runQam({"check", "--strict", file}).err, "");
  // The walk has two steps a second, and the run three.
  for (const auto& [mode, steps] : {std::pair("walk", 8), {"run", 12}}) {
    const std::string trace =
        runQam({"run", file, "--json", "--seconds", "4.1", "--at", std::string("0:mode=") + mode}).out;
    const std::regex step("footstep");
    EXPECT_EQ(std::distance(std::sregex_iterator(trace.begin(), trace.end(), step), std::sregex_iterator()),
              steps)
        << mode;
  }
}

TEST(New, LegsThatCannotBendTakeTurns) {
  QAM_SKIP_WITHOUT(sharedPath("imports/other/kenney_character.glb"));
  const Model model = *loadModel(sharedPath("imports/other/kenney_character.glb"));
  const ClipId walk = model.findClip("walk");
  const std::vector<Footstep> steps = cli::findStrides(model, detail::recogniseFigure(model), walk);
  ASSERT_EQ(steps.size(), 2);
  EXPECT_NEAR(steps[1].time - steps[0].time, toSeconds(model.clips()[walk.index()].length) / 2, 0.03);
}

TEST(New, RootMotionTakesFeetThatHangFromTheRootAlong) {
  QAM_SKIP_WITHOUT(sharedPath("imports/rigs"));
  const ScratchFolder folder;
  runQam({"new", folder / "a.qam", "--model", sharedPath("imports/rigs/quaternius_platformer.glb"), "--clips",
          sharedPath("models/locomotions.fbx")});
  const Model model = loadPuppet(folder / "a.qam")->model();
  EXPECT_TRUE(model.clips()[model.findClip("locomotions.fbx:walk").index()].cycle);
}

TEST(New, GivesUnrecognisedClipsAModeEachWhateverTheirNames) {
  const ScratchFolder folder;
  const std::string odd = "\"é\" & <b> -- {}";
  detail::Report report;
  const std::vector<std::string> names{odd, "default", "AnyClip"};
  spec::Model description{.joints = {{"box"}}};
  for (const std::string& name : names) description.clips.push_back({name, 1});
  const Model model = *buildModel(description);
  const cli::FirstPuppet puppet{"odd.qam", odd + ".glb", model, detail::recogniseFigure(model),
                                offersOf(names)};
  const fs::path file = folder.write("odd.qam", cli::writeFirstMachine(puppet, report));
  ASSERT_EQ(runQam({"remove", file, "puppet"}).status, 0);
  EXPECT_EQ(runQam({"check", file}).status, 0);
  EXPECT_EQ(runQam({"list", file, "mode"}).out,
            "machine:body/mode:" + odd + "\nmachine:body/mode:default2\nmachine:body/mode:AnyClip2\n");
}

}  // namespace
}  // namespace qam::test
