#include "build/model/extract_path.hpp"

#include <cmath>

#include "build/model/local_pose.hpp"
#include "pose/travel.hpp"

namespace qam::detail {
namespace {

/// The part of a rotation that is about Y, within half a turn of `near`.
float twistOf(glm::quat turn, float near) {
  return near + std::remainder(2 * std::atan2(turn.y, turn.w) - near, 2 * glm::pi<float>());
}

/// Each frame's heading from the first, summed so that it can pass half a circle. It is the twist about Y,
/// which has no meaning near upside down. There the small turns from frame to frame are summed, and then
/// bent evenly to meet the twist where that holds again.
std::vector<float> findYaws(const std::vector<glm::quat>& rotations) {
  constexpr float kLeastUpright = 0.25f;  // The squared cosine of half of 120 degrees.
  std::vector<float> yaws{0};
  std::size_t lastUpright = 0;
  for (std::size_t i = 1; i < rotations.size(); ++i) {
    const float summed = yaws.back() + twistOf(rotations[i] * glm::inverse(rotations[i - 1]), 0);
    const glm::quat turn = glm::normalize(rotations[i] * glm::inverse(rotations.front()));
    const bool upright = turn.w * turn.w + turn.y * turn.y >= kLeastUpright;
    yaws.push_back(upright ? twistOf(turn, summed) : summed);
    if (!upright) continue;
    for (std::size_t k = lastUpright + 1; k < i; ++k)
      yaws[k] +=
          (yaws[i] - summed) * static_cast<float>(k - lastUpright) / static_cast<float>(i - lastUpright);
    lastUpright = i;
  }
  return yaws;
}

}  // namespace

void extractPath(Frames& frames, std::span<const Joint> joints, JointId joint, bool withYaw,
                 const RootMotionOptions::Travel& travel) {
  std::vector<glm::dvec3> places;
  std::vector<glm::quat> rotations;
  for (LocalPose& pose : frames.poses) {
    const LocalPoseView view{joints, pose.joints};
    places.emplace_back(view.position(joint));
    rotations.push_back(view.rotation(joint));
  }
  const auto overGround = [](glm::dvec3 v) { return glm::dvec2(v.x, v.z); };
  const std::vector<float> yaws = findYaws(rotations);
  const bool turns = withYaw && std::abs(yaws.back()) > glm::radians(3.0f);
  const bool moves = turns || glm::length(overGround(places.back() - places.front())) > 0.02;
  const RootMotionOptions::Parts take =
      travel.take.value_or(RootMotionOptions::Parts{moves, false, moves, turns});
  const bool takesAny = take.x || take.y || take.z || take.yaw;
  const glm::vec2 velocity = overGround(travel.velocity);
  if ((!takesAny && velocity == glm::vec2(0)) || frames.times.size() < 2) return;

  const glm::dvec2 first = overGround(places.front());
  for (std::size_t i = 0; i < frames.poses.size(); ++i) {
    const float yaw = take.yaw ? yaws[i] : 0;
    const glm::dvec3 taken = (places[i] - places.front()) * glm::dvec3(take.x, take.y, take.z);
    frames.path.emplace_back(
        glm::vec2(first + overGround(taken) - turned(first, yaw)) + velocity * frames.times[i], yaw);
    if (take.y) frames.rises.push_back(static_cast<float>(taken.y));
    if (!takesAny) continue;
    // What is left of its way is seen from the frame that has turned.
    const glm::dvec2 left = first + turned(overGround(places[i] - places.front() - taken), -yaw);
    const LocalPoseView view{joints, frames.poses[i].joints};
    view.moveTo(joint, glm::vec3(left.x, places[i].y - taken.y, left.y));
    view.turn(joint, glm::angleAxis(-yaw, glm::vec3(0, 1, 0)));
  }
}

}  // namespace qam::detail
