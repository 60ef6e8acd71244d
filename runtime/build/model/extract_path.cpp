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

std::vector<glm::vec3> extractPath(Frames& frames, std::span<const Joint> joints, JointId joint, bool withYaw,
                                   glm::vec2 velocity) {
  std::vector<glm::dvec2> places;
  std::vector<glm::quat> rotations;
  for (LocalPose& pose : frames.poses) {
    const LocalPoseView view{joints, pose.joints};
    places.emplace_back(view.position(joint).x, view.position(joint).z);
    rotations.push_back(view.rotation(joint));
  }
  const std::vector<float> yaws = findYaws(rotations);
  const bool turns = withYaw && std::abs(yaws.back()) > glm::radians(3.0f);
  const bool moves = turns || glm::distance(places.front(), places.back()) > 0.02;
  if ((!moves && velocity == glm::vec2(0)) || frames.times.size() < 2) return {};

  std::vector<glm::vec3> path;
  for (std::size_t i = 0; i < frames.poses.size(); ++i) {
    const float yaw = turns ? yaws[i] : 0;
    const glm::vec2 shift = moves ? places[i] - turned(places.front(), yaw) : glm::dvec2(0);
    path.emplace_back(shift + velocity * frames.times[i], yaw);
    if (!moves) continue;
    const LocalPoseView view{joints, frames.poses[i].joints};
    view.moveTo(joint, glm::vec3(places.front().x, view.position(joint).y, places.front().y));
    view.turn(joint, glm::angleAxis(-yaw, glm::vec3(0, 1, 0)));
  }
  return path;
}

}  // namespace qam::detail
