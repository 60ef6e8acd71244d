#include <algorithm>
#include <array>

#include <qam/skinning.hpp>

#include "assimp/parts.hpp"
#include "build/model/transforms.hpp"
#include "io/files.hpp"
#include "pose/rig.hpp"

namespace qam::detail {
namespace {

void turnRoot(spec::Model& model, const glm::mat3& turn) {
  Transform& root = model.joints.front().rest;
  root = decompose(glm::mat4(turn) * toMatrix(root));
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
void convertToMetresYUp(spec::Model& model, const std::filesystem::path& file, Report& report) {
  if (hasExtension(file, ".bvh")) guessBvhUnit(model, report);
  if (hasExtension(file, ".blend")) turnRoot(model, {1, 0, 0, 0, 0, -1, 0, 1, 0});
}

}  // namespace qam::detail
