#include <fmt/core.h>

#include "formats/gltf_file.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;

Result<PuppetAsset> playing(const std::filesystem::path& model, const std::filesystem::path& source,
                            std::string_view clip = "", std::string_view more = "") {
  return loadPuppetFromMemory(fmt::format(R"(<qam version="1"><machine name="m" start="A"><state name="A">
    <playAnimation animation="{}"/></state></machine><puppet name="p" model="{}">
    <animation name="{}" source="{}"/>{}</puppet></qam>)",
                                          clip.empty() ? "a" : clip, model.string(),
                                          clip.empty() ? "a" : clip, source.string(), more));
}

Pose poseOf(const PuppetAsset& asset, double seconds) {
  Puppet puppet(asset);
  puppet.advance(seconds);
  Pose pose(asset.model());
  puppet.pose(pose);
  return pose;
}

/// A tail of three joints along x. Its first turns by a quarter about z in a second.
std::filesystem::path writeTail(const ScratchFolder& folder, const std::string& stem,
                                const std::array<std::string, 4>& names, float bone, bool animated) {
  GltfFile file;
  file.json["nodes"] = {{{"name", names[0]}, {"children", {1}}},
                        {{"name", names[1]}, {"children", {2}}, {"translation", {bone, 0, 0}}},
                        {{"name", names[2]}, {"translation", {bone, 0, 0}}},
                        {{"name", names[3]}}};
  if (animated) {
    file.animate(0, "rotation", {0, 1}, file.add<float>("VEC4", {0, 0, 0, 1, 0, 0, 0.70711f, 0.70711f}));
    file.animate(3, "translation", {0, 1}, file.add<float>("VEC3", {0, 0, 0, 0, 1, 0}));
  }
  return file.write(folder, stem);
}

TEST(SourceClips, MatchJointsWhateverTheirPrefixAndKeepTheModelsLengths) {
  const ScratchFolder folder;
  const auto source =
      writeTail(folder, "clip", {"mixamorig:Base", "mixamorig:Mid", "mixamorig:Tip", "Prop"}, 1, true);
  const auto model = writeTail(folder, "model", {"base", "mid", "tip", "other"}, 2, false);
  const Result<PuppetAsset> asset = playing(model, source);
  ASSERT_TRUE(asset);
  EXPECT_THAT(placeOf(asset->model(), poseOf(*asset, 1), "tip"), isNear({0, 4, 0}, 0.002f));
  EXPECT_THAT(
      toText(asset.diagnostics()),
      HasSubstr(R"(memory:3: warning: "clip.gltf" animates joints that match none in the model: "Prop";)"));
  EXPECT_EQ(toText(playing(model, source, "", "<retarget from='Prop'/>").diagnostics()), "");
}

TEST(SourceClips, FollowASplineAsFinelyAsTheToleranceAsks) {
  const ScratchFolder folder;
  GltfFile file;
  file.json["nodes"] = {{{"name", "ball"}}};
  file.write(folder, "model");
  file.animate(0, "translation", {0, 1},
               file.add<float>("VEC3", {0, 0, 0, 0, 0, 0, 0, 4, 0, 0, -4, 0, 0, 0, 0, 0, 0, 0}),
               "CUBICSPLINE");
  file.write(folder, "hop");
  const PuppetAsset asset = unwrap(loadPuppetFromMemory(R"(<qam version="1">
    <machine name="m" start="A"><state name="A"><playAnimation animation="a"/></state></machine>
    <puppet name="p" model="model.gltf"><animation name="a" source="hop.gltf"/></puppet></qam>)",
                                                        folder / "ball.qam", {.tolerance = 0.00002}));
  for (int i = 1; i < 97; ++i) {
    const double t = i / 97.0;
    ASSERT_NEAR(placeOf(asset.model(), poseOf(asset, t), "ball").y, 4 * t * (1 - t), 1.1 * 0.00002) << t;
  }
}

TEST(SourceClips, AreRetargetedAndCompressedUnderOneRisingProgress) {
  const ScratchFolder folder;
  const std::array<std::string, 4> names{"base", "mid", "tip", "other"};
  writeTail(folder, "model", names, 2, false);
  writeTail(folder, "first", names, 1, true);
  writeTail(folder, "second", names, 1, true);
  std::vector<double> told;
  std::vector<double> beforeSecond;
  const auto read = [&](const std::filesystem::path& file) {
    if (file.filename() == "second.gltf") beforeSecond = told;
    return readBytes(file);
  };
  ASSERT_TRUE(loadPuppetFromMemory(
      R"(<qam version="1">
    <machine name="m" start="A"><state name="A"><playAnimation animation="a"/></state></machine>
    <puppet name="p" model="model.gltf"><animation name="a" source="first.gltf"/>
      <animation name="b" source="second.gltf"/></puppet></qam>)",
      folder / "tail.qam", {.files = read, .onProgress = [&](double done) { told.push_back(done); }}));
  EXPECT_GT(beforeSecond.size(), 5) << "it rises while the first clip is retargeted";
  EXPECT_EQ(std::ranges::adjacent_find(told, std::greater_equal()), told.end());
  EXPECT_EQ(told.back(), 1);
}

