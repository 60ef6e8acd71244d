#include <sstream>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "cli/qam_program.hpp"

namespace qam::test {
namespace {

/// The ranger goes 1.25 m in each walk of 1 s. Until its parameter has settled, at 0.2 s, it is slower.
Finished runOnWalker(const std::string& command, std::vector<std::string> options) {
  options.insert(options.begin(), {command, sourcePath("tests/motion/everything.qam"), "--model",
                                   buildPath("samples/ranger.glb"), "--at", "0:param.forward=1.25"});
  return runQam(options);
}

std::vector<nlohmann::json> linesOf(const Finished& run) {
  std::vector<nlohmann::json> lines;
  std::istringstream in(run.out);
  for (std::string line; std::getline(in, line);) lines.push_back(nlohmann::json::parse(line));
  return lines;
}

TEST(Track, SumsRootMotionAtEachStepAsRunDoesAtItsEnd) {
  const auto lines = linesOf(runOnWalker("track", {"--seconds", "2", "--fps", "4"}));
  ASSERT_EQ(lines.size(), 9);
  const auto travelled = [&](std::size_t line) { return lines[line]["root"]["position"][2].get<double>(); };
  EXPECT_EQ(travelled(0), 0);
  for (std::size_t i = 2; i < lines.size(); ++i) {
    EXPECT_EQ(lines[i]["t"], static_cast<double>(i) / 4);
    EXPECT_NEAR(travelled(i) - travelled(i - 1), 1.25 / 4, 1e-4);
  }
  const auto events = linesOf(runOnWalker("run", {"--seconds", "2", "--json"}));
  ASSERT_EQ(events.back()["kind"], "travel");
  EXPECT_NEAR(events.back()["position"][2].get<double>(), travelled(8), 1e-4);
}

TEST(Track, HoldsAnIkTargetFromItsOwnTimeUntilItsWeightIsTakenAway) {
  const std::string target = "0.25:ik.hand=0.3,1.2,0.3";
  const auto plain = linesOf(runOnWalker("track", {"--seconds", "1", "--fps", "4"}));
  const auto lines = linesOf(
      runOnWalker("track", {"--seconds", "1", "--fps", "4", "--at", target, "--at", "1:ik.hand.weight=0"}));
  ASSERT_EQ(lines.size(), 5);
  EXPECT_EQ(lines[0], plain[0]);
  EXPECT_EQ(lines[4], plain[4]);
  for (const std::size_t i : {1U, 2U, 3U}) {
    const auto hand = lines[i]["joints"]["hand.l"].get<std::vector<float>>();
    EXPECT_THAT(std::span(hand).subspan(12, 3),
                testing::Pointwise(testing::FloatNear(1e-3f), std::array{0.3f, 1.2f, 0.3f}));
  }
  EXPECT_EQ(linesOf(runOnWalker("pose", {"--time", "0.5", "--at", target})).at(0)["joints"]["lowerarm.l"],
            lines[2]["joints"]["lowerarm.l"]);
}

TEST(Track, WarnsOfATargetThatNeverGetsAPosition) {
  EXPECT_THAT(runOnWalker("track", {"--seconds", "0", "--at", "0:ik.hand.weight=1"}).err,
              testing::HasSubstr("ik.hand=X,Y,Z"));
}

TEST(Track, RefusesABadIkInputAsBadUsage) {
  for (const char* input : {"0:ik.hnad=0,0,0", "0:ik.hand=1,2", "0:ik.hand=1,2,nan", "0:ik.hand.wieght=1"}) {
    const Finished run = runOnWalker("track", {"--seconds", "1", "--at", input});
    EXPECT_EQ(run.status, 2) << input;
    EXPECT_THAT(run.err, testing::HasSubstr(input));
    EXPECT_EQ(run.out, "");
  }
}

}  // namespace
}  // namespace qam::test
