#include <regex>

#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using testing::UnorderedElementsAre;

Model load(const char* name) {
  return unwrap(loadModel(sourcePath("tests/formats/models") / name));
}

TEST(Fbx, ShowsNoHelperNodes) {
  const Model model = load("pivots.fbx");
  std::vector<std::string> names;
  for (const Joint& joint : model.joints()) names.push_back(joint.name);
  EXPECT_THAT(names, UnorderedElementsAre("RootNode", "door", "handle", "arm", "hand"));
}

TEST(Fbx, TurnsAboutItsPivotInMetresWithYUp) {
  const Model model = load("pivots.fbx");
  EXPECT_THAT(placeOf(model, poseAt(model, 0), "handle"), isNear({0, 1, 0}));
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "handle"), isNear({1 - 0.7071f, 1, 0.7071f}, 0.002f));
  EXPECT_THAT(placeOf(model, poseAt(model, 1), "handle"), isNear({1, 1, 1}));
}

TEST(Fbx, AnimatedNodeKeepsItsPreAndPostRotation) {
  const Model model = load("pivots.fbx");
  EXPECT_THAT(placeOf(model, Pose(model), "hand"), isNear({0, 2, -1}));
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "hand"), isNear({0, 2, -1}));
}

TEST(Fbx, GeometricOffsetAndBlendShapeMoveTheMesh) {
  const Model model = load("pivots.fbx");
  EXPECT_THAT(verticesOf(model, Pose(model)),
              UnorderedElementsAre(isNear({0, 0.5f, 0}), isNear({1, 0.5f, 0}), isNear({0, 1.5f, 0})));
  EXPECT_THAT(verticesOf(model, poseAt(model, 1)), testing::Contains(isNear({1, 2, 1})));
}

// Assimp 5.4 and later turn the root of a file that has a mesh, and not that of a file of clips alone.
TEST(Fbx, WithZUpStandsAlikeWithAndWithoutAMesh) {
  const std::string whole = readText(sourcePath("tests/formats/models/pivots.fbx"));
  const std::string bare = std::regex_replace(whole, std::regex(R"(\tC: "OO",10,\d+\n)"), "");
  const ScratchFolder folder;
  const Model model = unwrap(loadModel(folder.write("bare.fbx", bare)));
  ASSERT_TRUE(model.meshes().empty());
  EXPECT_THAT(placeOf(model, Pose(model), "hand"), isNear({0, 2, -1}));
  EXPECT_THAT(placeOf(model, poseAt(model, 1), "handle"), isNear({1, 1, 1}));
}

TEST(Fbx, SkinFollowsItsBoneFromWhereTheMeshWasBound) {
  const Model model = load("skinned.fbx");
  EXPECT_THAT(verticesOf(model, Pose(model)),
              UnorderedElementsAre(isNear({2, 2, 0}), isNear({3, 2, 0}), isNear({2, 3, 0})));
}

TEST(Fbx, MorphsHaveTheNamesAndOrderOfTheirChannels) {
  const Model model = load("skinned.fbx");
  const std::array<std::string, 3> names{"slack", "full", "torn"};
  ASSERT_EQ(model.morphs().size(), names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    EXPECT_EQ(model.morphs()[i].name, names[i]);
    Pose pose(model);
    pose.morphs[i] = 1;
    EXPECT_THAT(verticesOf(model, pose), testing::Contains(isNear({2, 2, static_cast<float>(i + 1)})));
  }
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
