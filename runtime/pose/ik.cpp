#include "pose/ik.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail {
namespace {

constexpr float kTiny = 1e-6f;

/// A unit vector across `axis`, towards `hint` if that is not along it.
glm::vec3 across(glm::vec3 axis, glm::vec3 hint) {
  const glm::vec3 side = glm::cross(axis, hint);
  if (glm::length(side) > kTiny) return glm::normalize(glm::cross(side, axis));
  return glm::normalize(glm::cross(axis, std::abs(axis.x) < 0.9f ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0)));
}

/// The shortest turn from one direction to another, as a rotation vector.
glm::vec3 arc(glm::vec3 from, glm::vec3 to) {
  if (glm::length(from) < kTiny || glm::length(to) < kTiny) return glm::vec3(0);
  from = glm::normalize(from);
  to = glm::normalize(to);
  return glm::cross(from, across(from, to)) *
         std::atan2(glm::length(glm::cross(from, to)), glm::dot(from, to));
}

void aim(const LocalPoseView& pose, JointId joint, JointId child, glm::vec3 at) {
  const glm::vec3 origin = pose.position(joint);
  pose.turn(joint, fromRotationVector(arc(pose.position(child) - origin, at - origin)));
}

}  // namespace

void reach(const LocalPoseView& pose, JointId end, glm::vec3 target, glm::vec3 pole) {
  const JointId middle = pose.parent(end);
  const JointId base = pose.parent(middle);
  const glm::vec3 origin = pose.position(base);
  const float upper = glm::distance(origin, pose.position(middle));
  const float lower = glm::distance(pose.position(middle), pose.position(end));
  const float distance = glm::distance(origin, target);
  if (upper < kTiny || lower < kTiny || distance < kTiny) return;

  // The middle joint lies where the spheres about the base and the target meet.
  const glm::vec3 axis = (target - origin) / distance;
  const float span = std::clamp(distance, std::max(std::abs(upper - lower), kTiny), upper + lower);
  const float along = (upper * upper - lower * lower + span * span) / (2 * span);
  const float aside = std::sqrt(std::max(upper * upper - along * along, 0.0f));
  const glm::quat facing = pose.rotation(end);
  aim(pose, base, middle, origin + axis * along + across(axis, pole - origin) * aside);
  aim(pose, middle, end, origin + axis * span);
  pose.locals[end.index()].rotation = glm::normalize(glm::inverse(pose.rotation(middle)) * facing);
}

void lookAt(const LocalPoseView& pose, JointId joint, glm::vec3 forward, glm::vec3 target, float limit,
            float weight) {
  const glm::mat4 matrix = pose.matrix(joint);
  const glm::vec3 whole = arc(glm::mat3(matrix) * forward, target - glm::vec3(matrix[3]));
  const float angle = glm::length(whole);
  if (angle > 0) pose.turn(joint, fromRotationVector(whole * (std::min(angle, limit) / angle * weight)));
}

void tilt(const LocalPoseView& pose, JointId joint, glm::vec3 normal, float weight) {
  pose.turn(joint, fromRotationVector(arc({0, 1, 0}, normal) * weight));
}

}  // namespace qam::detail
