// Foot locking. The point that a planted foot stands on, its ball or else its heel, stays where it was last
// shown, and the foot keeps its heading in the world. So it still rolls as its clip has it. When it lifts, or
// has been left too far behind, it takes a small step back to the pose. The legs are solved by the IK task,
// and the hips sink if one would not reach.

#include "pose/tasks/foot_lock.hpp"

#include <memory>
#include <numbers>

namespace qam::detail {
namespace {

constexpr glm::vec3 kUp(0, 1, 0);
constexpr float kStepSeconds = 0.2f;
constexpr float kMostYaw = glm::radians(40.0f);
// These are parts of the leg's length.
constexpr float kMostShift = 0.25f;
constexpr float kMostDrop = 0.12f;
constexpr float kHighestStep = 0.08f;
constexpr float kFlat = 0.015f;

struct Leg {
  glm::vec3 hip;
  glm::vec3 ankle;
  glm::vec3 ball;
  float length;
  glm::quat tilt{1, 0, 0, 0};

  /// From the ankle to the ball, as it will be shown.
  [[nodiscard]] glm::vec3 sole(float yaw) const { return tilt * (glm::angleAxis(yaw, kUp) * (ball - ankle)); }
};

Leg legOf(const FootLockRig::Foot& foot, const glm::mat4x3* matrices) {
  const glm::vec3 hip = matrices[foot.hip][3];
  const glm::vec3 knee = matrices[foot.knee][3];
  const glm::vec3 ankle = matrices[foot.ankle][3];
  return {hip, ankle, matrices[foot.ball][3], glm::distance(hip, knee) + glm::distance(knee, ankle)};
}

glm::quat tiltOf(IkId foot, std::span<const IkTarget> grounds) {
  const auto ground = std::ranges::find(grounds, foot, &IkTarget::ik);
  const glm::vec3 axis = ground == grounds.end() ? glm::vec3(0) : glm::cross(kUp, ground->normal);
  if (!std::isnormal(glm::dot(axis, axis))) return {1, 0, 0, 0};
  return glm::angleAxis(
      std::atan2(glm::length(axis), ground->normal.y) * std::clamp(ground->weight, 0.0f, 1.0f),
      glm::normalize(axis));
}

FootState hold(const FootLockRig::Foot& foot, const Leg& leg, const FootState& last,
               const SinceLastPose& since) {
  const bool onBall = leg.ankle.y - leg.ball.y > foot.ballBelow - kFlat * leg.length;
  const float turned =
      std::remainder(2 * std::atan2(since.rotation.y, since.rotation.w), 2 * std::numbers::pi_v<float>);
  const float yaw = (last.released == 0 ? last.yaw : 0) + turned;
  const glm::vec3 ankle = onBall ? since.carry(last.ball) - leg.sole(yaw) : since.carry(last.ankle);
  return {.shift = {ankle.x - leg.ankle.x, ankle.z - leg.ankle.z}, .yaw = yaw, .released = 0};
}

/// How far past its limit a locked foot is, which is 1.
float strainOf(const FootState& state, const Leg& leg) {
  return std::max(glm::length(state.shift) / (kMostShift * leg.length), std::abs(state.yaw) / kMostYaw);
}

bool isStepping(const FootState& state) {
  return state.released > 0 && state.released < 1;
}

/// How far the hips must sink for the ankle to get to `goal`.
float dropFor(const Leg& leg, glm::vec3 goal) {
  const glm::vec3 way = leg.hip - goal;
  const float reach = std::max(0.995f * leg.length, glm::distance(leg.hip, leg.ankle));
  const float height = std::sqrt(std::max(reach * reach - way.x * way.x - way.z * way.z, 0.0f));
  return std::clamp(way.y - height, 0.0f, kMostDrop * leg.length);
}

FootState nextState(const FootLockTask& task, std::size_t index, const Leg& leg) {
  const SinceLastPose& since = *task.since;
  const bool planted = (task.planted >> index & 1U) != 0;
  if (since.isFresh) return {.released = planted ? 0.0f : 1.0f};
  FootState state = task.before[index];
  if (planted && !isStepping(state)) {
    const FootState held = hold(task.rig->feet[index], leg, state, since);
    // While another foot takes its step, this one bears more.
    const bool mustWait = std::any_of(task.after, task.after + index, isStepping) ||
                          std::any_of(task.before + index, task.before + task.rig->feet.size(), isStepping);
    if (strainOf(held, leg) < (mustWait ? 1.6f : 1)) return held;
  }
  if (planted) {  // Its step starts from where it stood, though the body goes on.
    const glm::vec2 way = state.shift * glm::smoothstep(0.0f, 1.0f, state.released);
    const glm::vec3 stood = since.carry(state.ankle + glm::vec3(way.x, 0, way.y));
    state.shift = {stood.x - leg.ankle.x, stood.z - leg.ankle.z};
  }
  state.released = std::min(state.released + since.seconds / kStepSeconds, 1.0f);
  return state;
}

}  // namespace

void run(const FootLockTask& task, const TaskContext& context) {
  const FootLockRig& rig = *task.rig;
  glm::mat4x3* const matrices = rig.chain.multiplyOut(context.memory);
  const std::span targets(reinterpret_cast<IkTarget*>(matrices + rig.chain.links.size() + 1),
                          rig.feet.size());
  float drop = 0;
  for (std::size_t i = 0; i < rig.feet.size(); ++i) {
    Leg leg = legOf(rig.feet[i], matrices);
    leg.tilt = tiltOf(rig.feet[i].ik, task.grounds);
    FootState& state = task.after[i] = nextState(task, i, leg);
    const float left = 1 - glm::smoothstep(0.0f, 1.0f, state.released);
    const float lift = std::min(strainOf(state, leg), 1.0f) * kHighestStep * leg.length * 4 * state.released *
                       (1 - state.released);
    const glm::quat turn = glm::angleAxis(state.yaw * left, kUp);
    state.ankle = leg.ankle + glm::vec3(state.shift.x * left, lift, state.shift.y * left);
    state.ball = state.ankle + leg.sole(state.yaw * left);
    drop = std::max(drop, dropFor(leg, state.ankle));

    const Limb& limb = *std::get_if<Limb>(&task.ik->constraints[rig.feet[i].ik]);
    std::construct_at(&targets[i], IkTarget{.ik = rig.feet[i].ik,
                                            .position = {state.ankle.x, lift, state.ankle.z},
                                            .pin = 1,
                                            .rotation = turn * facingOf(limb.end, context)});
  }
  run(IkTask{task.ik, targets, {}, drop}, context);
}

}  // namespace qam::detail
