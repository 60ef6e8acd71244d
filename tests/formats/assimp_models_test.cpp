#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

Model load(const char* name) {
  return unwrap(loadModel(sourcePath("tests/formats/models") / name));
}

TEST(Collada, ComesInMetresWithYUpAndItsAuthorsNames) {
  const Model model = load("lift.dae");
  EXPECT_EQ(model.clips()[0].length, std::chrono::seconds(2));
  EXPECT_THAT(placeOf(model, poseAt(model, 1), "lift"), isNear({0, 2, 0.5f}));
}

TEST(Bvh, InCentimetresComesInMetresAndHasNoMesh) {
  const Model model = load("kick.bvh");
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "Knee"), isNear({0, 0.9f, 0.65f}));
  EXPECT_TRUE(model.meshes().empty());
}

Result<Model> loadKickWith(std::string_view part, std::string_view other) {
  std::string text = readText(sourcePath("tests/formats/models/kick.bvh"));
  const ScratchFolder folder;
  return loadModel(folder.write("kick.bvh", text.replace(text.find(part), part.size(), other)));
}

TEST(Bvh, KeepsTheSpacesInAName) {
  for (const char* joint : {"Bip01 L  Calf\n  {", "Bip01 L  Calf \r\n{", "Bip01 L  Calf {"}) {
    const Model model = unwrap(loadKickWith("Knee\n  {", joint));
    EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "Bip01 L  Calf"), isNear({0, 0.9f, 0.65f}));
  }
}

TEST(Bvh, WarnsOfAHeaderThatDoesNotFitItsRows) {
  const auto warns = [](int line, const char* words) {
    return testing::Contains(testing::AllOf(testing::Field(&Diagnostic::line, line),
                                            testing::Field(&Diagnostic::cause, testing::HasSubstr(words))));
  };
  EXPECT_THAT(loadKickWith("Frames: 2", "Frames: 1").diagnostics(), warns(17, "has 2 rows"));
  EXPECT_THAT(loadKickWith("Time: 0.5", "Time: 0.0").diagnostics(), warns(18, "time of a frame is 0"));
  EXPECT_THAT(loadKickWith("Frames: 2", "Frames: 3").error().cause, testing::HasSubstr("cut short"));
  EXPECT_EQ(loadKickWith("Hips", "Hips").diagnostics().size(), 1);  // It is that of the unit.
}

TEST(AssimpTestModels, EachLoadsAndPosesOrIsRefusedWithAReason) {
  const std::filesystem::path folder = "/usr/share/assimp/models";
  QAM_SKIP_WITHOUT(folder);
  int animated = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    const std::string path = entry.path().string();
    if (!entry.is_regular_file() || path.find("invalid") != std::string::npos ||
        path.find("fuzzer") != std::string::npos)
      continue;
    const Result<Model> model = loadModel(path);
    if (!model) {
      EXPECT_GT(model.error().cause.size(), 20) << path;
      continue;
    }
    animated += model->clips().empty() ? 0 : 1;
    Pose pose(*model);
    for (std::size_t clip = 0; clip < model->clips().size(); ++clip) {
      model->pose(ClipId(clip), model->clips()[clip].length / 3, pose);
      EXPECT_TRUE(std::ranges::all_of(pose.joints, [](const glm::mat4& m) {
        return std::isfinite(glm::determinant(m) + m[3].x);
      })) << path;
    }
  }
  EXPECT_GE(animated, 50);
}

}  // namespace
}  // namespace qam::test
