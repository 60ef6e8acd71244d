// A Skin has a Cluster for each bone, with the control points that it moves and their weights.

#include <algorithm>

#include <glm/gtc/type_ptr.hpp>

#include "fbx/parts.hpp"

namespace qam::detail::fbx {
namespace {

std::optional<glm::mat4> matrixIn(const Record& record, const Scene& scene) {
  const std::vector<double> numbers = scene.numbers(record);
  if (numbers.size() < 16) return std::nullopt;
  return glm::mat4(glm::mat4x3(glm::make_mat4(numbers.data())));
}

glm::mat4 inverseBindOf(const Object& cluster, JointId bone, JointId node, const Import& import) {
  // Whatever the SDK calls it, the stored Transform goes from the mesh to the bone.
  if (const auto stated = matrixIn(cluster.record->child("Transform"), import.scene)) return *stated;
  const std::optional<glm::mat4> boneAtBind = matrixIn(cluster.record->child("TransformLink"), import.scene);
  return glm::inverse(boneAtBind.value_or(import.rest.matrix(bone))) * import.rest.matrix(node);
}

bool usesDualQuaternions(const Object& skin, const Scene& scene) {
  const std::string_view method = skin.record->child("SkinningType").text(0);
  if (method != "Blend") return method == "DualQuaternion";
  return std::ranges::any_of(scene.numbers(skin.record->child("BlendWeights")),
                             [](double w) { return w > 0; });
}

/// False if some point had more influences than fit.
bool addCluster(const Object& cluster, JointId node, std::vector<Vertex>& points, Import& import) {
  const std::vector<double> indices = import.scene.numbers(cluster.record->child("Indexes"));
  const std::vector<double> weights = import.scene.numbers(cluster.record->child("Weights"));
  if (indices.size() != weights.size())
    throw cluster.record->fault(concat("has ", indices.size(), " vertices and ", weights.size(), " weights"));
  const std::vector<const Object*> bones = import.scene.below(cluster, "Model");
  const JointId bone = bones.empty() ? JointId() : import.hierarchy.jointOf(*bones.front());
  if (!bone) {
    import.report.warning(import.model.where, concat("mesh ", quote(import.model.joints[node.index()].name),
                                                     " is skinned to a bone that is not in the file"));
    return true;
  }
  const std::uint16_t entry = import.palette.entryFor(bone, inverseBindOf(cluster, bone, node, import));
  bool allFit = true;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    if (const std::size_t point = toIndex(indices[i]); point < points.size())
      allFit &= addInfluence(points[point], entry, static_cast<float>(weights[i]));
  }
  return allFit;
}

}  // namespace

void importSkin(const Object& source, JointId node, Geometry& geometry, Import& import) {
  const std::vector<const Object*> skins = import.scene.below(source, "Deformer", "Skin");
  if (skins.empty() || geometry.surfaces.empty()) return;
  const std::string subject = "mesh " + quote(import.model.joints[node.index()].name);
  if (skins.size() > 1)
    import.report.warning(import.model.where,
                          concat(subject, " has ", skins.size(), " skins; the first is used"));
  if (usesDualQuaternions(*skins.front(), import.scene)) {
    import.report.warning(
        import.model.where,
        subject + " has a dual-quaternion skin, which is blended linearly, so its joints pinch more",
        "set its skinning method to linear, and correct the weights where that shows");
  }

  import.scene.budget().spendNumbers(2 * kMaxInfluences * geometry.pointCount);
  std::vector<Vertex> points(geometry.pointCount, {.weights = {}});
  bool allFit = true;
  for (const Object* cluster : import.scene.below(*skins.front(), "Deformer", "Cluster"))
    allFit &= addCluster(*cluster, node, points, import);
  for (Surface& surface : geometry.surfaces) {
    for (std::size_t i = 0; i < surface.points.size(); ++i) {
      surface.mesh.vertices[i].entries = points[surface.points[i]].entries;
      surface.mesh.vertices[i].weights = points[surface.points[i]].weights;
    }
  }
  if (!allFit) warnOfDroppedInfluences(geometry.surfaces.front().mesh, import.model.where, import.report);
}

}  // namespace qam::detail::fbx
