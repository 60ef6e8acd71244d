#include <algorithm>
#include <array>

#include <qam/skinning.hpp>

#include "build/model/transforms.hpp"
#include "io/files.hpp"
#include "model/assimp_parts.hpp"
#include "pose/rig.hpp"

namespace qam::detail {
namespace {

template <class Value>
Value metadataOr(const aiScene& scene, const std::string& key, Value otherwise) {
  if (scene.mMetaData) scene.mMetaData->Get(key, otherwise);
  return otherwise;
}

void turnRoot(spec::Model& model, const glm::mat3& turn) {
  Transform& root = model.joints.front().rest;
  root = decompose(glm::mat4(turn) * toMatrix(root));
}

/// An FBX file states its axes and its unit, which is a number of centimetres.
void convertFbxSpace(const aiScene& scene, spec::Model& model) {
  // The root of an FBX file has no transform of its own. Assimp 5.4 and later put a turn there, but only if
  // the file has a mesh.
  model.joints.front().rest = {};
  glm::mat3 turn(0);
  int row = 0;
  for (const std::string axis : {"CoordAxis", "UpAxis", "FrontAxis"}) {
    const int column = std::clamp(metadataOr(scene, axis, row), 0, 2);
    turn[column][row++] = metadataOr(scene, axis + "Sign", 1) < 0 ? -1 : 1;
  }
  if (glm::determinant(turn) != 0) turnRoot(model, turn);
  const auto unit = static_cast<float>(
      metadataOr<double>(scene, "UnitScaleFactor", metadataOr(scene, "UnitScaleFactor", 1.0f)));
  rescale(model, (unit > 0 ? unit : 1) / 100);
}

/// A BVH file has no unit, but it nearly always holds a person.
void guessBvhUnit(spec::Model& model, Report& report) {
  struct Unit {
    float largestFigure;
    float metres;
    const char* name;
  };
  constexpr std::array kUnits{Unit{8, 1, ""}, Unit{400, 0.01f, "centimetres"},
                              Unit{INFINITY, 0.001f, "millimetres"}};
  std::vector<glm::vec3> places(model.joints.size(), glm::vec3(0));
  Bounds box;
  for (std::size_t i = 1; i < places.size(); ++i) {
    places[i] = places[model.joints[i].parent.index()] + model.joints[i].rest.translation;
    box = {glm::min(box.min, places[i]), glm::max(box.max, places[i])};
  }
  const glm::vec3 size = box.max - box.min;
  const float figure = std::max({size.x, size.y, size.z});
  const Unit& unit = *std::ranges::find_if(kUnits, [&](const Unit& u) { return figure <= u.largestFigure; });
  if (unit.metres == 1) return;
  rescale(model, unit.metres);
  report.warning(model.where, concat("BVH states no unit; this figure is ", figure,
                                     " units long, so they are read as ", unit.name));
}

}  // namespace

// Assimp converts Collada and 3DS itself, through the root's transform.
void convertToMetresYUp(AssimpImport& import, const std::filesystem::path& file) {
  if (import.isFbx) convertFbxSpace(import.scene, import.model);
  if (hasExtension(file, ".bvh")) guessBvhUnit(import.model, import.report);
  if (hasExtension(file, ".blend")) turnRoot(import.model, {1, 0, 0, 0, 0, -1, 0, 1, 0});
}

}  // namespace qam::detail
