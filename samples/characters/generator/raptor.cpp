#include <algorithm>
#include <cmath>

#include "character.hpp"
#include "raptor_mesh.hpp"
#include "rig.hpp"
#include "two_bone_ik.hpp"

namespace characters {
namespace {

constexpr Sole kSole{.heel = 0.04f, .toe = 0.19f, .turnOut = 5};

Skeleton raptorSkeleton() {
  return {
      {"root", "", {0, 0, 0}},
      {"hips", "root", {0, 1.02f, -0.02f}},
      {"spine", "hips", {0, 1.02f, 0.18f}},
      {"chest", "spine", {0, 1.04f, 0.38f}},
      {"neck", "chest", {0, 1.13f, 0.58f}},
      {"neck.2", "neck", {0, 1.29f, 0.69f}},
      {"neck.3", "neck.2", {0, 1.46f, 0.72f}},
      {"head", "neck.3", {0, 1.6f, 0.78f}},
      {"jaw", "head", {0, 1.56f, 0.82f}},
      {"tail.1", "hips", {0, 1.05f, -0.24f}},
      {"tail.2", "tail.1", {0, 1.07f, -0.48f}},
      {"tail.3", "tail.2", {0, 1.08f, -0.72f}},
      {"tail.4", "tail.3", {0, 1.09f, -0.96f}},
      {"tail.5", "tail.4", {0, 1.11f, -1.2f}},
      {"shoulder.l", "chest", {0.07f, 1.02f, 0.46f}},
      {"upperarm.l", "shoulder.l", {0.16f, 0.99f, 0.48f}},
      {"lowerarm.l", "upperarm.l", {0.21f, 0.83f, 0.45f}},
      {"hand.l", "lowerarm.l", {0.19f, 0.79f, 0.62f}},
      {"upperleg.l", "hips", {0.17f, 0.98f, -0.02f}},
      {"lowerleg.l", "upperleg.l", {0.18f, 0.64f, 0.18f}},
      {"hock.l", "lowerleg.l", {0.18f, 0.35f, -0.11f}},
      {"foot.l", "hock.l", {0.18f, 0.06f, 0}},
      {"toes.l", "foot.l", {0.18f, 0.03f, 0.07f}},
  };
}

/// A level body with a stiff tail needs far less of each control than an upright one in a cape.
void temper(Controls& controls) {
  controls.hips.x *= 0.6f;
  controls.spine *= glm::vec3(0.4f, 1, 1);
  controls.chest *= glm::vec3(0.5f, 0.4f, 1);
  controls.trail.base = controls.trail.base * glm::vec2(0.25f, 0.8f) - glm::vec2(controls.hips.x, 0);
  controls.trail.tip *= glm::vec2(0.5f, 2.2f);
  for (ArmControl& arm : controls.arms) arm = {0.7f * arm.swing, 0.6f * arm.spread, 0.4f * arm.bend};
}

/// It yawns for a stretch, and sniffs the ground for an inspection.
void actGestures(Controls& controls) {
  controls.gaze.x += 42 * controls.inspect - 22 * controls.stretch;
  controls.hips.x += 14 * controls.inspect;
  controls.chest.x += 10 * controls.inspect;
  for (ArmControl& arm : controls.arms) {
    arm.swing += 30 * controls.stretch;
    arm.spread += 40 * controls.stretch;
  }
}

/// Straightens the S of the neck forwards, and leaves the head's direction as it was.
void thrustNeck(Pose& pose, float degrees) {
  pose.rotate("neck", {0.6f * degrees, 0, 0});
  pose.rotate("neck.2", {0.4f * degrees, 0, 0});
  pose.rotate("neck.3", {-degrees, 0, 0});
}

/// It lowers its head and spreads its claws to aim, and spits with a lunge.
void poseAim(Pose& pose, float shot) {
  thrustNeck(pose, 14 + 34 * shot);
  pose.rotate("jaw", {10 + 30 * shot, 0, 0});
  for (const Side side : kSides) poseArm(pose, side, {.swing = 30 - 25 * shot, .spread = 28 + 12 * shot});
}

/// The long foot bone leans with the whole leg, which leaves two bones to solve for.
void poseLeg(Pose& pose, Side side, const FootControl& foot) {
  const glm::vec3 ball = placeFoot(pose.skeleton(), side, kSole, foot);
  const glm::vec3 leg = pose.inModel(side.joint("upperleg")).position - ball;
  // A crouch folds the hock further: so many degrees for each metre that the leg is shorter than at rest.
  const float fold = 55 * (0.92f - glm::length(leg));
  const glm::quat lean = turn({glm::degrees(std::atan2(leg.z, leg.y)) - fold + 0.15f * foot.roll, 0, 0});
  reach(pose, side.joint("hock"), ball - lean * pose.skeleton().offset(side.joint("foot")),
        {0.12f * side.sign, 0, 1});
  pose.orient(side.joint("hock"), lean);
  poseFoot(pose, side, kSole, foot);
}

void rig(Pose& pose, Controls controls) {
  // Where an upright body leans into a run or a crouch, this one puts its head forward.
  const float charge = 2.5f * std::min(controls.hips.x, 8.0f);
  temper(controls);
  actGestures(controls);
  poseTorso(pose, controls);
  thrustNeck(pose, charge + 45 * controls.inspect);
  poseGaze(pose, {"neck", "neck.2", "neck.3", "head"}, controls.gaze);
  pose.rotate("jaw", {2 + 36 * controls.stretch + 28 * controls.wince, 0, 0});
  poseTrail(pose, {"tail.1", "tail.2", "tail.3", "tail.4", "tail.5"}, controls.trail);
  for (const Side side : kSides) {
    poseLeg(pose, side, controls.feet[side.index]);
    poseArm(pose, side, controls.arms[side.index]);
  }
  if (controls.aiming) poseAim(pose, controls.shot);
}

}  // namespace

Character raptor() {
  const Skeleton skeleton = raptorSkeleton();
  return {"raptor", skeleton, raptorBody(skeleton), {}, rig};
}

}  // namespace characters
