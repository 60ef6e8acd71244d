#include <algorithm>
#include <cmath>

#include "support/scalar_reference.hpp"

namespace qam::test {
namespace {

using detail::LocalPoseView;

/// The signed angle from one vector to another about a unit axis.
float angleAbout(glm::vec3 axis, glm::vec3 from, glm::vec3 to) {
  from -= axis * glm::dot(from, axis);
  to -= axis * glm::dot(to, axis);
  return std::atan2(glm::dot(glm::cross(from, to), axis), glm::dot(from, to));
}

float angleFromTo(glm::vec3 from, glm::vec3 to) {
  return std::atan2(glm::length(glm::cross(from, to)), glm::dot(from, to));
}

void swing(const LocalPoseView& pose, JointId joint, glm::vec3 from, glm::vec3 to, float angle) {
  if (const glm::vec3 axis = glm::cross(from, to); glm::length(axis) > 0)
    pose.turn(joint, glm::angleAxis(angle, glm::normalize(axis)));
}

void reach(const LocalPoseView& pose, const detail::Limb& limb, glm::vec3 goal, const IkTarget& target) {
  const glm::vec3 base = pose.position(limb.upper);
  const glm::vec3 first = pose.position(limb.middle) - base;
  const glm::vec3 second = pose.position(limb.end) - pose.position(limb.middle);
  const glm::quat facing = chainRotation(pose, limb.end);
  const auto span = [&] { return pose.position(limb.end) - base; };

  const glm::vec3 hinge = chainRotation(pose, limb.upper) * limb.hinge;
  glm::vec3 axis = glm::cross(glm::normalize(first), glm::normalize(second));
  if (const float sine = glm::length(axis); sine < 0.42f)
    axis += hinge * (2 * std::max(-glm::dot(axis, hinge), 0.0f) + std::max(0.17f - sine, 0.0f));
  axis = glm::normalize(axis);
  const glm::vec3 ownAxis = glm::inverse(chainRotation(pose, limb.upper)) * axis;
  const float cosine =
      (glm::dot(goal - base, goal - base) - glm::dot(first, first) - glm::dot(second, second)) /
      (2 * glm::length(first) * glm::length(glm::cross(second, axis)));
  pose.turn(
      limb.middle,
      glm::angleAxis(std::acos(std::clamp(cosine, -1.0f, 1.0f)) - angleAbout(axis, first, second), axis));

  for (const glm::vec3 line : {first + second, goal - base})
    swing(pose, limb.upper, span(), line, angleFromTo(span(), line));
  if (target.pole) {
    const glm::vec3 line = glm::normalize(goal - base);
    const glm::vec3 side = glm::cross(line, chainRotation(pose, limb.upper) * ownAxis);
    const float clear =
        std::min(10 * glm::length(glm::cross(line, glm::normalize(*target.pole - base))), 1.0f);
    pose.turn(limb.upper,
              glm::angleAxis(angleAbout(line, side, *target.pole - base) * target.weight * clear, line));
  }
  pose.locals[limb.end.index()].rotation =
      glm::inverse(chainRotation(pose, pose.parent(limb.end))) *
      glm::slerp(facing, target.rotation.value_or(facing), target.weight);
}

void look(const LocalPoseView& pose, const detail::Gaze& gaze, const IkTarget& target) {
  const glm::vec3 ahead = chainRotation(pose, gaze.joint) * gaze.forward;
  const glm::vec3 wanted = target.position - pose.position(gaze.joint);
  const float degrees = glm::degrees(angleFromTo(ahead, wanted));
  const float relaxed =
      std::min((180 - degrees) / (180 - glm::degrees(detail::Gaze::relaxesFrom(gaze.limit))), 1.0f);
  swing(pose, gaze.joint, ahead, wanted,
        std::min(glm::radians(degrees), gaze.limit) * relaxed * target.weight);
}

}  // namespace

void solveIkPlainly(const detail::IkTask& task, std::span<const Joint> joints, std::span<Transform> locals) {
  const LocalPoseView pose{joints, locals};
  std::vector<IkTarget> feet;
  std::vector<IkTarget> others;
  float drop = 0;
  for (IkTarget target : task.targets) {
    if (!task.weights.empty()) target.weight *= task.weights[target.ik.index()];
    const auto* const limb = std::get_if<detail::Limb>(&task.rig->constraints[target.ik]);
    (limb && limb->isFoot ? feet : others).push_back(target);
    if (limb && limb->isFoot) drop = std::min(drop, target.position.y * target.weight);
  }
  if (drop < 0) pose.moveTo(task.rig->hips, pose.position(task.rig->hips) + glm::vec3(0, drop, 0));
  for (const IkTarget& target : feet) {
    const auto& foot = std::get<detail::Limb>(task.rig->constraints[target.ik]);
    glm::vec3 goal = glm::mix(pose.position(foot.end), target.position, target.pin * target.weight);
    goal.y = pose.position(foot.end).y - drop + target.position.y * target.weight;
    reach(pose, foot, goal, target);
    swing(pose, foot.end, {0, 1, 0}, target.normal, angleFromTo({0, 1, 0}, target.normal) * target.weight);
  }
  for (const IkTarget& target : others) {
    const auto& constraint = task.rig->constraints[target.ik];
    if (const auto* const limb = std::get_if<detail::Limb>(&constraint)) {
      reach(pose, *limb, glm::mix(pose.position(limb->end), target.position, target.weight), target);
    } else {
      look(pose, std::get<detail::Gaze>(constraint), target);
    }
  }
}

}  // namespace qam::test
