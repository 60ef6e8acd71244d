#pragma once

#include <functional>
#include <optional>
#include <span>

#include <qam/model_spec.hpp>

namespace qam {

/// What one of a puppet's IK constraints is to do in this pose. Places are in model space.
struct IkTarget {
  IkId ik{};
  /// Where a `reach` goes and a `lookAt` looks. For a `foot`, y is the height of the ground under it.
  glm::vec3 position{0};
  float weight = 1;
  std::optional<glm::vec3> pole{};  ///< A point for the elbow or knee to bend towards. None: as it bends now.
  glm::vec3 normal{0, 1, 0};        ///< Of the ground under a `foot`.
  /// A `foot` also moves to the x and z of `position`, by this much. That pins it while it is on the ground.
  float pin = 0;
  /// How the joint at the end of a `reach` or a `foot` is to be turned. None: as it is in the pose.
  std::optional<glm::quat> rotation{};
};

/// What the host adds to one pose of a puppet. The puppet keeps none of it.
struct PoseInput {
  /// Feet are solved first, and then the others in order. The hips drop as far as the lowest foot does.
  std::span<const IkTarget> targets{};
  /// The host's own step, such as a ragdoll. After IK it gets a local transform for each joint, and may
  /// change them. It must not throw or call the puppet.
  std::function<void(std::span<Transform> locals)> adjust{};
};

}  // namespace qam
