#include <map>
#include <sstream>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <qam/qam.hpp>

#include "cli/qam_program.hpp"
#include "support/machines.hpp"
#include "support/unwrap.hpp"

namespace qam::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::vector<json> jsonLines(const std::string& text) {
  std::vector<json> lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) lines.push_back(json::parse(line));
  return lines;
}

/// The order of a trace is fixed only within each machine.
std::map<std::string, std::vector<json>> byMachine(const std::vector<json>& lines) {
  std::map<std::string, std::vector<json>> grouped;
  for (json line : lines) {
    if (!line.contains("kind")) continue;
    line["t"] = std::lround(line["t"].get<double>() * 1e6);
    line.erase("reason");
    grouped[line.value("machine", "")].push_back(line);
  }
  return grouped;
}

TEST(Run, GivesEveryConformanceTraceAtAnyFrameRate) {
  int cases = 0;
  for (const auto& entry : std::filesystem::directory_iterator(sourcePath("tests/conformance"))) {
    if (entry.path().extension() != ".qam") continue;
    ++cases;
    const std::vector<json> expected =
        jsonLines(readText(std::filesystem::path(entry).replace_extension(".jsonl")));
    for (const char* fps : {"1", "60", "997"}) {
      auto arguments = expected.front()["args"].get<std::vector<std::string>>();
      arguments.insert(arguments.begin(), {"run", entry.path(), "--json", "--fps", fps});
      EXPECT_EQ(byMachine(jsonLines(runQam(arguments).out)), byMachine(expected)) << entry << " at " << fps;
    }
  }
  EXPECT_GE(cases, 16);
}

TEST(Run, KeepsAUsersTextAsText) {
  const ScratchFolder folder;
  const auto file = folder.write("a.qam", qamText(R"(<machine name="m" start="A"><state name="A">
    <event name="{}" data="&quot;\&#10;%s"/></state></machine>)"));
  const std::vector<json> lines =
      jsonLines(runQam({"run", file, "--seconds", "0", "--json", "--at", "0:mode=\xFF"}).out);
  ASSERT_EQ(lines.size(), 3);
  EXPECT_EQ(lines[1]["data"], "\"\\\n%s");
  EXPECT_EQ(lines[2]["result"], "ignored");
}

TEST(Run, TimelineGivesTheReasonForARefusal) {
  const Finished run = runQam({"run", sourcePath("tests/conformance/branch-failure-and-merge.qam"),
                               "--seconds", "1", "--at", "0.4:mode=jump", "--at", "0.1:mode=fire"});
  EXPECT_THAT(run.out, HasSubstr(R"(0.400        request  "jump" is refused while "arms" is active)"));
}

TEST(Commands, ExitWithTwoOnBadUsage) {
  const std::string file = sourcePath("tests/conformance/no-start-state.qam");
  const std::vector<std::vector<std::string>> cases{
      {},
      {"frobnicate"},
      {"check"},
      {"run", file},
      {"run", file, "--seconds", "-1"},
      {"run", file, "--seconds", "nan"},
      {"run", file, "--seconds", "1", "--fps", "0"},
      {"run", file, "--seconds", "1", "--seed", "-1"},
      {"run", file, "--seconds", "1", "--at", "mode=run"},
      {"run", file, "--seconds", "1", "--at", "0,5:mode=run"},
      {"run", file, "--seconds", "1", "--at", "0:speed=-1"},
      {"run", file, "--seconds", "1", "--at", "0:state=Wlak1"},
      {"run", file, "--seconds", "1", "--at", "0:mood=run"},
      {"run", file, "--seconds", "1", "--at", "0:frame=1.5"},
      {"run", file, "--seconds", "1", "--variant", "1"},
      {"pose", file, "--clip", "0", "--at", "0:mode=run"},
      {"pose", buildPath("samples/ranger.glb"), "--puppet", "ranger"},
      {"new", file, "--model", file}};
  for (const auto& arguments : cases) {
    const Finished run = runQam(arguments);
    EXPECT_EQ(run.status, 2) << testing::PrintToString(arguments);
    EXPECT_THAT(run.err, HasSubstr("error: "));
    EXPECT_EQ(run.out, "");
  }
}

TEST(Commands, SayWhenAModelStandsInPlaceOfAPuppet) {
  const Finished run = runQam({"check", buildPath("samples/ranger.glb")});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("ranger.glb: error: this is a model"));
}

