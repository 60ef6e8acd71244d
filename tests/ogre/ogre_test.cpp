// The OGRE sample in a real window, against the command line.

#include <regex>
#include <sstream>

#include <gmock/gmock.h>
#include <stb_image.h>
#include <nlohmann/json.hpp>

#include "cli/qam_program.hpp"

namespace qam::test {
namespace {

using nlohmann::json;

/// The part of a picture that is green, as the ranger is and nothing else.
double greenIn(const std::string& file) {
  int width = 0;
  int height = 0;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(stbi_load(file.c_str(), &width, &height, nullptr, 3),
                                                         stbi_image_free);
  int green = 0;
  for (int i = 0; pixels && i < width * height; ++i) {
    const stbi_uc* const rgb = &pixels.get()[std::ptrdiff_t{3} * i];
    green += rgb[1] > rgb[0] + 20 ? 1 : 0;
  }
  return static_cast<double>(green) / std::max(width * height, 1);
}

TEST(OgreSample, HasTheBonesOfQamPoseWhereTheRootMotionLeadsAndHearsEachStep) {
  const ScratchFolder folder;
  // A locked foot goes on from the frame before, which `qam pose` does not have.
  const std::string file = folder.write(
      "walk.qam",
      std::regex_replace(readText(buildPath("samples/recipe-footsteps.qam")), std::regex("<ik .*"), ""));
  std::filesystem::copy(buildPath("samples/ranger.glb"), folder / "ranger.glb");
  const Finished run = runProgram({"xvfb-run", "-a", buildPath("bin/ogre"), file, folder / "walk.png"});
  ASSERT_EQ(run.status, 0) << run.err;
  const json expected = json::parse(runQam({"pose", file, "--time", "2.25"}).out)["joints"];
  constexpr double kWalked = 2.25 * 1.25;  // The file gives the walk 1.25 m a second.

  std::vector<std::pair<double, std::string>> steps;
  std::size_t bones = 0;
  std::istringstream lines(run.out);
  for (std::string kind, name; lines >> kind;) {
    std::array<double, 3> at{};
    if (kind == "footstep" && lines >> at[0] >> name) steps.emplace_back(at[0], name);
    if (kind != "bone" || !(lines >> at[0] >> at[1] >> at[2] >> name)) continue;
    const json& matrix = expected.at(name);
    EXPECT_THAT(at, testing::Pointwise(
                        testing::DoubleNear(0.001),
                        std::array<double, 3>{matrix[12], matrix[13], matrix[14].get<double>() + kWalked}))
        << name;
    ++bones;
  }
  EXPECT_EQ(bones, expected.size());
  using testing::Pair;
  EXPECT_THAT(steps, testing::ElementsAre(Pair(0, "left"), Pair(0.5, "right"), Pair(1, "left"),
                                          Pair(1.5, "right"), Pair(2, "left")));
  EXPECT_GT(greenIn(folder / "walk.png"), 0.005);
}

}  // namespace
}  // namespace qam::test
