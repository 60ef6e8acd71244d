// The clips of the playground, which only the ranger has.

#include "clips.hpp"
#include "curve.hpp"
#include "gait.hpp"
#include "skeleton.hpp"
#include "tempo.hpp"

namespace characters {
namespace {

constexpr float kAttackLength = 0.8f;
constexpr float kRollLength = 0.9f;

Gait backwardGait() {
  Gait gait = forwardGait(0);
  gait.heading = {0, 0, -1};
  gait.stride = kBackSpeed * kWalkCycle;
  gait.lead = gait.stride * gait.stance / 2;
  gait.heelStrike = 0;
  gait.toeOff = 8;
  gait.crouch = 0.05f;
  gait.twist = -4;
  gait.armSwing = -12;
  gait.elbow = 25;
  return gait;
}

Controls aimAt(float degrees) {
  Controls controls = aim(0);
  controls.aimPitch = degrees;
  controls.spine.x -= 0.2f * degrees;
  controls.chest.x -= 0.3f * degrees;
  controls.gaze.x -= 0.85f * degrees;
  return controls;
}

/// The jump with its flight taken out, for a game that moves the body itself.
Controls hop(float t) {
  Controls controls = jump(t);
  controls.shift.y -= flightHeight(t);
  for (FootControl& foot : controls.feet) foot.shift.y -= flightHeight(t);
  return controls;
}

/// A lunge: the left foot steps out as the blow falls, and the right follows.
Controls lunge(float t, float metres) {
  Controls controls = idle(0);
  const auto stepAt = [&](FootControl& foot, float lift, float land) {
    const float middle = (lift + land) / 2;
    foot.shift += glm::vec3(0, keyed(t, {{lift, 0}, {middle, 0.09f}, {land, 0}}),
                            keyed(t, {{lift, 0}, {land, metres}}));
  };
  stepAt(controls.feet[kLeft.index], 0.1f, 0.3f);
  stepAt(controls.feet[kRight.index], 0.5f, 0.7f);
  controls.feet[kRight.index].roll = keyed(t, {{0.15f, 0}, {0.45f, 35}, {0.7f, 0}});
  controls.shift +=
      glm::vec3(0, keyed(t, {{0, 0}, {0.32f, -0.12f}, {0.5f, -0.11f}, {kAttackLength, 0}}),
                metres * keyed(t, {{0.05f, 0}, {0.34f, 0.62f}, {0.5f, 0.72f}, {kAttackLength, 1}}));
  return controls;
}

/// From -1 as a blow is drawn back to 1 as it lands.
float blow(float t) {
  return keyed(t, {{0, 0}, {0.17f, -1}, {0.33f, 1}, {0.5f, 0.85f}, {kAttackLength, 0}});
}

float engaged(float t) {
  return keyed(t, {{0, 0}, {0.15f, 1}, {0.5f, 1}, {kAttackLength, 0}});
}

/// One arm sweeps across the body.
Controls swipe(float t, Side side) {
  Controls controls = lunge(t, 0.45f);
  const float twist = -side.sign * blow(t);
  controls.hips.y += 14 * twist;
  controls.spine += glm::vec3(6 * engaged(t), 18 * twist, 0);
  controls.chest.y += 26 * twist;
  ArmControl& arm = controls.arms[side.index];
  arm.swing += engaged(t) * 45 + 65 * blow(t - 0.02f);
  arm.spread += engaged(t) * 35 - 35 * blow(t - 0.02f);
  arm.bend += engaged(t) * 25 - 25 * blow(t - 0.03f);
  ArmControl& other = controls.arms[1 - side.index];
  other.swing -= 25 * blow(t);
  other.bend += 70 * engaged(t);
  return controls;
}

/// Both arms come down from overhead.
Controls smash(float t) {
  Controls controls = lunge(t, 0.6f);
  controls.spine.x += 8 * engaged(t) + 16 * blow(t);
  controls.chest.x += 4 * engaged(t) + 16 * blow(t);
  controls.gaze.x += 14 * blow(t);
  for (const Side side : kSides) {
    ArmControl& arm = controls.arms[side.index];
    arm.swing += (side.index == kRight.index ? 1.35f : 1) * (118 * engaged(t) - 45 * blow(t - 0.02f));
    arm.bend += 20 * engaged(t) - 25 * blow(t - 0.03f);
  }
  return controls;
}

Controls roll(float t) {
  Controls controls = idle(0);
  const float tuck = keyed(t, {{0, 0}, {0.2f, 1}, {0.64f, 1}, {kRollLength, 0}});
  controls.shift += tuck * glm::vec3(0, -0.52f, -0.12f);
  controls.hips.x += 28 * tuck;
  controls.spine.x += 26 * tuck;
  controls.chest.x += 26 * tuck;
  controls.gaze.x += 115 * tuck * tuck;
  for (ArmControl& arm : controls.arms) {
    arm.swing += 45 * tuck;
    arm.spread += 22 * tuck;
    arm.bend += 95 * tuck;
  }
  controls.tumble = keyed(t, {{0.1f, 0}, {0.4f, 180}, {0.7f, 360}});
  controls.advance = keyed(t, {{0.08f, 0}, {0.4f, 1.5f}, {0.72f, 2.8f}});
  return controls;
}

}  // namespace

std::vector<Clip> actionClips() {
  return {
      {"back", kWalkCycle, true, [](float t) { return step(backwardGait(), t / kWalkCycle); }},
      {"aimUp", 1, true, [](float) { return aimAt(50); }},
      {"aimDown", 1, true, [](float) { return aimAt(-50); }},
      {"hop", 1.5f, false, hop},
      {"swipe", kAttackLength, false, [](float t) { return swipe(t, kRight); }},
      {"hook", kAttackLength, false, [](float t) { return swipe(t, kLeft); }},
      {"smash", kAttackLength, false, smash},
      {"roll", kRollLength, false, roll},
  };
}

}  // namespace characters
