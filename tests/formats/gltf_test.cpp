#include "formats/gltf_file.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;

class Gltf : public testing::Test {
 protected:
  Model load() { return unwrap(loadModel(file.write(folder))); }
  std::string problems() { return toText(loadModel(file.write(folder)).diagnostics()); }

  std::size_t shift(float x, float y, float z) {
    return file.add<float>("MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1});
  }

  ScratchFolder folder;
  GltfFile file;
};

TEST_F(Gltf, OneMeshUnderTwoSkinsKeepsEachBindPoseBelowAMirroredRoot) {
  file.json["nodes"] = json::parse(R"([{"name":"top","scale":[-2,1,1],"translation":[0,0,3],"children":[1]},
    {"name":"bone","translation":[1,0,0]}, {"mesh":0,"skin":0,"translation":[9,9,9]}, {"mesh":0,"skin":1}])");
  file.json["skins"] = {{{"joints", {1}}, {"inverseBindMatrices", shift(-1, 0, 0)}},
                        {{"joints", {1}}, {"inverseBindMatrices", shift(0, 5, 0)}}};
  file.primitive()["attributes"]["JOINTS_0"] = file.add("VEC4", std::vector<std::uint8_t>(12));
  file.primitive()["attributes"]["WEIGHTS_0"] = file.add<float>("VEC4", {7, 0, 0, 0, 7, 0, 0, 0, 7, 0, 0, 0});
  const Model model = load();
  EXPECT_THAT(verticesOf(model, Pose(model), 0)[1], isNear({-2, 0, 3}));
  EXPECT_THAT(verticesOf(model, Pose(model), 1)[1], isNear({-4, 5, 3}));
}

TEST_F(Gltf, EightInfluencesComeAsNormalisedBytesAndShorts) {
  for (int i = 0; i < 8; ++i) file.json["nodes"].push_back({{"translation", {0, 0, i}}});
  file.json["nodes"].push_back({{"mesh", 0}, {"skin", 0}});
  file.json["skins"][0]["joints"] = {0, 1, 2, 3, 4, 5, 6, 7};
  json& attributes = file.primitive()["attributes"];
  attributes["JOINTS_0"] = file.add<std::uint8_t>("VEC4", {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3});
  attributes["JOINTS_1"] = file.add<std::uint16_t>("VEC4", {4, 5, 6, 7, 4, 5, 6, 7, 4, 5, 6, 7});
  attributes["WEIGHTS_0"] = file.add("VEC4", std::vector<std::uint8_t>(12, 51), true);
  attributes["WEIGHTS_1"] = file.add("VEC4", std::vector<std::uint16_t>(12, 39321), true);
  const Model model = load();
  EXPECT_THAT(verticesOf(model, Pose(model))[0], isNear({0, 0, 0.25f * 1.5f + 0.75f * 5.5f}));
}

TEST_F(Gltf, NodesOfOneNameKeepTheirOwnChannels) {
  file.json["nodes"] = json::parse(R"([{"name":"a","mesh":0}, {"name":"a"}, {"name":"a"}, {"name":"a_1"}])");
  file.animate(2, "translation", {0, 1}, file.add<float>("VEC3", {0, 0, 0, 0, 4, 0}));
  const Model model = load();
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "a"), isNear({0, 0, 0}));
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "a_2"), isNear({0, 2, 0}));
  EXPECT_THAT(problems(), HasSubstr(R"(warning: joints that repeat a name are renamed: "a_2", "a_3")"));
}

TEST_F(Gltf, AChainOfAThousandJointsPoses) {
  for (int i = 0; i < 1000; ++i)
    file.json["nodes"].push_back({{"name", std::to_string(i)}, {"children", {i + 1}}});
  file.json["nodes"].push_back({{"name", "tip"}});
  const std::size_t growth = file.add<float>("VEC3", {0, 0, 0, 0.002f, 0, 0});
  for (int i = 0; i < 1000; ++i) file.animate(i, "translation", {0, 1}, growth);
  const Model model = load();
  EXPECT_THAT(placeOf(model, poseAt(model, 0.5), "tip"), isNear({1, 0, 0}));
}

TEST_F(Gltf, SparseMorphTargetsAnimateAndBlendThroughTheStack) {
  file.json["nodes"] = json::parse(R"([{"name":"face","mesh":0}])");
  const json places{{"bufferView", file.add<std::uint8_t>("SCALAR", {2})}, {"componentType", 5121}};
  const json changes{{"bufferView", file.add<float>("VEC3", {0, 0, 2})}};
  const std::size_t other = file.add<float>("VEC3", {1, 0, 0, 0, 0, 0, 0, 0, 0});
  file.animate(0, "weights", {0, 1}, file.add<float>("SCALAR", {0, 1, 1, 1}));
  file.json["accessors"].push_back({{"componentType", 5126},
                                    {"count", 3},
                                    {"type", "VEC3"},
                                    {"sparse", {{"count", 1}, {"indices", places}, {"values", changes}}}});
  file.primitive()["targets"] = {{{"POSITION", file.json["accessors"].size() - 1}}, {{"POSITION", other}}};
  file.json["meshes"][0]["weights"] = {0, 0.5};
  file.json["meshes"][0]["extras"]["targetNames"] = {"smile", "frown"};
  const Model model = load();
  EXPECT_EQ(model.morphs()[1].name, "frown");
  EXPECT_THAT(verticesOf(model, poseAt(model, 0.25)),
              ElementsAre(isNear({1, 0, 0}), isNear({1, 0, 0}), isNear({0, 1, 0.5f})));

  // Half way through a tween from the rest pose.
  Puppet puppet(unwrap(
      buildPuppet({.name = "m", .states = {{.name = "A", .sequence = {spec::PlayAnimation{"animation_0"}}}}},
                  {}, model)));
  puppet.setState(StateId(0), std::chrono::seconds(1));
  puppet.advance(0.5);
  Pose pose(model);
  puppet.pose(pose);
  EXPECT_THAT(pose.morphs, testing::Pointwise(testing::FloatNear(1e-3f), {0.25f, 0.75f}));
}

