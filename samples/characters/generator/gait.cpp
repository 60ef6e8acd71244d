#include "gait.hpp"

#include <cmath>

#include "curve.hpp"
#include "skeleton.hpp"
#include "tempo.hpp"

namespace characters {
namespace {

/// The foot is fixed to ground that passes at a constant speed, and rolls from heel to toe.
FootControl stanceFoot(const Gait& gait, float sinceLanding) {
  const float progress = sinceLanding / gait.stance;
  const float onHeel = keyed(progress, {{0, 1}, {0.22f, 0}});
  const float onToes = keyed(progress, {{0.45f, 0}, {0.8f, 0.4f}, {1, 1}, {1.3f, 1.3f}});
  return {.shift = gait.heading * (gait.lead - gait.stride * sinceLanding),
          .roll = gait.toeOff * onToes - gait.heelStrike * onHeel};
}

/// The foot leaves and meets the ground while still moving backwards, so that it does not scuff.
FootControl swingFoot(const Gait& gait, float progress) {
  const float slope = -0.7f * gait.stride * (1 - gait.stance);
  const float travel = hermite(gait.lead - gait.stride * gait.stance, slope, gait.lead, slope, progress);
  const float height =
      keyed(progress, {{-0.1f, -0.4f}, {0, 0}, {0.32f, 1}, {0.75f, 0.42f}, {1, 0}, {1.1f, -0.1f}});
  return {.shift = gait.heading * travel + glm::vec3(0, gait.lift * height, 0),
          .roll = keyed(progress, {{0, gait.toeOff},
                                   {0.17f, 1.25f * gait.toeOff},
                                   {0.65f, 0.2f * gait.toeOff},
                                   {0.95f, -gait.heelStrike}})};
}

FootControl foot(const Gait& gait, Side side, float phase) {
  const float sinceLanding = phase - std::floor(phase);
  FootControl control = sinceLanding <= gait.stance
                            ? stanceFoot(gait, sinceLanding)
                            : swingFoot(gait, (sinceLanding - gait.stance) / (1 - gait.stance));
  control.shift.x += side.sign * gait.widen;
  return control;
}

/// The arm is back as the foot on its own side lands, and the forearm follows a little late.
ArmControl arm(const Gait& gait, float phase) {
  const float late = phase - gait.armDelay;
  return {.swing = -gait.armSwing * wave(late) - 0.2f * gait.elbow,
          .spread = 0.05f * gait.elbow,
          .bend = gait.elbow - 0.5f * gait.armSwing * wave(late - 0.07f)};
}

glm::vec2 trail(const Gait& gait, float phase) {
  return {gait.trailLift + 130 * gait.bob * wave(2 * (phase - gait.lowest - 0.3f)),
          -gait.twist * wave(phase - 0.1f)};
}

}  // namespace

Gait forwardGait(float pace) {
  const auto by = [pace](float walk, float run) { return std::lerp(walk, run, pace); };
  constexpr float kWalkStride = kWalkSpeed * kWalkCycle;
  constexpr float kRunStride = kRunSpeed * kRunCycle;
  const float stride = by(kWalkStride, kRunStride);
  // Blending the distance of a stance, not its time, keeps the foot within the leg's reach at every pace.
  return {.stride = stride,
          .stance = by(kWalkStride * kWalkStance, kRunStride * kRunStance) / stride,
          .lead = by(0.33f, 0.27f),
          .widen = by(-0.012f, -0.025f),
          .lift = by(0.07f, 0.3f),
          .heelStrike = by(20, 10),
          .toeOff = by(52, 58),
          .crouch = by(0.024f, 0.05f),
          .bob = by(0.015f, 0.04f),
          .lowest = by(0.04f, 0.13f),
          .sway = by(0.02f, 0.012f),
          .lean = by(3, 14),
          .twist = by(7, 10),
          .armSwing = by(21, 42),
          .armDelay = by(0.02f, -0.08f),
          .elbow = by(10, 70),
          .trailLift = by(5, 17)};
}

Gait sidewaysGait(float sign) {
  const float stride = kStrafeSpeed * kWalkCycle;
  // The feet are set wide enough that the trailing one never meets the leading one.
  return {.heading = {sign, 0, 0},
          .stride = stride,
          .stance = kWalkStance,
          .lead = stride * kWalkStance / 2,
          .widen = 0.08f,
          .lift = 0.06f,
          .toeOff = 18,
          .crouch = 0.06f,
          .bob = 0.01f,
          .lowest = 0.05f,
          .sway = 0.03f,
          .lean = 7,
          .twist = 2,
          .armSwing = 6,
          .elbow = 30,
          .trailLift = 4};
}

Controls step(const Gait& gait, float phase) {
  const float dip = wave(2 * (phase - gait.lowest));
  const float onLeft = wave(phase - gait.stance / 2);
  const float twist = gait.twist * wave(phase - gait.armDelay);
  // The spine undoes the turn of the hips, so a chest that another machine controls stays on target.
  Controls controls{.shift = {gait.sway * onLeft, -gait.crouch - gait.bob * dip, 0},
                    .hips = {0.4f * gait.lean, -twist, 3 * onLeft},
                    .spine = {0.1f * gait.lean, twist, -3 * onLeft},
                    .chest = {gait.lean * (0.5f + 0.12f * dip), twist, -onLeft},
                    .gaze = {0.2f * gait.lean + wave(2 * (phase - gait.lowest - 0.08f)), 0, 0},
                    .trail = {trail(gait, phase), trail(gait, phase - 0.2f)}};
  for (const Side side : kSides) {
    const float own = phase + 0.5f * static_cast<float>(side.index);
    controls.feet[side.index] = foot(gait, side, own);
    controls.arms[side.index] = arm(gait, own);
  }
  return controls;
}

}  // namespace characters
