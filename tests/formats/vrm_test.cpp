#include <fmt/core.h>

#include "cli/qam_program.hpp"
#include "formats/gltf_file.hpp"
#include "formats/mannequin.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

/// A figure whose names all mislead, so that only the VRM map can be right, with a lock of hair on its head.
class VrmFile : public GltfFile {
 public:
  explicit VrmFile(const char* prefix) {
    for (const Joint& joint : mannequin.imported.model.joints)
      addNode(fmt::format("{}Tail{}", prefix, json["nodes"].size()), joint.parent, joint.rest.translation);
    hair = addNode("hair", mannequin["head"], {0, 0.1f, -0.1f});
    hairEnd = addNode("hairEnd", JointId(hair), {0, -0.2f, 0});
    face = addNode("face", mannequin["head"], {0, 0, 0});
  }

  std::size_t addNode(const std::string& name, JointId parent, const glm::vec3& place) {
    const std::size_t index = json["nodes"].size();
    json["nodes"].push_back({{"name", name}, {"translation", {place.x, place.y, place.z}}});
    if (parent) json["nodes"][parent.index()]["children"].push_back(index);
    return index;
  }

  [[nodiscard]] nlohmann::json bones() const {
    nlohmann::json all{{"hips", {{"node", mannequin["hips"].index()}}},
                       {"head", {{"node", mannequin["head"].index()}}}};
    for (const auto& [side, suffix] : {std::pair("left", ".l"), {"right", ".r"}}) {
      for (const auto& [bone, part] : {std::pair("UpperLeg", "thigh"),
                                       {"LowerLeg", "shin"},
                                       {"Foot", "foot"},
                                       {"UpperArm", "arm"},
                                       {"LowerArm", "forearm"},
                                       {"Hand", "hand"}})
        all[std::string(side) + bone]["node"] = mannequin[std::string(part) + suffix].index();
    }
    return all;
  }

  Mannequin mannequin{{.skin = false}};
  std::size_t hair = 0;
  std::size_t hairEnd = 0;
  std::size_t face = 0;
};

class Vrm : public testing::Test {
 protected:
  Vrm() {
    VrmFile clip("c");
    const std::size_t smile = clip.addNode("smile", {}, glm::vec3(0));
    clip.json["extensions"]["VRMC_vrm_animation"] = {
        {"humanoid", {{"humanBones", clip.bones()}}},
        {"expressions", {{"preset", {{"happy", {{"node", smile}}}}}}}};
    clip.animate(static_cast<int>(clip.mannequin["arm.l"].index()), "rotation", {0, 1},
                 clip.add<float>("VEC4", {0, 0, 0, 1, 0, 0, 0.70711f, 0.70711f}));
    clip.animate(static_cast<int>(smile), "translation", {0, 1}, clip.add<float>("VEC3", {0, 0, 0, 1, 0, 0}));
    std::filesystem::rename(clip.write(folder, "clip"), folder / "idle.vrma");
    model.json["nodes"][model.face]["mesh"] = 0;
    model.primitive()["targets"][0]["POSITION"] = 0;
  }

  /// Gives the text of the puppet, after checking that the clip raises its left arm and half of its morph.
  std::string scaffold() {
    std::filesystem::rename(model.write(folder), folder / "model.vrm");
    const Finished made =
        runQam({"new", folder / "new.qam", "--model", folder / "model.vrm", "--clips", folder / "idle.vrma"});
    EXPECT_EQ(made.status, 0) << made.err;
    const Result<PuppetAsset> asset = loadPuppet(folder / "new.qam");
    EXPECT_EQ(toText(asset.diagnostics()), "");
    const Pose pose = poseAt(unwrap(asset).model(), 1);
    const auto at = [&](const char* part) {
      return placeOf(asset->model(), pose, fmt::format("mTail{}", model.mannequin[part].index()));
    };
    EXPECT_THAT(at("hand.l") - at("arm.l"), isNear({0, 0.54f, 0}, 0.003f));
    EXPECT_NEAR(pose.morphs.at(0), 0.5f, 1e-3f);
    return readText(folder / "new.qam");
  }

  ScratchFolder folder;
  VrmFile model{"m"};
};

// At 60 frames a second, a stiffness of 2 on a bone of 0.2 m pulls with 60 * 2 / 0.2, and a drag of a half
// leaves exp(-41.59 / 60) of the speed.
TEST_F(Vrm, OfVersion1PlaysAnAnimationAndGetsItsSpringsAndColliders) {
  model.json["extensions"]["VRMC_vrm"] = {
      {"humanoid", {{"humanBones", model.bones()}}},
      {"expressions",
       {{"preset",
         {{"happy", {{"morphTargetBinds", {{{"node", model.face}, {"index", 0}, {"weight", 0.5}}}}}}}}}}};
  const json capsule{{"offset", {0, 0.1, 0}}, {"tail", {0, 0.1, 0.3}}, {"radius", 0.05}};
  model.json["extensions"]["VRMC_springBone"] = {
      {"colliders", {{{"node", model.face}, {"shape", {{"capsule", capsule}}}}}},
      {"colliderGroups", {{{"colliders", {0}}}}},
      {"springs",
       {{{"colliderGroups", {0}},
         {"joints",
          {{{"node", model.hair}, {"stiffness", 2}, {"gravityPower", 0.1}, {"hitRadius", 0.02}},
           {{"node", model.hairEnd}}}}}}}};
  EXPECT_THAT(
      scaffold(),
      testing::AllOf(
          HasSubstr(
              R"(<spring joint="hair" stiffness="600" damping="41.59" gravity="6" radius="0.02" avoids="g0"/>)"),
          HasSubstr(R"(<socket name="face.capsule" joint="face" x="0" y="0" z="0.3"/>)"),
          HasSubstr(
              R"(<collider joint="face" to="face.capsule" group="g0" radius="0.05" x="0" y="0.1" z="0"/>)")));
}

TEST_F(Vrm, OfVersion0HasItsOwnNamesUnitsAndTips) {
  json& vrm = model.json["extensions"]["VRM"];
  const json bones = model.bones();
  for (const auto& [name, bone] : bones.items())
    vrm["humanoid"]["humanBones"].push_back({{"bone", name}, {"node", bone["node"]}});
  vrm["blendShapeMaster"]["blendShapeGroups"][0] = {{"presetName", "joy"},
                                                    {"binds", {{{"mesh", 0}, {"index", 0}, {"weight", 50}}}}};
  vrm["secondaryAnimation"] = {
      {"boneGroups", {{{"stiffiness", 2}, {"bones", {model.hair, model.hairEnd}}, {"colliderGroups", {0}}}}},
      {"colliderGroups",
       {{{"node", model.face}, {"colliders", {{{"radius", 0.05}, {"offset", {{"z", 0.1}}}}}}}}}};
  EXPECT_THAT(
      scaffold(),
      testing::AllOf(HasSubstr(R"(<spring joint="hair" stiffness="600")"),
                     HasSubstr(R"(<socket name="hairEnd.tip" joint="hairEnd" x="0" y="-0.07" z="0"/>)"),
                     HasSubstr(R"(radius="0.05" x="0" y="0" z="-0.1"/>)")));
}

}  // namespace
}  // namespace qam::test
