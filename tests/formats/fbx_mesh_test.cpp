#include <regex>

#include "formats/fbx_file.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

Model loadExample(const char* name) {
  return unwrap(loadModel(sourcePath("tests/formats/models") / name));
}

TEST(Fbx, ShowsNoHelperNodes) {
  const Model model = loadExample("pivots.fbx");
  std::vector<std::string> names;
  for (const Joint& joint : model.joints()) names.push_back(joint.name);
  EXPECT_THAT(names, UnorderedElementsAre("RootNode", "door", "handle", "arm", "hand"));
}

TEST(Fbx, TurnsAboutItsPivotInMetresWithYUp) {
  const Model model = loadExample("pivots.fbx");
  EXPECT_THAT(placeOf(model, poseAt(model, 0), "handle"), isNear({0, 1, 0}));
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "handle"), isNear({1 - 0.7071f, 1, 0.7071f}, 0.002f));
  EXPECT_THAT(placeOf(model, poseAt(model, 1), "handle"), isNear({1, 1, 1}));
}

TEST(Fbx, AnimatedNodeKeepsItsPreAndPostRotation) {
  const Model model = loadExample("pivots.fbx");
  EXPECT_THAT(placeOf(model, Pose(model), "hand"), isNear({0, 2, -1}));
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "hand"), isNear({0, 2, -1}));
}

TEST(Fbx, GeometricOffsetAndBlendShapeMoveTheMesh) {
  const Model model = loadExample("pivots.fbx");
  EXPECT_THAT(verticesOf(model, Pose(model)),
              UnorderedElementsAre(isNear({0, 0.5f, 0}), isNear({1, 0.5f, 0}), isNear({0, 1.5f, 0})));
  EXPECT_THAT(verticesOf(model, poseAt(model, 1)), testing::Contains(isNear({1, 2, 1})));
}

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
  const Model model = loadExample("skinned.fbx");
  EXPECT_THAT(verticesOf(model, Pose(model)),
              UnorderedElementsAre(isNear({2, 2, 0}), isNear({3, 2, 0}), isNear({2, 3, 0})));
}

TEST(Fbx, MorphsHaveTheNamesAndOrderOfTheirChannels) {
  const Model model = loadExample("skinned.fbx");
  const std::array<std::string, 3> names{"slack", "full", "torn"};
  ASSERT_EQ(model.morphs().size(), names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    EXPECT_EQ(model.morphs()[i].name, names[i]);
    Pose pose(model);
    pose.morphs[i] = 1;
    EXPECT_THAT(verticesOf(model, pose), testing::Contains(isNear({2, 2, static_cast<float>(i + 1)})));
  }
}

TEST(FbxShapes, PassThroughTheirInBetweensAndGoOnPastTheLast) {
  FbxFile file;
  const int deformer = file.add("Deformer", "", "BlendShape", "", file.polygon(file.node("face")));
  const int channel =
      file.add("Deformer", "smile", "BlendShapeChannel", FbxFile::array("FullWeights", {25, 100}), deformer);
  for (const std::vector<double>& offset : {std::vector<double>{0, 0, 1}, {4, 0, 0}})
    file.add("Geometry", "", "Shape", FbxFile::array("Indexes", {0}) + FbxFile::array("Vertices", offset),
             channel);
  file.animate(channel, "DeformPercent", "DeformPercent", {{0, 1}, {0, 125}});
  const Model model = unwrap(file.load());
  EXPECT_THAT(verticesOf(model, poseAt(model, 0.1)), Contains(isNear({0, 0, 0.5f})));
  EXPECT_THAT(verticesOf(model, poseAt(model, 0.2)), Contains(isNear({0, 0, 1}, 0.01f)));
  EXPECT_THAT(verticesOf(model, poseAt(model, 0.5)), Contains(isNear({2, 0, 0.5f})));
  EXPECT_THAT(verticesOf(model, poseAt(model, 1)), Contains(isNear({16 / 3.0f, 0, -1 / 3.0f})));
  // The channel's own morph keeps the channel's weight.
  EXPECT_EQ(model.morphs()[0].name, "smile");
  EXPECT_EQ(model.morphs()[1].name, "smile@25");
  EXPECT_NEAR(poseAt(model, 0.5).morphs[0], 0.625f, 1e-3f);
}

