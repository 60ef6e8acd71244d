#pragma once

#include <memory>
#include <span>
#include <vector>

#include <glm/mat4x4.hpp>

#include <qam/id.hpp>

namespace qam {

class HostSkeleton;
class Model;
namespace detail {
struct SubsetData;
}

/// A level of detail: some joints of one model, with their ancestors. Only these are animated, and every
/// other joint follows them in its rest pose, so the meshes still draw whole. Copies share it, on any thread.
class JointSubset {
 public:
  /// This is load-time work. Ids that are not the model's are left out.
  JointSubset(const Model& model, std::span<const JointId> joints);

 private:
  friend struct detail::SubsetData;
  std::shared_ptr<const detail::SubsetData> data_;
};

/// The caller's memory that a pose is written to. An empty span is not computed.
struct PoseOutput {
  std::span<glm::mat4> palette{};  ///< One skin matrix for each of `Model::palette()`.
  std::span<glm::mat4> joints{};   ///< One model-space matrix for each of `Model::joints()`.
  std::span<float> morphs{};       ///< One weight for each of `Model::morphs()`.
  /// Null animates every joint. So does `Model::pose` when it is given local transforms.
  const JointSubset* subset = nullptr;
  /// With one, `palette` and `joints` are for the host's palette and joints.
  const HostSkeleton* skeleton = nullptr;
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
