#pragma once

#include "pose/local_pose.hpp"

/// Inverse kinematics, in model space. Any finite input gives a finite pose.
namespace qam::detail {

/// Bends the two bones above `end` so that it reaches `target`, or points at it. The middle joint goes
/// towards the point `pole`. The end keeps the way that it faces.
void reach(const LocalPoseView& pose, JointId end, glm::vec3 target, glm::vec3 pole);

/// Turns a joint so that `forward`, in its own axes, points at `target`, by at most `limit` radians times
/// `weight`.
void lookAt(const LocalPoseView& pose, JointId joint, glm::vec3 forward, glm::vec3 target, float limit,
            float weight);

/// Tilts a joint as level ground would have to be tilted to get this normal.
void tilt(const LocalPoseView& pose, JointId joint, glm::vec3 normal, float weight);

}  // namespace qam::detail
