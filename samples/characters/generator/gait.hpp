#pragma once

#include "controls.hpp"

namespace characters {

/// A way of stepping. Lengths are metres, angles are degrees, and times are parts of a cycle.
struct Gait {
  glm::vec3 heading{0, 0, 1};
  float stride = 0;  ///< The ground that one cycle covers.
  float stance = 0;  ///< How long a foot stays down.
  float lead = 0;    ///< How far ahead of its rest a foot lands.
  float widen = 0;   ///< How far outside its rest.
  float lift = 0;
  float heelStrike = 0;
  float toeOff = 0;

  float crouch = 0;
  float bob = 0;
  float lowest = 0;  ///< How long after a landing the hips are lowest.
  float sway = 0;
  float lean = 0;
  float twist = 0;

  float armSwing = 0;
  float armDelay = 0;  ///< How long after a landing the arms are furthest apart.
  float elbow = 0;
  float trailLift = 0;
};

/// A walk at `pace` 0, a run at 1, and every gait between.
Gait forwardGait(float pace);

/// Side steps in time with the walk, towards the sign of x.
Gait sidewaysGait(float sign);

/// The body at `phase` of a cycle in place. The left foot lands at whole phases.
Controls step(const Gait& gait, float phase);

}  // namespace characters
