#pragma once

#include <variant>

#include <qam/pose_input.hpp>

#include "pose/tasks/context.hpp"

namespace qam::detail {

/// Two bones that bend to put their end somewhere. Any joints between these three ride along.
struct Limb {
  JointId upper;
  JointId middle;
  JointId end;
  /// In the upper joint's axes, across its bone: the middle joint bends by a positive turn about this. It
  /// decides where the pose leaves the limb straight.
  glm::vec3 hinge;
  bool isFoot;
};

/// A joint that turns to face something.
struct Gaze {
  JointId joint;
  glm::vec3 forward;  ///< In its own axes.
  float limit;        ///< Radians.
  float leastCosine;  ///< Of the angles that it turns in full.

  /// The angle to its target past which it turns less and less.
  static float relaxesFrom(float limit) {
    return std::clamp(limit, glm::radians(150.0f), glm::radians(175.0f));
  }
};

/// A puppet's IK constraints.
struct IkRig {
  Table<IkId, std::variant<Limb, Gaze>> constraints;
  JointId hips;  ///< What all feet hang from.
  bool turnsStillJoints = false;

  /// False if one is for no constraint, has a number that is not finite, or a rotation far from unit length.
  [[nodiscard]] bool accepts(std::span<const IkTarget> targets) const;
};

/// Solves targets that the rig accepts. It reads only their chains, and writes only the joints that they
/// turn.
struct IkTask {
  const IkRig* rig;
  std::span<const IkTarget> targets;
  std::span<const float> weights{};  ///< Empty, or a further weight for each constraint.
  float sink = 0;                    ///< The hips drop at least so far.
};

void run(const IkTask& task, const TaskContext& context);
/// The same on the host's own transforms.
void run(const IkTask& task, std::span<const Joint> joints, std::span<Transform> locals);

}  // namespace qam::detail
