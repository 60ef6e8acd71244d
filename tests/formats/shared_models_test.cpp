// Third-party models, against poses that three.js computed for them.

#include <fstream>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <qam/skinning.hpp>

#include "support/files.hpp"
#include "support/machines.hpp"

namespace qam::test {
namespace {

glm::vec3 vectorAt(const nlohmann::json& numbers, std::size_t first) {
  return {numbers[first].get<float>(), numbers[first + 1].get<float>(), numbers[first + 2].get<float>()};
}

void expectJoints(const Model& model, const Pose& pose, const nlohmann::json& joints, float tolerance) {
  for (const auto& [name, numbers] : joints.items()) {
    const JointId joint = model.findJoint(name);
    ASSERT_TRUE(joint) << name;
    const glm::mat4& matrix = pose.joints[joint.index()];
    EXPECT_LT(glm::distance(glm::vec3(matrix[3]), vectorAt(numbers, numbers.size() == 16 ? 12 : 0)),
              tolerance)
        << name;
    for (std::size_t axis = 0; axis < 3 && numbers.size() == 16; ++axis) {
      const glm::vec3 expected = vectorAt(numbers, 4 * axis);
      EXPECT_LT(glm::distance(glm::vec3(matrix[static_cast<int>(axis)]), expected),
                0.01f * glm::length(expected))
          << name;
    }
  }
}

class SharedModels : public testing::TestWithParam<const char*> {};

TEST_P(SharedModels, PoseAsInThreeJs) {
  constexpr float kTolerance = 0.004f;
  const std::filesystem::path file = sharedPath("models") / GetParam();
  QAM_SKIP_WITHOUT(file);
  const Model model = unwrap(loadModel(file));
  std::vector<MeshId> meshes;
  for (std::size_t i = 0; i < model.meshes().size(); ++i) meshes.emplace_back(i);

  std::ifstream lines(sharedPath("models/expected") / (std::string(GetParam()) + ".jsonl"));
  int samples = 0;
  for (std::string line; std::getline(lines, line); ++samples) {
    const auto expected = nlohmann::json::parse(line);
    SCOPED_TRACE(expected["name"].dump() + " at " + expected["time"].dump());
    const ClipId clip = model.findClip(expected["name"].get<std::string>());
    ASSERT_TRUE(clip);
    Pose pose(model);
    model.pose(clip, *toTicks(expected["time"].get<double>()), pose);
    expectJoints(model, pose, expected["joints"], kTolerance);
    if (expected["bounds"].is_null()) continue;
    const Bounds bounds = measureBounds(model, meshes, pose).value();
    EXPECT_LT(glm::distance(bounds.min, vectorAt(expected["bounds"]["min"], 0)), 2 * kTolerance);
    EXPECT_LT(glm::distance(bounds.max, vectorAt(expected["bounds"]["max"], 0)), 2 * kTolerance);
  }
  EXPECT_GE(samples, 3);
}

INSTANTIATE_TEST_SUITE_P(Files, SharedModels,
                         testing::Values("AnimatedMorphCube.gltf", "interpolation_test.gltf", "Knight.glb",
                                         "box_animated.gltf", "cesium_man.gltf", "locomotions.fbx",
                                         "rigged_simple.gltf"));

TEST(Knight, HasItsTextureAndOnlyTheWeaponsThatAreNotHidden) {
  QAM_SKIP_WITHOUT(sharedPath("models/knight.qam"));
  const PuppetAsset asset = unwrap(loadPuppet(sharedPath("models/knight.qam")));
  const Model& model = asset.model();
  std::vector<std::string> nodes;
  for (const MeshId mesh : asset.visibleMeshes()) {
    nodes.push_back(model.joints()[model.meshes()[mesh.index()].node.index()].name);
    EXPECT_TRUE(model.materials()[model.meshes()[mesh.index()].material.index()].texture);
  }
  EXPECT_THAT(nodes, testing::IsSupersetOf({"1H_Sword", "Round_Shield", "Knight_Body"}));
  EXPECT_EQ(nodes.size(), model.meshes().size() - 5);
  EXPECT_EQ(model.joints().size(), 57);
}

}  // namespace
}  // namespace qam::test