TEST(FbxPolygons, AConcaveOneIsCoveredExactly) {
  // A comb with three teeth: 5 by 1, and three of 1 by 2. It starts at an inward corner.
  const std::vector<double> comb{4, 1, 0, 3, 1, 0, 3, 3, 0, 2, 3, 0, 2, 1, 0, 1, 1, 0,
                                 1, 3, 0, 0, 3, 0, 0, 0, 0, 5, 0, 0, 5, 3, 0, 4, 3, 0};
  FbxFile file;
  file.polygon(file.node("comb"), comb);
  const Model model = unwrap(file.load());
  const Mesh& mesh = model.meshes()[0];
  float area = 0;
  for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
    const auto corner = [&](std::size_t n) { return mesh.vertices[mesh.indices[i + n]].position; };
    area += glm::length(glm::cross(corner(1) - corner(0), corner(2) - corner(0))) / 2;
  }
  EXPECT_FLOAT_EQ(area, 11);
  EXPECT_THAT(mesh.vertices[0].normal, isNear({0, 0, 1}));
}

TEST(FbxMaterials, TakeAnEmbeddedTextureWithItsWrapAndItsSetOfCoordinates) {
  const auto uvSet = [](const char* name, double u) {
    return fmt::format("LayerElementUV: 0 {{\nName: \"{}\"\nMappingInformationType: \"AllSame\"\n{}}}\n",
                       name, FbxFile::array("UV", {u, 0.25}));
  };
  FbxFile file;
  const int node = file.node("card");
  file.polygon(node, {0, 0, 0, 1, 0, 0, 0, 1, 0}, uvSet("light", 0.1) + uvSet("paint", 0.4));
  const std::string use = FbxFile::property("UVSet", "\"paint\"") + FbxFile::property("WrapModeU", 1) +
                          FbxFile::property("Scaling", 2, 1, 1);
  const int texture =
      file.add("Texture", "", "", "RelativeFilename: \"dot.pgm\"\n" + FbxFile::properties(use),
               file.add("Material", "ink", "", "", node), "DiffuseColor");
  file.add("Video", "", "", "Content: , \"UDUgMSAxIDI1NSBB\"\n", texture);  // "P5 1 1 255 A"
  const Model model = unwrap(file.load());
  EXPECT_THAT(model.textures()[0].pixels, testing::ElementsAre('A', 'A', 'A', 255));
  EXPECT_EQ(model.materials()[0].sampler.wrapU, Wrap::Clamp);
  EXPECT_EQ(model.materials()[0].sampler.wrapV, Wrap::Repeat);
  EXPECT_THAT(glm::vec3(model.meshes()[0].vertices[0].uv, 0), isNear({0.8f, 0.75f, 0}));
}

TEST(FbxWarnings, NameWhatIsNotPlayedAsItWasMade) {
  FbxFile file;
  const int node = file.node("tube");
  const int geometry = file.polygon(node);
  file.animate(node, "Lcl Translation", "Y", {{0, 1}, {0, 1}});
  EXPECT_EQ(toText(file.load().diagnostics()), "");
  file.add("Deformer", "", "Skin", "SkinningType: \"DualQuaternion\"\n", geometry);
  file.add("Deformer", "", "VertexCacheDeformer", "", geometry);
  file.add("Geometry", "", "NurbsSurface", "", node);
  file.add("Constraint", "", "Aim", "", -1);
  EXPECT_THAT(toText(file.load().diagnostics()),
              testing::AllOf(HasSubstr("dual-quaternion skin"), HasSubstr("geometry caches"),
                             HasSubstr("NURBS"), HasSubstr("constraints")));
}

TEST(FbxErrors, GiveTheLineAndTheCause) {
  FbxFile file;
  file.add("Geometry", "", "Mesh",
           FbxFile::array("Vertices", {0, 0, 0}) + FbxFile::array("PolygonVertexIndex", {0, 1, -3}),
           file.node("n"));
  const std::string text = file.text();
  const auto line =
      1 + std::count(text.begin(),
                     text.begin() + static_cast<std::ptrdiff_t>(text.find("PolygonVertexIndex")), '\n');
  EXPECT_EQ(file.load().error().line, line);
  EXPECT_THAT(file.load().error().cause, HasSubstr("a vertex that does not exist"));

  const ScratchFolder folder;
  const Diagnostic old =
      loadModel(folder.write("old.fbx", "; FBX 6.1.0 project file\nObjects: {\n}\n")).error();
  EXPECT_THAT(old.cause, HasSubstr("it is FBX 6.1"));
  EXPECT_THAT(old.remedy, HasSubstr("export it again"));
}

}  // namespace
}  // namespace qam::test
