#include "build/model/extract_path.hpp"

#include <algorithm>
#include <cmath>

#include "build/model/local_pose.hpp"
#include "pose/travel.hpp"

namespace qam::detail {
namespace {

/// A joint's rotation in model space. A scale with signs that differ is a half turn about the odd axis,
/// perhaps with a reflection through the origin, which changes no heading.
glm::quat facingOf(const LocalPoseView& pose, JointId joint) {
  glm::quat product = pose.locals[joint.index()].rotation;
  for (JointId above = pose.parent(joint); above; above = pose.parent(above)) {
    const Transform& local = pose.locals[above.index()];
    const glm::bvec3 negative = glm::lessThan(local.scale, glm::vec3(0));
    const glm::bvec3 odd = glm::equal(glm::bvec3(negative.y, negative.z, negative.x),
                                      glm::bvec3(negative.z, negative.x, negative.y));
    if (!glm::all(odd)) product = glm::quat(0, glm::vec3(odd)) * product;
    product = local.rotation * product;
  }
  return product;
}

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

/// Halfway up to a frame, how far the path and the pose together are from a mix with the joint's `own`
/// transforms. Only the joints below it were meant to travel.
Errors straysOfTurn(const Frames& frames, std::size_t frame, const PoseError& error, JointId joint,
                    std::span<const Transform> own) {
  LocalPose pose = mix(frames.poses[frame - 1], frames.poses[frame], 0.5f);
  SeenPose carried = error.see(pose);
  const glm::vec3 ground = (frames.path[frame - 1] + frames.path[frame]) / 2.0f;
  const float rise = frames.rises.empty() ? 0 : (frames.rises[frame - 1] + frames.rises[frame]) / 2;
  const glm::vec2 shift = shiftOfOrigin(ground, frames.pivot);
  const glm::mat4 place = toMatrix({{shift.x, rise, shift.y}, glm::angleAxis(ground.z, glm::vec3(0, 1, 0))});
  std::vector<bool> travels(pose.joints.size());
  pose.joints[joint.index()] = mix(own[frame - 1], own[frame], 0.5f);
  for (std::size_t i = joint.index(); i < travels.size(); ++i) {
    const JointId parent = error.joints()[i].parent;
    travels[i] = i == joint.index() || (parent && travels[parent.index()]);
    if (travels[i]) carried.matrices[i] = place * carried.matrices[i];
  }
  return error.between(carried, error.see(pose));
}

std::vector<float> addStraysOfTurns(Frames& frames, const PoseError& error, float tolerance, JointId joint,
                                    std::span<const Transform> own, const Progress& progress) {
  constexpr float kMostPieces = 16;
  std::vector<float> times = frames.times;
  for (std::size_t frame = 1; frame < frames.times.size(); ++frame) {
    progress(frame, frames.times.size());
    const float from = frames.times[frame - 1];
    const float to = frames.times[frame];
    if (from == to) continue;
    const Errors more = straysOfTurn(frames, frame, error, joint, own);
    float worst = 0;
    for (std::size_t i = 0; i < more.size(); ++i) {
      float& stray = frames.strays[frame][i];
      worst = std::max(worst, stray + more[i]);
      stray = std::min(tolerance, stray + more[i]);
    }
    if (worst <= tolerance) continue;
    // A chord strays by the square of its length.
    const int pieces =
        static_cast<int>(std::min(kMostPieces, std::ceil(std::sqrt(1.3f * worst / tolerance))));
    for (int i = 1; i < pieces; ++i)
      times.push_back(std::lerp(from, to, static_cast<float>(i) / static_cast<float>(pieces)));
  }
  return times;
}

}  // namespace

std::vector<float> extractPath(Frames& frames, const PoseError& error, float tolerance,
                               const PathSource& source, const Progress& progress) {
  const auto& [joint, withYaw, travel] = source;
  const std::span<const Joint> joints = error.joints();
  std::vector<Transform> own;
  std::vector<glm::dvec3> places;
  std::vector<glm::quat> rotations;
  for (LocalPose& pose : frames.poses) {
    const LocalPoseView view{joints, pose.joints};
    own.push_back(pose.joints[joint.index()]);
    places.emplace_back(view.position(joint));
    rotations.push_back(facingOf(view, joint));
  }
  const auto overGround = [](glm::dvec3 v) { return glm::dvec2(v.x, v.z); };
  const std::vector<float> yaws = findYaws(rotations);
  const bool turns = withYaw && std::abs(yaws.back()) > glm::radians(3.0f);
  const bool moves = turns || glm::length(overGround(places.back() - places.front())) > 0.02;
  const RootMotionOptions::Parts take =
      travel.take.value_or(RootMotionOptions::Parts{moves, false, moves, turns});
  const bool takesAny = take.x || take.y || take.z || take.yaw;
  const glm::vec2 velocity = overGround(travel.velocity);
  if ((!takesAny && velocity == glm::vec2(0)) || frames.times.size() < 2) return frames.times;

  const glm::dvec2 first = overGround(places.front());
  // The origin swings round a body that turns away from it, and an arc would take many frames.
  if (take.yaw) frames.pivot = first;
  for (std::size_t i = 0; i < frames.poses.size(); ++i) {
    const float yaw = take.yaw ? yaws[i] : 0;
    const glm::dvec3 taken = (places[i] - places.front()) * glm::dvec3(take.x, take.y, take.z);
    frames.path.emplace_back(glm::vec2(overGround(taken)), yaw);
    if (take.y) frames.rises.push_back(static_cast<float>(taken.y));
    if (!takesAny) continue;
    // What is left of its way is seen from the frame that has turned.
    const glm::dvec2 left = first + turned(overGround(places[i] - places.front() - taken), -yaw);
    const LocalPoseView view{joints, frames.poses[i].joints};
    view.moveTo(joint, glm::vec3(left.x, places[i].y - taken.y, left.y));
    view.turn(joint, glm::angleAxis(-yaw, glm::vec3(0, 1, 0)));
  }
  std::vector<float> times =
      take.yaw ? addStraysOfTurns(frames, error, tolerance, joint, own, progress) : frames.times;
  for (std::size_t i = 0; i < frames.path.size(); ++i)
    frames.path[i] += glm::vec3(velocity * frames.times[i], 0);
  return times;
}

}  // namespace qam::detail
