#pragma once

#include <bitset>

#include "base/limits.hpp"
#include "pose/place.hpp"
#include "pose/tasks/joint_chain.hpp"

namespace qam::detail {

/// A puppet's springs and colliders. Joints are places in its chain.
struct SpringRig {
  static constexpr std::uint16_t kNoParent = UINT16_MAX;

  struct Node {
    std::uint16_t joint;
    std::uint16_t parent;  ///< An earlier node, or none for the top of a spring, which stays with the body.
    bool swings;           ///< Its parent turns to point at it. Otherwise it only rides on its parent.
    float stiffness;
    float damping;
    float gravity;
    float radius;
    std::bitset<limits::kColliders> avoids;
  };

  /// A capsule, whose ends are the same for a sphere.
  struct Collider {
    std::array<std::uint16_t, 2> joints;
    std::array<glm::vec3, 2> offsets;  ///< In those joints' spaces.
    float radius;
  };

  JointChain chain;
  std::vector<Node> nodes;
  std::vector<Collider> colliders;
  bool turnsStillJoints = false;

  /// One for each node, and then two for each collider.
  [[nodiscard]] std::size_t pointCount() const { return nodes.size() + 2 * colliders.size(); }
  [[nodiscard]] std::size_t scratchBytes() const;
};

/// What is remembered of a node or of a collider's end.
struct SpringPoint {
  glm::vec3 position{0};  ///< At the last whole step.
  glm::vec3 velocity{0};
  glm::vec3 posed{0};  ///< Where the last pose had it, before it swung.
};

/// Swings joints after the body.
struct SpringTask {
  static constexpr int kStepsPerSecond = 120;
  static constexpr float kStep = 1.0f / kStepsPerSecond;

  const SpringRig* rig;
  const SinceLastPose* since;
  float pastStep;  ///< The seconds from the last whole step to now.
  int steps;       ///< The whole steps since the last pose.
  glm::vec3 down;
  const SpringPoint* before;
  SpringPoint* after;
};

void run(const SpringTask& task, const TaskContext& context);

}  // namespace qam::detail