TEST(Check, ReportsOnEveryFileAndExitsWithOne) {
  const ScratchFolder folder;
  const std::string good = sourcePath("tests/conformance/no-start-state.qam");
  const Finished run =
      runQam({"check", folder.write("a.qam", "<qam version='1'>\n<x/></qam>"), folder / "b.qam", good});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, testing::ContainsRegex("a.qam:2: error: .*b.qam: error: "));
  EXPECT_EQ(runQam({"check", good}).status, 0);
}

TEST(Pose, OfAPuppetMatchesThatOfItsClip) {
  const json puppet = json::parse(runQam({"pose", buildPath("samples/ranger.qam"), "--time", "0.4"}).out);
  const json clip =
      json::parse(runQam({"pose", buildPath("samples/ranger.glb"), "--clip", "idle", "--time", "0.4"}).out);
  for (std::size_t i = 0; i < 16; ++i) {
    EXPECT_NEAR(puppet["joints"]["hand.r"][i].get<double>(), clip["joints"]["hand.r"][i].get<double>(), 1e-3);
  }
  EXPECT_NEAR(puppet["bounds"]["min"][1].get<double>(), 0, 0.02);
  EXPECT_NEAR(puppet["bounds"]["max"][1].get<double>(), 1.8, 0.2);
  EXPECT_THAT(runQam({"pose", buildPath("samples/ranger.glb"), "--clip", "wlak"}).err,
              HasSubstr(R"(did you mean "walk"?)"));
}

TEST(Pose, OfAClipIsOnTheModelThatTheOptionsChoose) {
  const std::string raptor = buildPath("samples/raptor.glb");
  EXPECT_EQ(runQam({"pose", buildPath("samples/ranger.qam"), "--clip", "walk", "--model", raptor}).out,
            runQam({"pose", raptor, "--clip", "walk"}).out);
}

TEST(Pose, WithNoModelIsEmpty) {
  EXPECT_EQ(runQam({"pose", sourcePath("tests/conformance/nested-merge.qam"), "--time", "1"}).out,
            "{\"joints\":{},\"bounds\":null}\n");
}

TEST(Info, DescribesAModelForPeopleAndPrograms) {
  const std::string file = sourcePath("tests/formats/models/pivots.fbx");
  EXPECT_THAT(runQam({"info", file}).out,
              testing::ContainsRegex("Size: 1.000 m wide.*\n    door\n      handle\n.*1.000 s +open"));
  const json info = json::parse(runQam({"info", file, "--json"}).out);
  EXPECT_EQ(info["clips"][0]["length"], 1.0);
  EXPECT_EQ(info["meshes"][0]["triangles"], 1);
  EXPECT_EQ(info["morphs"][0]["node"], "door");
}

TEST(Info, GivesWarningsAsCheckDoes) {
  const std::string file = sourcePath("tests/formats/models/kick.bvh");
  EXPECT_THAT(runQam({"info", file}).err, HasSubstr("kick.bvh: warning: BVH states no unit"));
  EXPECT_EQ(json::parse(runQam({"info", file, "--json"}).out)["diagnostics"][0]["severity"], "warning");
}

TEST(Bake, WritesAFileThatEveryCommandOpens) {
  const ScratchFolder folder;
  const std::string source = buildPath("samples/ranger.qam");
  const std::string baked = folder / "hero.bin";
  ASSERT_EQ(runQam({"bake", source, "-o", baked}).status, 0);
  for (std::vector<std::string> arguments :
       std::vector<std::vector<std::string>>{{"check"},
                                             {"info"},
                                             {"run", "--seconds", "3", "--at", "1:mode=run"},
                                             {"pose", "--time", "1"},
                                             {"pose", "--clip", "run"}}) {
    arguments.push_back(source);
    const Finished expected = runQam(arguments);
    arguments.back() = baked;
    const Finished got = runQam(arguments);
    EXPECT_EQ(got.status, 0) << got.err;
    EXPECT_EQ(got.out, expected.out);
  }
  std::filesystem::resize_file(baked, 5000);
  EXPECT_THAT(runQam({"check", baked}).err, HasSubstr("hero.bin: error: this baked puppet is cut short"));
  EXPECT_EQ(runQam({"bake", source, "-o", folder / "no/such/folder"}).status, 1);
}