TEST(SourceClips, TakeAJointMapWhereNoNameMatches) {
  const ScratchFolder folder;
  const auto source = writeTail(folder, "clip", {"a", "b", "c", "d"}, 1, true);
  const auto model = writeTail(folder, "model", {"base", "mid", "tip", "other"}, 2, false);
  EXPECT_THAT(toText(playing(model, source).diagnostics()),
              HasSubstr("error: no joint of \"clip.gltf\" matches"));
  EXPECT_THAT(toText(playing(model, source, "", "<retarget from='a' joint='bsae'/>").diagnostics()),
              HasSubstr(R"(did you mean "base"?)"));
  EXPECT_THAT(toText(playing(model, folder / "clips.gltf").diagnostics()),
              HasSubstr(R"(did you mean "clip.gltf"?)"));
  const PuppetAsset asset = unwrap(playing(model, source, "", "<retarget from='a' joint='base'/>"));
  EXPECT_THAT(placeOf(asset.model(), poseOf(asset, 1), "tip"), isNear({0, 4, 0}, 0.002f));
}

TEST(SourceClips, ArnaudMovesAsLocomotionsDoes) {
  QAM_SKIP_WITHOUT(sharedPath("models"));
  const Model source = unwrap(loadModel(sharedPath("models/locomotions.fbx")));
  const PuppetAsset asset =
      unwrap(playing(sharedPath("models/arnaud.fbx"), sharedPath("models/locomotions.fbx"), "run"));
  Pose expected(source);
  for (const double time : {0.1, 0.45}) {
    source.pose(source.findClip("run"), *toTicks(time), expected);
    for (const char* joint : {"Hips", "Head", "Lefthand", "RightHandIndex3", "LeftFoot", "RightFootThumb1"}) {
      EXPECT_THAT(placeOf(asset.model(), poseOf(asset, time), joint),
                  isNear(placeOf(source, expected, joint), 0.004f))
          << joint;
    }
  }
}

/// Each bone of `model` points as its twin in `source` does, and its lower foot stays near the ground.
void expectSameWalk(const std::filesystem::path& modelFile, const std::filesystem::path& sourceFile,
                    const char* clip, const std::vector<std::array<const char*, 4>>& bones) {
  const Model source = unwrap(loadModel(sourceFile));
  const PuppetAsset asset = unwrap(playing(modelFile, sourceFile, clip));
  const Model& model = asset.model();
  const float ankle = placeOf(model, Pose(model), "foot.l").y;
  Pose theirs(source);
  for (int frame = 0; frame < 20; ++frame) {
    source.pose(source.findClip(clip), *toTicks(frame * 0.05), theirs);
    const Pose own = poseOf(asset, frame * 0.05);
    for (const auto& [from, to, sourceFrom, sourceTo] : bones) {
      EXPECT_THAT(
          glm::normalize(placeOf(model, own, to) - placeOf(model, own, from)),
          isNear(glm::normalize(placeOf(source, theirs, sourceTo) - placeOf(source, theirs, sourceFrom)),
                 0.03f))
          << from << frame;
    }
    EXPECT_NEAR(std::min(placeOf(model, own, "foot.l").y, placeOf(model, own, "foot.r").y), ankle, 0.05)
        << frame;
  }
}

TEST(Retargeting, KnightWalksWithLocomotions) {
  QAM_SKIP_WITHOUT(sharedPath("models"));
  expectSameWalk(sharedPath("models/Knight.glb"), sharedPath("models/locomotions.fbx"), "walk",
                 {{"upperleg.l", "lowerleg.l", "LeftUpLeg", "LeftLeg"},
                  {"lowerleg.r", "foot.r", "RightLeg", "RightFoot"},
                  {"upperarm.r", "lowerarm.r", "RightArm", "RightForeArm"},
                  {"lowerarm.l", "hand.l", "LeftForeArm", "Lefthand"}});
}

TEST(Retargeting, RigsWithTheSameNamesButOtherAxesArePairedByPart) {
  QAM_SKIP_WITHOUT(sharedPath("models"));
  expectSameWalk(sharedPath("models/Knight.glb"), buildPath("samples/ranger.glb"), "walk",
                 {{"upperleg.l", "lowerleg.l", "upperleg.l", "lowerleg.l"},
                  {"upperarm.r", "lowerarm.r", "upperarm.r", "lowerarm.r"}});
}

}  // namespace
}  // namespace qam::test
