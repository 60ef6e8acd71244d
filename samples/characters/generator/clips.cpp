#include "clips.hpp"

#include <algorithm>
#include <cmath>

#include "curve.hpp"
#include "gait.hpp"
#include "skeleton.hpp"
#include "tempo.hpp"

namespace characters {
namespace {

/// Seconds. Fidgets last for whole breaths, so they join the idle cycle with no tween.
constexpr float kBreath = 2;
/// Seconds for one step while the cadence rises evenly from the walk's to the run's.
constexpr float kSpeedUp = 1 / (1 / kWalkCycle + 1 / kRunCycle);

/// Adds a motion to the base of the trail, and the same a moment later to its tip.
template <class Motion>
void whip(Controls& controls, float t, Motion motion) {
  controls.trail.base += motion(t);
  controls.trail.tip += motion(t - 0.12f);
}

Controls fidgetStretch(float t) {
  Controls controls = idle(t);
  controls.stretch = keyed(t, {{0.2f, 0}, {1.2f, 0.9f}, {2.5f, 1}, {3.4f, 0}});
  const float tilt = keyed(t, {{0.9f, 0}, {1.5f, 1}, {2.3f, -1}, {3, 0}});
  const float sigh = keyed(t, {{2.8f, 0}, {3.4f, 1}, {4, 0}});
  controls.shift += glm::vec3(0.03f * tilt, -0.015f * sigh, 0.03f * controls.stretch);
  controls.spine += glm::vec3(-4 * controls.stretch, 0, 5 * tilt);
  controls.chest += glm::vec3(5 * sigh - 8 * controls.stretch, 0, 6 * tilt);
  controls.gaze += glm::vec3(7 * sigh - 24 * controls.stretch, 0, 12 * tilt);
  controls.trail.base.x += 12 * controls.stretch;
  return controls;
}

Controls fidgetInspect(float t) {
  Controls controls = idle(t);
  controls.inspect = keyed(t, {{0.2f, 0}, {1, 1}, {2.9f, 0.92f}, {3.8f, 0}});
  const float puzzle = keyed(t, {{1, 0}, {1.4f, 1}, {1.9f, 1}, {2.3f, -0.8f}, {2.8f, -0.8f}, {3.3f, 0}});
  controls.shift += controls.inspect * glm::vec3(0.04f, -0.008f, 0);
  controls.hips.z += 4 * controls.inspect;
  controls.spine.z -= 5 * controls.inspect;
  controls.chest.y += 4 * puzzle;
  controls.gaze.z += 11 * puzzle;
  return controls;
}

/// The head leads each glance, and the chest follows.
Controls look(float t) {
  const auto glance = [](float at) {
    return keyed(at, {{0, 0}, {0.35f, 0.95f}, {0.75f, 1}, {1.15f, -0.95f}, {1.5f, -1}, {1.9f, 0}});
  };
  Controls controls = idle(t);
  controls.gaze += glm::vec3(-6 * std::abs(glance(t)), 62 * glance(t), 0);
  controls.chest.y += 10 * glance(t - 0.1f);
  return controls;
}

/// The shot leaves as the clip starts.
Controls fire(float t) {
  Controls controls = aim(0);
  controls.shot = keyed(t, {{0, 0}, {0.067f, 1}, {0.17f, 0.7f}, {0.37f, -0.06f}, {0.5f, 0}});
  return controls;
}

/// A blow that drives the body along `push`, and folds it by the angles `fold`.
Controls hit(float t, glm::vec3 push, glm::vec3 fold) {
  const auto jolt = [](float at) {
    return keyed(at, {{0, 0}, {0.09f, 1}, {0.2f, 0.85f}, {0.45f, -0.08f}, {0.58f, 0}});
  };
  Controls controls = idle(0);
  controls.wince = jolt(t);
  controls.shift += push * jolt(t - 0.03f);
  controls.spine += 0.45f * fold * jolt(t);
  controls.chest += 0.55f * fold * jolt(t);
  controls.gaze += 1.2f * fold * jolt(t - 0.06f);
  for (ArmControl& arm : controls.arms) {
    arm.swing += 18 * jolt(t - 0.04f);
    arm.spread += 20 * jolt(t - 0.04f);
    arm.bend += 40 * jolt(t - 0.07f);
  }
  whip(controls, t, [&](float at) { return glm::vec2(10, fold.y) * jolt(at); });
  return controls;
}

/// The push ends, and the landing starts, at about the speed of the flight.
float jumpHipHeight(float t) {
  if (t < kTakeOff) return keyed(t, {{0, 0}, {0.24f, -0.22f}, {kTakeOff, 0.06f}, {0.5f, 0.8f}});
  if (t > kTouchDown) return keyed(t, {{0.9f, 0.6f}, {kTouchDown, 0.04f}, {1.13f, -0.2f}, {1.5f, 0}});
  return flightHeight(t) + std::lerp(0.06f, 0.04f, (t - kTakeOff) / (kTouchDown - kTakeOff));
}

/// One step, from the walk at `phase` to the run half a cycle later.
Controls speedUp(float t, float phase) {
  const float pace = t / kSpeedUp;
  const float meanCadence = std::lerp(1 / kWalkCycle, 1 / kRunCycle, pace / 2);
  return step(forwardGait(pace), phase + meanCadence * t);
}

Clip gaitCycle(const char* name, const Gait& gait, float length) {
  return {name, length, true, [=](float t) { return step(gait, t / length); }};
}

}  // namespace

Controls idle(float t) {
  const float phase = t / kBreath;
  const float inhale = -wave(phase);
  const ArmControl arm{.swing = -3, .spread = -2 - wave(phase - 0.1f), .bend = 10 - 2 * wave(phase - 0.15f)};
  return {.shift = {-0.012f, -0.011f + 0.003f * inhale, 0},
          .hips = {0, -5, -2},
          .spine = {0, 5, 2},
          .chest = {-1.5f * inhale, 0, 1},
          .gaze = {wave(phase - 0.15f), 0, 0},
          .feet = {{{.shift = {0.035f, 0, 0.06f}}, {.shift = {-0.02f, 0, -0.04f}}}},
          .arms = {arm, arm},
          .trail = {{inhale, 2 * wave(phase)}, {-2 * wave(phase - 0.2f), 4 * wave(phase - 0.2f)}}};
}

Controls aim(float t) {
  Controls controls = idle(0);
  controls.aiming = true;
  controls.chest.x += 0.3f * (wave(t) - 1);
  return controls;
}

float flightHeight(float t) {
  constexpr float kGravity = 9.81f;
  return std::max(0.0f, kGravity / 2 * (t - kTakeOff) * (kTouchDown - t));
}

Controls jump(float t) {
  Controls controls = idle(0);
  const float fold =
      keyed(t, {{0, 0}, {0.24f, 1}, {0.45f, -0.1f}, {0.75f, 0.3f}, {0.97f, 0.15f}, {1.16f, 0.9f}, {1.5f, 0}});
  controls.shift += glm::vec3(0, jumpHipHeight(t), -0.09f * fold);
  controls.hips.x += 18 * fold;
  controls.spine.x += 9 * fold;
  controls.chest.x += 7 * fold;
  controls.gaze.x += keyed(t, {{0, 0}, {0.2f, 10}, {0.45f, -12}, {0.9f, 8}, {1.2f, 16}, {1.5f, 0}});

  const float tuck = keyed(t, {{0.45f, 0}, {0.72f, 1}, {0.97f, 0}});
  for (const Side side : kSides) {
    FootControl& foot = controls.feet[side.index];
    foot.shift += glm::vec3(0, flightHeight(t) + (0.2f + 0.06f * side.sign) * tuck, 0.07f * side.sign * tuck);
    foot.roll = keyed(t, {{0.28f, 0}, {0.43f, 48}, {0.75f, 28}, {kTouchDown, 30}, {1.08f, 0}});
    ArmControl& arm = controls.arms[side.index];
    arm.swing += keyed(t, {{0, 0}, {0.22f, -45}, {0.48f, 60}, {0.9f, 15}, {1.17f, 38}, {1.5f, 0}});
    arm.spread += keyed(t, {{0.3f, 0}, {0.85f, 42}, {1.15f, 14}, {1.5f, 0}});
    arm.bend += keyed(t, {{0.22f, 0}, {0.52f, 50}, {0.95f, 20}, {1.2f, 35}, {1.5f, 0}});
  }
  whip(controls, t, [](float at) {
    return glm::vec2(keyed(at, {{0, 0}, {0.25f, 8}, {0.5f, -4}, {0.95f, 48}, {1.22f, -4}, {1.38f, 0}}), 0);
  });
  return controls;
}

std::vector<Clip> commonClips() {
  return {
      {"idle", kBreath, true, idle},
      {"fidgetStretch", 2 * kBreath, true, fidgetStretch},
      {"fidgetInspect", 2 * kBreath, true, fidgetInspect},
      {"look", kBreath, true, look},
      gaitCycle("walk", forwardGait(0), kWalkCycle),
      gaitCycle("run", forwardGait(1), kRunCycle),
      gaitCycle("strafeLeft", sidewaysGait(kLeft.sign), kWalkCycle),
      gaitCycle("strafeRight", sidewaysGait(kRight.sign), kWalkCycle),
      {"walkToRun", kSpeedUp, false, [](float t) { return speedUp(t, 0); }},
      {"walkToRunMirrored", kSpeedUp, false, [](float t) { return speedUp(t, 0.5f); }},
      {"jump", 1.5f, false, jump},
      {"aim", 1, true, aim},
      {"fire", 0.5f, true, fire},
      {"hit", 0.7f, false, [](float t) { return hit(t, {0, -0.05f, -0.07f}, {-20, 12, 0}); }},
      {"hitLow", 0.7f, false, [](float t) { return hit(t, {0.02f, -0.1f, -0.11f}, {32, -14, -6}); }},
  };
}

}  // namespace characters
