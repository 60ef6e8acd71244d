#pragma once

#include <vector>

#include "pose/decompose.hpp"

namespace qam::detail {

inline glm::vec4 toKey(glm::quat q) {
  return {q.x, q.y, q.z, q.w};
}

/// Adds a joint's translation, rotation and scale channels, with one key for each of `times`.
void addTransformChannels(JointId joint, const std::vector<float>& times, const std::vector<Transform>& keys,
                          spec::Clip& clip);

/// Moves a mesh's vertices and morph targets.
void transformMesh(Mesh& mesh, const glm::mat4& matrix);

/// Multiplies every length in a model, and so leaves its joints' scales as they are.
void rescale(spec::Model& model, float factor);

}  // namespace qam::detail
