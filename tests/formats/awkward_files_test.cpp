// Small files that each do one thing as some exporter does, and real exports against what ufbx computes.

#include <fstream>

#include <nlohmann/json.hpp>

#include "support/files.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

Bounds boxOf(const Model& model, const Pose& pose) {
  std::vector<MeshId> meshes;
  for (std::size_t i = 0; i < model.meshes().size(); ++i) meshes.emplace_back(i);
  return measureBounds(model, meshes, pose).value_or(Bounds());
}

TEST(AwkwardFiles, HaveTheirBoxesAfterHalfASecond) {
  const std::vector<std::tuple<const char*, glm::vec3, glm::vec3>> cases{
      {"take_after_key.fbx", {0, 3, 0}, {1, 4, 1}},
      {"same_name_skinned.fbx", {0, 0, 0}, {1, 3, 1}},
      {"inbetween.fbx", {0, 0, 0}, {1, 6, 1}},
      {"two_deformers.fbx", {0, 0, 0}, {1, 6, 1}},
      {"rest_weight.fbx", {0, 0, 0}, {1, 6, 1}},
      {"inherit.fbx", {2, 0, 0}, {3, 1, 1}},
      {"longer_bin.gltf", {0, 0, 0}, {1, 1, 0}},
      {"sparse_indices.gltf", {0, 0, 0}, {1, 1, 0}},
      {"plus.gltf", {0, 0, 0}, {1, 1, 0}},
      {"d_skin_no_ibm.gltf", {0, 2, 0}, {1, 3, 0}},
      {"pointer.gltf", {0.5, 0, 0}, {1.5, 1, 0}},
      {"instancing.gltf", {0, 0, 0}, {6, 1, 0}},
      {"d_short_rotation.gltf", {-0.7071, 0, 0}, {0.7071, 2 * 0.7071, 0}}};
  for (const auto& [name, least, most] : cases) {
    const Model model = unwrap(loadModel(sourcePath("tests/formats/models") / name));
    const Bounds box = boxOf(model, poseAt(model, 0.5));
    EXPECT_THAT(box.min, isNear(least, 0.005f)) << name;
    EXPECT_THAT(box.max, isNear(most, 0.005f)) << name;
  }
}

TEST(AwkwardFiles, ACurveMovesItsOwnNodeOfTwoWithOneName) {
  const Model model = unwrap(loadModel(sourcePath("tests/formats/models/same_name.fbx")));
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "tip"), isNear({0, 0, 0}));
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "tip_1"), isNear({0, 2, 0}));
}

TEST(AwkwardFiles, AMirroredNodeKeepsItsShapeInATween) {
  const PuppetAsset asset = unwrap(loadPuppet(sourcePath("tests/formats/models/mirrored.qam")));
  Puppet puppet(asset);
  puppet.setMode("b");
  puppet.advance(0.2);
  Pose pose(asset.model());
  puppet.pose(pose);
  EXPECT_THAT(boxOf(asset.model(), pose).min, isNear({-1, 0, 0}, 0.005f));
  EXPECT_THAT(boxOf(asset.model(), pose).max, isNear({0, 1, 1}, 0.005f));
}

TEST(AwkwardFiles, TextMayHaveAByteOrderMarkOrBeUtf16) {
  const ScratchFolder folder;
  for (const char* name : {"pivots.fbx", "pointer.gltf", "lift.dae", "kick.bvh"}) {
    const std::string text = readText(sourcePath("tests/formats/models") / name);
    std::string wide = "\xFF\xFE";
    for (const char letter : text) wide += {letter, '\0'};
    const Pose plain = poseAt(unwrap(loadModel(folder.write(name, text))), 0.5);
    for (const std::string& marked : {"\xEF\xBB\xBF" + text, wide})
      EXPECT_EQ(poseAt(unwrap(loadModel(folder.write(name, marked))), 0.5).joints, plain.joints) << name;
  }
}

void expectAsUfbx(const Model& model, const nlohmann::json& row) {
  Pose pose(model);
  model.pose(row["clip"].is_null() ? ClipId() : model.findClip(row["clip"].get<std::string>()),
             toTicks(row["time"].get<double>()).value(), pose);
  const auto vectorAt = [](const nlohmann::json& numbers, std::size_t first) {
    return glm::vec3(numbers[first].get<float>(), numbers[first + 1].get<float>(),
                     numbers[first + 2].get<float>());
  };
  Bounds box{glm::vec3(INFINITY), glm::vec3(-INFINITY)};
  for (const auto& place : row["joints"])
    box = {glm::min(box.min, vectorAt(place, 0)), glm::max(box.max, vectorAt(place, 0))};
  if (!row["bounds"].is_null()) box = {vectorAt(row["bounds"], 0), vectorAt(row["bounds"], 3)};
  const float tolerance = 0.002f * glm::distance(box.min, box.max);
  for (const auto& [name, place] : row["joints"].items())
    EXPECT_THAT(placeOf(model, pose, name), isNear(vectorAt(place, 0), tolerance)) << name;
  if (row["bounds"].is_null()) return;
  EXPECT_THAT(boxOf(model, pose).min, isNear(box.min, tolerance));
  EXPECT_THAT(boxOf(model, pose).max, isNear(box.max, tolerance));
}

TEST(RealFbx, PosesAsInUfbxOrWarnsOfItsSkin) {
  QAM_SKIP_WITHOUT(sharedPath("imports/fbx"));
  int compared = 0;
  for (const auto& entry : std::filesystem::directory_iterator(sharedPath("imports/fbx"))) {
    if (entry.path().extension() != ".jsonl") continue;
    const Result<Model> model = loadModel(std::filesystem::path(entry.path()).replace_extension());
    if (toText(model.diagnostics()).find("dual-quaternion") != std::string::npos) continue;
    ++compared;
    std::ifstream lines(entry.path());
    for (std::string line; std::getline(lines, line);) {
      SCOPED_TRACE(entry.path().filename().string() + line.substr(0, 40));
      expectAsUfbx(unwrap(model), nlohmann::json::parse(line));
    }
  }
  EXPECT_GE(compared, 8);
}

}  // namespace
}  // namespace qam::test
