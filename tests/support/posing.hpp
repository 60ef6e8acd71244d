#pragma once

#include <gmock/gmock.h>
#include <glm/ext/matrix_transform.hpp>

#include <qam/skinning.hpp>

namespace qam::test {

/// The first clip, or the rest pose of a model with none.
inline Pose poseAt(const Model& model, double seconds) {
  Pose pose(model);
  model.pose(model.clips().empty() ? ClipId() : ClipId(0), toTicks(seconds).value(), pose);
  return pose;
}

inline glm::vec3 placeOf(const Model& model, const Pose& pose, std::string_view joint) {
  return pose.joints.at(model.findJoint(joint).index())[3];
}

inline std::vector<glm::vec3> verticesOf(const Model& model, const Pose& pose, std::size_t mesh = 0) {
  std::vector<glm::vec3> positions(mesh < model.meshes().size() ? model.meshes()[mesh].vertices.size() : 0);
  EXPECT_TRUE(skinMesh(model, MeshId(mesh), pose, positions));
  return positions;
}

inline auto isNear(glm::vec3 expected, float tolerance = 1e-3f) {
  return testing::ResultOf(
      [](glm::vec3 v) { return std::vector{v.x, v.y, v.z}; },
      testing::Pointwise(testing::FloatNear(tolerance), std::vector{expected.x, expected.y, expected.z}));
}

}  // namespace qam::test
