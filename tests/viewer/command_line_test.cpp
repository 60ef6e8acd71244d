#include <gmock/gmock.h>

#include "qamview.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;

TEST(CommandLine, BadUsageExitsWith2) {
  const std::string ranger = buildPath("samples/ranger.qam");
  const std::string model = buildPath("samples/ranger.glb");
  for (const Words& words : std::vector<Words>{{"--frobnicate"},
                                               {""},
                                               {"--sample", "slime", ranger},
                                               {"--screenshot", ""},
                                               {"--tolerance", "0"},
                                               {model, "--graph"},
                                               {model, "--clip", "150"},
                                               {ranger, "--size", "800"},
                                               {ranger, "--size", "0x600"},
                                               {ranger, "--size", "99999x600"},
                                               {ranger, "--time", "-1"},
                                               {ranger, "--time", "nan"},
                                               {ranger, "--time", "0,5"},
                                               {ranger, "--seed", "-3"},
                                               {ranger, "--crowd", "0"},
                                               {ranger, "--crowd", "4", "--graph"},
                                               {ranger, "--clip", "walk"},
                                               {model, "--clip", "wlak"},
                                               {model, "--crowd", "4"},
                                               {ranger, "--fps", "10"},
                                               {ranger, "--record", "a.gif", "--fps", "0"},
                                               {ranger, "--record", "a.gif", "--seconds", "0"},
                                               {ranger, "--at", "soon"}}) {
    const Finished run = qamview(words);
    EXPECT_EQ(run.status, 2) << words.back();
    EXPECT_THAT(run.err, HasSubstr("error: "));
  }
}

TEST(CommandLine, WithNoDisplayItPointsToScreenshots) {
  const Finished run = qamview({buildPath("samples/ranger.qam")});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, AllOf(HasSubstr("no display"), HasSubstr("--screenshot")));
}

TEST(CommandLine, HelpHasExamplesAndVersionHasTheName) {
  const Finished help = qamview({"--help"});
  EXPECT_EQ(help.status, 0);
  EXPECT_THAT(help.out, HasSubstr("Examples:"));
  EXPECT_THAT(qamview({"--version"}).out, testing::MatchesRegex("qamview [0-9.]+\n"));
}

TEST(CommandLine, AnUnknownSampleIsBadUsageThatListsThem) {
  const Finished run = qamview({"--sample", "knight"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("ranger, raptor, slime or playground"));
}

TEST(CommandLine, AnOutputDoesNotReplaceAFileOfAnotherType) {
  const ScratchFolder folder;
  const std::string file = folder.write("hero.qam", "a day's work");
  for (const char* option : {"--screenshot", "--record"}) {
    EXPECT_EQ(qamview({option, file}).status, 2) << option;
    EXPECT_EQ(readText(file), "a day's work");
  }
}

/// The viewer alone, in an installed layout.
class Installed : public testing::Test {
 protected:
  void installSamples() const {
    std::filesystem::create_directories(samples);
    std::filesystem::copy(buildPath("samples"), samples);
  }

  ScratchFolder folder;
  std::filesystem::path program = installViewer(folder / "root");
  std::filesystem::path samples = folder / "root" / QAM_INSTALL_DATADIR / "qam/samples";
  std::string picture = folder / "picture.png";
};

TEST_F(Installed, FindsItsSamplesAfterAMoveAndThroughALinkOnThePath) {
  installSamples();
  std::filesystem::rename(folder / "root", folder / "moved here");
  const std::filesystem::path links = folder / "home/links";
  std::filesystem::create_directories(links);
  std::filesystem::create_symlink(folder / "moved here" / QAM_INSTALL_BINDIR / "qamview", links / "view");

  const Finished run =
      runWithNoDisplay({"PATH=" + links.string(), "view", "--size", "64x64", "--screenshot", picture});
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_TRUE(std::filesystem::exists(picture));
}

TEST_F(Installed, SaysWhereItLookedForSamplesThatAreMissing) {
  for (const Words& command :
       {Words{program, "--screenshot", picture}, Words{program, "--record", folder / "a.gif"},
        Words{program, "--sample", "ranger"}}) {
    const Finished run = runWithNoDisplay(command);
    EXPECT_EQ(run.status, 1) << command[1];
    EXPECT_THAT(run.err,
                AllOf(HasSubstr("ranger.qam"), HasSubstr(std::filesystem::weakly_canonical(samples))));
  }
}

}  // namespace
}  // namespace qam::test