TEST_F(Gltf, ColoursAlphaAndATextureOnItsAuthorsDisk) {
  folder.write("Textures/My Skin.PPM", std::string("P6 1 1 255\n\x10\x20\x30"));
  file.json["nodes"][0]["mesh"] = 0;
  file.json["images"][0]["uri"] = R"(C:\Users\art\textures\my%20skin.ppm)";
  file.json["textures"][0]["source"] = 0;
  file.json["materials"] =
      json::parse(R"([{"alphaMode":"BLEND","pbrMetallicRoughness":{"baseColorFactor":[1,1,1,0.5],
    "baseColorTexture":{"index":0,"texCoord":1,"extensions":{"KHR_texture_transform":{"offset":[0.5,0],"scale":[2,2]}}}}}])");
  file.primitive()["material"] = 0;
  file.primitive()["attributes"]["TEXCOORD_1"] = file.add<std::uint8_t>("VEC2", {0, 0, 255, 51, 0, 0}, true);
  file.primitive()["attributes"]["COLOR_0"] =
      file.add<std::uint16_t>("VEC3", {65535, 0, 0, 0, 65535, 0, 0, 0, 65535}, true);
  const Model model = load();
  ASSERT_EQ(model.textures().size(), 1);
  EXPECT_THAT(model.textures()[0].pixels, ElementsAre(0x10, 0x20, 0x30, 255));
  EXPECT_EQ(model.materials()[0].alphaMode, AlphaMode::Blend);
  const Vertex& vertex = model.meshes()[0].vertices[1];
  EXPECT_EQ(vertex.color, glm::vec4(0, 1, 0, 1));
  EXPECT_THAT(glm::vec3(vertex.uv, 0), isNear({2.5f, 0.4f, 0}));
  EXPECT_THAT(vertex.normal, isNear({0, 0, 1}));

  file.json["images"][0]["uri"] = "lost.png";
  EXPECT_THAT(problems(), testing::EndsWith("warning: the texture \"lost.png\" is missing, so its material "
                                            "is drawn plain; put it beside the model, or embed it\n"));
}

TEST_F(Gltf, DamageIsRefusedWithItsCause) {
  file.json["nodes"] = json::parse(R"([{"mesh":0}, {}])");
  file.json["scenes"][0]["nodes"] = {0, 1};
  file.primitive()["indices"] = file.add<std::uint8_t>("SCALAR", {0, 1, 2});
  file.animate(1, "translation", {0, 1}, file.add<float>("VEC3", {0, 0, 0, 1, 1, 1}));
  const std::size_t bad = file.add<float>("SCALAR", {NAN, 0});
  const std::size_t backwards = file.add<float>("SCALAR", {1, 0});
  const std::size_t late = file.add<float>("SCALAR", {0, 1e9f});
  const json good = file.json;
  ASSERT_EQ(problems(), "");
  const std::vector<std::tuple<const char*, json, const char*>> cases{
      {"/nodes/0/children", {0}, "is its own ancestor"},
      {"/nodes/0/children", {7}, "node 7, which does not exist"},
      {"/nodes/0/mesh", 3, "mesh 3, which does not exist"},
      {"/nodes/0/skin", 0, "skin 0, which does not exist"},
      {"/accessors/0/count", 2, "vertex 2, which does not exist"},
      {"/accessors/0/count", 4, "reaches past the end of buffer view 0"},
      {"/accessors/0/count", 4'000'000'000'000, "vertices, which is the limit"},
      {"/accessors/0/byteOffset", 1'000'000, "reaches past the end"},
      {"/bufferViews/0/byteLength", 1'000'000, "past the end of its buffer"},
      {"/animations/0/samplers/0/input", bad, "not finite"},
      {"/animations/0/samplers/0/input", backwards, "out of order"},
      {"/animations/0/samplers/0/input", late, "longer than an hour"},
      {"/animations/0/samplers/0/interpolation", "CUBICSPLINE", "differ in number"},
      {"/extras", json::parse(std::string(300, '[') + std::string(300, ']')), "nests more than 200 deep"},
  };
  for (const auto& [place, value, message] : cases) {
    file.json = good;
    file.json[json::json_pointer(place)] = value;
    EXPECT_THAT(problems(), HasSubstr(message)) << place;
  }
  EXPECT_THAT(
      toText(loadModel(folder.write("cut.glb", std::string("glTF\2\0\0\0\xFF\0\0\0\xFF\0\0\0JSON{", 21)))
                 .diagnostics()),
      HasSubstr("cut short"));
  EXPECT_THAT(toText(loadModel(folder.write("text.gltf", "hello")).diagnostics()),
              HasSubstr("text.gltf:1: error: this glTF file cannot be read: its JSON is not valid"));
}

}  // namespace
}  // namespace qam::test
