#pragma once

namespace playground {

// The speeds of the blend's points in playground.qam.
inline constexpr float kWalk = 1.25f;
inline constexpr float kRun = 3.6f;
inline constexpr float kBack = 1;
inline constexpr float kStrafe = 0.8f;

/// What the player wants.
struct Steering {
  float forward = 0;  ///< Metres a second.
  float side = 0;     ///< Metres a second, to the character's left.
  float turn = 0;     ///< Radians a second, to its left.
  float tilt = 0;     ///< Degrees a second that its aim goes up.
  // Whether each button is down.
  bool aim = false;
  bool jump = false;
  bool roll = false;
  bool attack = false;
};

}  // namespace playground
