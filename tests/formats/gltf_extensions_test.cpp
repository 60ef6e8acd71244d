#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>
#include <webp/encode.h>

#include <qam/baked.hpp>

#include "formats/gltf_file.hpp"
#include "support/machines.hpp"
#include "support/posing.hpp"

namespace qam::test {
namespace {

using testing::HasSubstr;
using testing::UnorderedElementsAre;

Result<Model> loadWithANode(GltfFile& file) {
  if (!file.json.contains("nodes")) file.json["nodes"] = {{{"name", "n"}, {"mesh", 0}}};
  const ScratchFolder folder;
  return loadModel(file.write(folder));
}

/// Returns the new buffer view.
std::size_t addBytes(GltfFile& file, const auto* bytes, std::size_t size) {
  const std::size_t accessor = file.add("SCALAR", std::vector<std::uint8_t>(bytes, bytes + size));
  return file.json["accessors"][accessor]["bufferView"];
}

TEST(GltfCompression, MeshoptViewsAreDecodedAndFiltered) {
  // The exponential filter holds a mantissa in three bytes and an exponent in the fourth: 3 is 3, and
  // 0x01000001 is 2.
  const std::vector<std::uint32_t> positions{0, 0, 0, 3, 0, 0, 0, 0x0100'0001, 0};
  std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(3, 12));
  meshopt_encodeVertexVersion(0);
  packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), positions.data(), 3, 12));
  GltfFile file;
  nlohmann::json extension = file.json["bufferViews"][addBytes(file, packed.data(), packed.size())];
  extension.update({{"count", 3}, {"byteStride", 12}, {"mode", "ATTRIBUTES"}, {"filter", "EXPONENTIAL"}});
  file.json["bufferViews"][0] = {
      {"buffer", 1}, {"byteLength", 36}, {"extensions", {{"EXT_meshopt_compression", extension}}}};
  file.json["buffers"][1] = {{"byteLength", 36}};
  const Model model = unwrap(loadWithANode(file));
  EXPECT_THAT(verticesOf(model, Pose(model)),
              UnorderedElementsAre(isNear({0, 0, 0}), isNear({3, 0, 0}), isNear({0, 2, 0})));

  nlohmann::json& stated = file.json["bufferViews"][0]["extensions"]["EXT_meshopt_compression"];
  stated["byteLength"] = packed.size() - 3;
  EXPECT_THAT(loadWithANode(file).error().cause, HasSubstr("meshopt data is damaged"));
  stated["byteStride"] = 13;
  EXPECT_THAT(loadWithANode(file).error().cause, HasSubstr("does not fit its sizes"));
}

TEST(GltfCompression, ADracoMeshKeepsItsSteppedClip) {
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(1);
  const std::array<glm::vec3, 3> corners{{{0, 0, 0}, {3, 0, 0}, {0, 2, 0}}};
  builder.SetAttributeValuesForFace(
      builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32), draco::FaceIndex(0),
      corners.data(), &corners[1], &corners[2]);
  draco::EncoderBuffer packed;
  ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());
  GltfFile file;
  const std::size_t view = addBytes(file, packed.data(), packed.size());
  file.json["accessors"][0].erase("bufferView");
  file.json["extensionsRequired"] = {"KHR_draco_mesh_compression"};
  file.primitive()["extensions"]["KHR_draco_mesh_compression"] = {{"bufferView", view},
                                                                  {"attributes", {{"POSITION", 0}}}};
  file.animate(0, "translation", {0, 1}, file.add<float>("VEC3", {0, 0, 1, 0, 0, 9}), "STEP");
  const Result<Model> model = loadWithANode(file);
  EXPECT_EQ(toText(model.diagnostics()), "");
  EXPECT_THAT(verticesOf(unwrap(model), poseAt(*model, 0.9)),
              UnorderedElementsAre(isNear({0, 0, 1}), isNear({3, 0, 1}), isNear({0, 2, 1})));

  file.json["bufferViews"][view]["byteLength"] = packed.size() / 2;
  EXPECT_THAT(loadWithANode(file).error().cause, HasSubstr("Draco"));
}

