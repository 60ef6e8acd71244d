#include "real_window.hpp"

namespace qam::test {
namespace {

TEST_F(RealWindow, AKeyPressChangesTheMode) {
  const Background viewer = startViewer(buildPath("samples/ranger.qam"));
  ASSERT_TRUE(viewer.reaches(titleMatches(R"(\(idle\) - qamview)")));
  EXPECT_TRUE(viewer.reaches([&] { return screen().share(isWarm) > 0.002; }));
  press("2");
  EXPECT_TRUE(viewer.reaches(titleMatches(R"(\(walk\) - qamview)")));
}

TEST_F(RealWindow, WithNoFileItOpensTheRanger) {
  const Background viewer(onDisplay({buildPath("bin/qamview"), "--size", "200x150"}));
  EXPECT_TRUE(viewer.reaches(titleMatches("ranger: ")));
}

TEST_F(RealWindow, WithNoFileAndNoSamplesItOpensEmpty) {
  const Background viewer(onDisplay({installViewer(folder / "root"), "--size", "800x600"}));
  const auto isText = [](const glm::u8vec3& pixel) { return pixel.r > 160; };
  ASSERT_TRUE(viewer.reaches([&] { return screen().share(isText) > 0.0005; }));
  EXPECT_TRUE(titleMatches("^qamview$")());
}

TEST_F(RealWindow, ASpriteIsDrawnAndTakesKeys) {
  const Background viewer = startViewer(buildPath("samples/slime.qam"));
  ASSERT_TRUE(viewer.reaches([&] { return screen().share(isSlimeMint) > 0.01; }));
  press("2");
  EXPECT_TRUE(viewer.reaches(titleMatches(R"(\(hop\) - qamview)")));
}

TEST_F(RealWindow, ModesPastTheTenthHaveLetters) {
  std::string text = R"(<qam version="1"><machine name="dial" start="On">)";
  for (int mode = 1; mode <= 12; ++mode) text += "<mode name=\"m" + std::to_string(mode) + "\"/>";
  text += R"(<state name="On"><transition tween="0"><event name="turned"/></transition></state>
             </machine><puppet name="dial"/></qam>)";
  const Background viewer = startViewer(folder.write("dial.qam", text));
  ASSERT_TRUE(viewer.reaches(titleMatches(R"(dial: On \(m1\))")));
  press("0");
  ASSERT_TRUE(viewer.reaches(titleMatches(R"(\(m10\))")));
  press("b");
  EXPECT_TRUE(viewer.reaches(titleMatches(R"(\(m12\))")));
}

TEST_F(RealWindow, AFailedLoadShowsItsErrors) {
  const Background viewer = startViewer(folder.write("broken.qam", "<qam version=\"1\"><machin/></qam>"));
  EXPECT_TRUE(viewer.reaches([&] { return screen().share(isWarm) > 0.0002; }));
}

TEST_F(RealWindow, ASaveReloadsTheFile) {
  const auto save = [&](const std::string& name) {
    return folder.write("door.qam", R"(<qam version="1"><machine name="door" start="Shut"><state name="Shut"/>
                                       </machine><puppet name=")" +
                                        name + R"("/></qam>)");
  };
  const Background viewer = startViewer(save("door"));
  ASSERT_TRUE(viewer.reaches(titleMatches("door: Shut")));
  save("hatch");
  EXPECT_TRUE(viewer.reaches(titleMatches("hatch: Shut")));
}

TEST_F(RealWindow, EmbedStopsAfterItsFrames) {
  const Finished run = runProgram(onDisplay({buildPath("bin/embed"), "--frames", "3"}));
  EXPECT_EQ(run.status, 0) << run.err;
}

TEST_F(RealWindow, EmbedDrawsACharacterThatMoves) {
  const auto isPaper = [](const glm::u8vec3& pixel) { return pixel.r > 230 && pixel.g > 220; };
  const auto isFigure = [&](const glm::u8vec3& pixel) { return !isPaper(pixel) && pixel != glm::u8vec3(0); };
  const Background embed(onDisplay({buildPath("bin/embed")}));
  Image first;
  ASSERT_TRUE(embed.reaches([&] {
    first = screen();
    return first.share(isPaper) > 0.5 && first.share(isFigure) > 0.02;
  }));
  EXPECT_TRUE(
      embed.reaches([&] { return std::abs(screen().share(isFigure) - first.share(isFigure)) > 0.002; }));
}

TEST_F(RealWindow, ThePlaygroundWritesItsScreenshotOrExitsWith1) {
  const auto shootTo = [&](const std::string& file) {
    return runProgram(onDisplay({buildPath("bin/playground"), "--screenshot", file}));
  };
  EXPECT_EQ(shootTo(folder / "hills.png").status, 0);
  EXPECT_TRUE(readText(folder / "hills.png").starts_with("\x89PNG"));
  EXPECT_EQ(shootTo("/dev/full").status, 1);
}

}  // namespace
}  // namespace qam::test
