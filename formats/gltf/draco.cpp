#include "gltf/draco.hpp"

#include <draco/compression/decode.h>

#include "base/records.hpp"
#include "model/isolation.hpp"

namespace qam::detail {

template <>
inline constexpr auto kFields<gltf::DracoMesh::Attribute> = std::tuple(
    &gltf::DracoMesh::Attribute::id, &gltf::DracoMesh::Attribute::width, &gltf::DracoMesh::Attribute::values);
template <>
inline constexpr auto kFields<gltf::DracoMesh> =
    std::tuple(&gltf::DracoMesh::vertexCount, &gltf::DracoMesh::triangles, &gltf::DracoMesh::attributes);

namespace gltf {
namespace {

DracoMesh::Attribute unpackAttribute(draco::PointAttribute& source, std::uint32_t vertexCount,
                                     ModelBudget& budget) {
  DracoMesh::Attribute attribute{source.unique_id(), source.num_components()};
  budget.spendNumbers(std::size_t{vertexCount} * attribute.width);
  attribute.values.resize(std::size_t{vertexCount} * attribute.width);
  source.set_normalized(false);  // The accessor says whether it is.
  for (std::uint32_t i = 0; i < vertexCount; ++i)
    source.ConvertValue(source.mapped_index(draco::PointIndex(i)),
                        &attribute.values[std::size_t{i} * attribute.width]);
  return attribute;
}

DracoMesh decodeMesh(std::string_view packed, ModelBudget& budget) {
  draco::DecoderBuffer buffer;
  buffer.Init(packed.data(), packed.size());
  const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
  if (!decoded.ok())
    throw ModelFault("its Draco data is damaged: " + quote(decoded.status().error_msg_string()));
  draco::Mesh& source = *decoded.value();
  DracoMesh mesh{source.num_points()};
  for (std::uint32_t i = 0; i < source.num_faces(); ++i) {
    for (const draco::PointIndex& corner : source.face(draco::FaceIndex(i)))
      mesh.triangles.push_back(corner.value());
  }
  for (int i = 0; i < source.num_attributes(); ++i)
    mesh.attributes.push_back(unpackAttribute(*source.attribute(i), mesh.vertexCount, budget));
  return mesh;
}

}  // namespace

std::map<std::size_t, DracoMesh> decodeDracoMeshes(File& file) {
  std::map<std::size_t, std::string_view> packed;
  std::size_t bytes = 0;
  for (const Json mesh : file.root()["meshes"].items()) {
    for (const Json primitive : mesh["primitives"].items()) {
      const Json view = primitive.extension(kDraco)["bufferView"];
      if (view) bytes += (packed[file.indexInto("bufferViews", view)] = file.view(view)).size();
    }
  }
  if (packed.empty()) return {};
  auto decoded = runIsolated<std::vector<DracoMesh>>({"Draco", bytes}, [&](const FileSystem& /*files*/) {
    std::vector<DracoMesh> meshes;
    meshes.reserve(packed.size());
    for (const auto& [index, view] : packed) meshes.push_back(decodeMesh(view, file.budget));
    return meshes;
  });
  std::map<std::size_t, DracoMesh> byView;
  for (const auto& [index, view] : packed) byView.emplace(index, std::move(decoded.at(byView.size())));
  return byView;
}

}  // namespace gltf
}  // namespace qam::detail