TEST(GltfTextures, AWebpImageComesWithItsSamplerAlsoThroughABakedFile) {
  const std::array<std::uint8_t, 4> pixel{10, 200, 30, 255};
  std::uint8_t* encoded = nullptr;
  const std::size_t size = WebPEncodeLosslessRGBA(pixel.data(), 1, 1, 4, &encoded);
  GltfFile file;
  file.json["images"][0]["bufferView"] = addBytes(file, encoded, size);
  WebPFree(encoded);
  file.json["samplers"][0] = {{"wrapS", 33071}, {"wrapT", 33648}, {"magFilter", 9728}, {"minFilter", 9729}};
  file.json["textures"][0] = {{"sampler", 0}, {"extensions", {{"EXT_texture_webp", {{"source", 0}}}}}};
  file.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["index"] = 0;
  const spec::Machine still{.name = "m", .start = "A", .states = {{.name = "A"}}};
  const PuppetAsset baked = unwrap(
      loadBakedPuppet(bakePuppet(unwrap(buildPuppet(still, {.name = "p"}, unwrap(loadWithANode(file)))))));
  EXPECT_THAT(baked.model().textures()[0].pixels, testing::ElementsAreArray(pixel));
  EXPECT_THAT(baked.model().materials()[0].sampler,
              testing::FieldsAre(Wrap::Clamp, Wrap::Mirror, Filter::Nearest, Filter::Linear, false));
}

TEST(GltfMeshes, WithNoNormalsHaveFlatFacesThatFollowTheirMorphs) {
  GltfFile file;
  file.primitive()["attributes"]["POSITION"] = file.add<float>("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1});
  file.primitive()["indices"] = file.add<std::uint8_t>("SCALAR", {0, 1, 2, 0, 2, 3});
  file.primitive()["targets"][0]["POSITION"] =
      file.add<float>("VEC3", {0, 0, 0, -1, 0, -1, 0, 0, 0, 0, 0, 0});
  const Model model = unwrap(loadWithANode(file));
  const Mesh& mesh = model.meshes()[0];
  for (std::size_t corner = 0; corner < 6; ++corner) {
    const std::uint32_t vertex = mesh.indices[corner];
    EXPECT_THAT(mesh.vertices[vertex].normal, isNear(corner < 3 ? glm::vec3(0, 0, 1) : glm::vec3(1, 0, 0)));
    EXPECT_THAT(mesh.vertices[vertex].normal + mesh.morphTargets[0].normals[vertex], isNear({1, 0, 0}));
  }
}

TEST(GltfPointers, MoveOneMorphOrAllAndNameWhatTheyCannot) {
  const auto pointingAt = [](const char* pointer, const std::vector<float>& values) {
    GltfFile file;
    const std::size_t offsets = file.add<float>("VEC3", std::vector<float>(9, 1));
    file.primitive()["targets"] = {{{"POSITION", offsets}}, {{"POSITION", offsets}}};
    file.animate(0, "pointer", {0, 1}, file.add("SCALAR", values));
    file.json["animations"][0]["channels"][0]["target"] = {
        {"path", "pointer"}, {"extensions", {{"KHR_animation_pointer", {{"pointer", pointer}}}}}};
    return loadWithANode(file);
  };
  const auto areNear = [](float a, float b) {
    return testing::Pointwise(testing::FloatNear(1e-3f), std::vector{a, b});
  };
  EXPECT_THAT(poseAt(unwrap(pointingAt("/nodes/0/weights/1", {0, 1})), 0.25).morphs, areNear(0, 0.25f));
  EXPECT_THAT(poseAt(unwrap(pointingAt("/nodes/0/weights", {1, 0, 0, 1})), 0.25).morphs,
              areNear(0.75f, 0.25f));
  EXPECT_THAT(poseAt(unwrap(pointingAt("/meshes/0/weights", {1, 0, 0, 1})), 0.25).morphs,
              areNear(0.75f, 0.25f));
  EXPECT_THAT(toText(pointingAt("/materials/0/alphaCutoff", {0, 1}).diagnostics()),
              HasSubstr("not played: \"/materials/0/alphaCutoff\""));
}

TEST(GltfExtensions, ARequiredOneThatWeLackIsNamed) {
  const Result<Model> model = loadModel(sourcePath("tests/formats/models/unknown_required.gltf"));
  EXPECT_THAT(toText(model.diagnostics()), HasSubstr("requires \"ACME_geometry_codec\""));
}

}  // namespace
}  // namespace qam::test
