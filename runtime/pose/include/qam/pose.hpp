#pragma once

#include <span>
#include <vector>

#include <glm/mat4x4.hpp>

namespace qam {

class Model;

/// The caller's memory that a pose is written to. An empty span is not computed.
struct PoseOutput {
  std::span<glm::mat4> palette{};  ///< One skin matrix for each of `Model::palette()`.
  std::span<glm::mat4> joints{};   ///< One model-space matrix for each of `Model::joints()`.
  std::span<float> morphs{};       ///< One weight for each of `Model::morphs()`.
};

/// Memory for all of a model's pose, for callers that have no buffers of their own.
struct Pose {
  /// Starts as the rest pose.
  explicit Pose(const Model& model);
  operator PoseOutput() & { return {palette, joints, morphs}; }

  std::vector<glm::mat4> palette;
  std::vector<glm::mat4> joints;
  std::vector<float> morphs;
};

}  // namespace qam