TEST(Bake, WithNoMeshesIsLittleMoreThanItsClipsAndPlaysAlike) {
  const ScratchFolder folder;
  const std::string source = buildPath("samples/ranger.qam");
  const std::string baked = folder / "hero.qamb";
  ASSERT_EQ(runQam({"bake", source, "--no-meshes", "-o", baked}).status, 0);
  const PuppetAsset whole = unwrap(loadPuppet(source));
  const PuppetAsset bare = unwrap(loadPuppet(baked));
  EXPECT_TRUE(bare.model().meshes().empty() && bare.model().materials().empty() &&
              bare.model().textures().empty());
  std::size_t clipBytes = 0;
  for (const ClipInfo& clip : bare.model().clips()) clipBytes += clip.bytes;
  EXPECT_LT(std::filesystem::file_size(baked), clipBytes + clipBytes / 4);

  Puppet first(whole);
  first.setMode("run");
  first.advance(0.1);
  Puppet second(bare);
  Snapshot snapshot;
  ASSERT_TRUE(first.save(snapshot) && second.restore(unwrap(decodeSnapshot(bare, encodeSnapshot(snapshot)))));
  Pose expected(whole.model());
  Pose got(bare.model());
  ASSERT_TRUE(first.pose(expected) && second.pose(got));
  EXPECT_EQ(got.palette, expected.palette);
}

TEST(CrowdSample, HearsTheSameEventsOnAnyNumberOfThreads) {
  const Finished run = runProgram({buildPath("bin/crowd"), buildPath("samples/ranger.qam"), "600"});
  EXPECT_THAT(run.out, testing::ContainsRegex("[1-9][0-9]+ events, in the same order"));
}

TEST(FootstepsSample, PrintsFeetAndDust) {
  const Finished run = runProgram({buildPath("bin/footsteps")});
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, testing::ContainsRegex("right foot at .*left  foot at .*dust, size="));
}

TEST(BakedFbx, IsWarnedOfByTheCommandsThatInspectIt) {
  const std::string file = sharedPath("models/locomotions.fbx");
  QAM_SKIP_WITHOUT(file);
  for (const Finished& run :
       {runQam({"info", file}), runQam({"pose", file, "--clip", "run", "--time", "0.36"})}) {
    EXPECT_EQ(run.status, 0);
    EXPECT_THAT(run.err, HasSubstr("warning: clips that are baked go straight between their frames"));
  }
}

TEST(Json, IsPrintedOnFailureToo) {
  const ScratchFolder folder;
  const std::string bad = folder.write("bad.fbx", "Objects: {");
  for (const std::vector<std::string>& command :
       std::vector<std::vector<std::string>>{{"info", bad, "--json"},
                                             {"footsteps", bad, "--clip", "0", "--json"},
                                             {"check", "--json", bad},
                                             {"run", bad, "--seconds", "1", "--json"},
                                             {"info", "--json"}}) {
    const Finished run = runQam(command);
    EXPECT_NE(run.status, 0);
    EXPECT_EQ(nlohmann::json::parse(run.out).at("diagnostics").at(0).at("severity"), "error") << command[0];
  }
}

TEST(Xml, AProcessingInstructionMayStandAnywhere) {
  EXPECT_EQ(runQam({"check", sourcePath("tests/formats/models/pi_after_comment.qam")}).status, 0);
  const ScratchFolder folder;
  const std::string file = folder.write("a.qam", R"(<!-- <?open --><qam version="1"><?tool a="<b>"
    ?><machine name="m" start="A"><state name="A"><event name="e" data="<?kept?>"/></state></machine></qam>)");
  EXPECT_THAT(runQam({"show", file}).out, testing::HasSubstr("<?kept?>"));
  EXPECT_EQ(runQam({"fmt", file}).status, 0);
  EXPECT_THAT(readText(file), testing::HasSubstr("<?tool a="));
}

}  // namespace
}  // namespace qam::test
