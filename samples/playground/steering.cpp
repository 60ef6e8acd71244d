#include "steering.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace playground {
namespace {

// The speeds of the blend's points in playground.qam.
constexpr float kWalk = 1.25f;
constexpr float kRun = 3.6f;
constexpr float kStrafe = 0.5f;
constexpr float kTurn = 2;

/// All zeros if there is none.
GLFWgamepadstate firstGamepad() {
  GLFWgamepadstate state{};
  for (int joystick = GLFW_JOYSTICK_1; joystick <= GLFW_JOYSTICK_LAST; ++joystick) {
    if (glfwGetGamepadState(joystick, &state) == GLFW_TRUE) break;
  }
  return state;
}

/// From -1 to 1, with up and left positive. A stick at rest is seldom quite centred.
float tilt(float axis) {
  constexpr float kDeadZone = 0.15f;
  return (std::clamp(axis, -kDeadZone, kDeadZone) - axis) / (1 - kDeadZone);
}

}  // namespace

Steering playerSteering(GLFWwindow* window) {
  const auto key = [window](int code) { return glfwGetKey(window, code) == GLFW_PRESS ? 1.0f : 0.0f; };
  const GLFWgamepadstate pad = firstGamepad();
  const float pace = std::lerp(kWalk, kRun, key(GLFW_KEY_LEFT_SHIFT));
  const float side = key(GLFW_KEY_A) - key(GLFW_KEY_D) + tilt(pad.axes[GLFW_GAMEPAD_AXIS_LEFT_X]);
  const float turn = key(GLFW_KEY_LEFT) - key(GLFW_KEY_RIGHT) + tilt(pad.axes[GLFW_GAMEPAD_AXIS_RIGHT_X]);
  return {.forward = std::max(pace * key(GLFW_KEY_W), kRun * tilt(pad.axes[GLFW_GAMEPAD_AXIS_LEFT_Y])),
          .side = kStrafe * std::clamp(side, -1.0f, 1.0f),
          .turn = kTurn * std::clamp(turn, -1.0f, 1.0f),
          .aim = key(GLFW_KEY_SPACE) > 0 || pad.axes[GLFW_GAMEPAD_AXIS_LEFT_TRIGGER] > 0};
}

Steering demoSteering(double seconds) {
  constexpr double kSecondsEach = 2;
  constexpr std::array kTour{Steering{},
                             Steering{.forward = kWalk},
                             Steering{.forward = kRun, .turn = -0.5f},
                             Steering{.forward = kWalk, .aim = true},
                             Steering{.side = kStrafe, .aim = true},
                             Steering{.side = -kStrafe}};
  return kTour[static_cast<std::size_t>(seconds / kSecondsEach) % kTour.size()];
}

}  // namespace playground
