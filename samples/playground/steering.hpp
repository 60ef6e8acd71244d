#pragma once

struct GLFWwindow;

namespace playground {

/// What the player wants.
struct Steering {
  float forward = 0;  ///< Metres a second.
  float side = 0;     ///< Metres a second, to the character's left.
  float turn = 0;     ///< Radians a second, to its left.
  bool aim = false;
};

/// Reads the keyboard and the first gamepad.
Steering playerSteering(GLFWwindow* window);
/// A tour that repeats: it stands, walks, runs round a bend, aims as it walks, and strafes both ways.
Steering demoSteering(double seconds);

}  // namespace playground
