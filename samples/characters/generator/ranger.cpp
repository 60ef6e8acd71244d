#include "character.hpp"
#include "ranger_mesh.hpp"
#include "rig.hpp"
#include "two_bone_ik.hpp"

namespace characters {
namespace {

constexpr Sole kSole{.heel = 0.07f, .toe = 0.09f, .turnOut = 7};

Skeleton rangerSkeleton() {
  return {
      {"root", "", {0, 0, 0}},
      {"hips", "root", {0, 0.94f, 0}},
      {"spine", "hips", {0, 1.05f, 0}},
      {"chest", "spine", {0, 1.18f, 0}},
      {"neck", "chest", {0, 1.41f, -0.01f}},
      {"head", "neck", {0, 1.49f, 0}},
      {"cape.1", "chest", {0, 1.26f, -0.145f}},
      {"cape.2", "cape.1", {0, 1.06f, -0.18f}},
      {"cape.3", "cape.2", {0, 0.86f, -0.215f}},
      {"shoulder.l", "chest", {0.05f, 1.35f, -0.01f}},
      {"upperarm.l", "shoulder.l", {0.19f, 1.34f, -0.01f}},
      {"lowerarm.l", "upperarm.l", {0.255f, 1.1f, -0.03f}},
      {"hand.l", "lowerarm.l", {0.315f, 0.88f, 0}},
      {"upperleg.l", "hips", {0.095f, 0.9f, 0}},
      {"lowerleg.l", "upperleg.l", {0.1f, 0.5f, 0.02f}},
      {"foot.l", "lowerleg.l", {0.105f, 0.1f, 0}},
      {"toes.l", "foot.l", {0.105f, 0.02f, 0.12f}},
  };
}

void actGestures(Controls& controls) {
  for (ArmControl& arm : controls.arms) {
    arm.swing += 10 * controls.stretch;
    arm.spread += 95 * controls.stretch;
    arm.bend += 25 * controls.stretch;
  }
  // The weight of the crossbow damps the swing of the arm that carries it.
  ArmControl& armed = controls.arms[kRight.index];
  armed.swing = 0.7f * armed.swing + 12 * controls.inspect;
  armed.spread += 4 + 10 * controls.inspect;
  armed.bend = 0.75f * armed.bend + 26 + 50 * controls.inspect;
  controls.gaze += controls.inspect * glm::vec3(14, -30, 0);
  controls.gaze.x += 6 * controls.wince;
  // Cloth hangs down however the body leans back.
  controls.trail.base.x += glm::max(0.0f, -controls.spine.x - controls.chest.x) / 2;
}

/// The crossbow is carried on its side, which keeps its limbs clear of the leg.
void poseWeaponHand(Pose& pose, float inspect) {
  const glm::quat alongForearm = pose.inModel("hand.r").rotation * turn({0, 0, -16});
  pose.orient("hand.r", alongForearm * turn({-20 * inspect, 75 - 45 * inspect, 0}));
}

/// Both hands hold the crossbow, and a shot kicks it up and back.
void poseAim(Pose& pose, float shot, float pitch) {
  const glm::vec3 stance(-4 * shot, -24 - 4 * shot, 0);
  pose.rotate("chest", stance);
  pose.rotate("neck", -stance);
  pose.rotate("shoulder.l", {0, -12, 0});

  const glm::quat level = turn({-90 - pitch - 13 * shot, 0, 0});
  const glm::vec3 grip =
      pose.inModel("neck").position +
      turn({-pitch, 0, 0}) * glm::vec3(-0.11f, -0.16f + 0.025f * shot, 0.2f - 0.05f * shot);
  reach(pose, "hand.r", grip, {-1, -0.9f, -0.4f});
  pose.orient("hand.r", level);
  reach(pose, "hand.l", grip + level * glm::vec3(0.07f, -0.2f, -0.025f), {0.6f, -1, 0});
  pose.orient("hand.l", level * turn({-15, 0, -45}));
}

float lowestPoint(const Pose& pose) {
  static const Mesh kBody = rangerBody(pose.skeleton());
  static const Mesh kCrossbow = crossbow();
  const auto heightOn = [&](std::string_view joint, glm::vec3 offset) {
    const Transform own = pose.inModel(joint);
    return (own.position + own.rotation * offset).y;
  };
  float lowest = INFINITY;
  for (const Vertex& vertex : kCrossbow.vertices)
    lowest = std::min(lowest, heightOn("hand.r", vertex.position));
  for (const Vertex& vertex : kBody.vertices) {
    float height = 0;
    for (const auto& [joint, weight] : vertex.weights)
      height += weight * heightOn(joint, vertex.position - pose.skeleton()[joint].position);
    lowest = std::min(lowest, height);
  }
  return lowest;
}

/// The body turns about its middle, with its lowest part on the ground.
void poseTumble(Pose& pose, float degrees) {
  const float middle = pose.inModel("chest").position.z;
  pose.rotate("hips", {degrees, 0, 0});
  pose.shift("hips", {0, -lowestPoint(pose), middle - pose.inModel("chest").position.z});
}

void rig(Pose& pose, Controls controls) {
  actGestures(controls);
  poseTorso(pose, controls);
  poseGaze(pose, {"neck", "head"}, controls.gaze);
  poseTrail(pose, {"cape.1", "cape.2", "cape.3"}, controls.trail);
  for (const Side side : kSides) {
    const FootControl& foot = controls.feet[side.index];
    reach(pose, side.joint("foot"), placeFoot(pose.skeleton(), side, kSole, foot), {0.2f * side.sign, 0, 1});
    poseFoot(pose, side, kSole, foot);
    poseArm(pose, side, controls.arms[side.index]);
  }
  poseWeaponHand(pose, controls.inspect);
  if (controls.aiming) poseAim(pose, controls.shot, controls.aimPitch);
  pose.shift("hips", {0, 0, controls.advance});
  if (controls.tumble > 0 && controls.tumble < 360) poseTumble(pose, controls.tumble);
}

}  // namespace

Character ranger() {
  const Skeleton skeleton = rangerSkeleton();
  return {"ranger", skeleton, rangerBody(skeleton), {{"crossbow", "hand.r", crossbow()}}, rig};
}

}  // namespace characters
