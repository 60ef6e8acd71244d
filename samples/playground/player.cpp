#include "player.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cmath>

namespace playground {
namespace {

constexpr float kTurn = 2.4f;
constexpr float kTilt = 80;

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
  const auto axis = [&](int positive, int negative, int stick) {
    return std::clamp(key(positive) - key(negative) + tilt(pad.axes[stick]), -1.0f, 1.0f);
  };
  const auto button = [&](int code, int onPad) { return key(code) > 0 || pad.buttons[onPad] == GLFW_PRESS; };
  const float ahead = axis(GLFW_KEY_W, GLFW_KEY_S, GLFW_GAMEPAD_AXIS_LEFT_Y);
  return {.forward = ahead * (ahead < 0 ? kBack : std::lerp(kRun, kWalk, key(GLFW_KEY_LEFT_SHIFT))),
          .side = kStrafe * axis(GLFW_KEY_A, GLFW_KEY_D, GLFW_GAMEPAD_AXIS_LEFT_X),
          .turn = kTurn * axis(GLFW_KEY_LEFT, GLFW_KEY_RIGHT, GLFW_GAMEPAD_AXIS_RIGHT_X),
          .tilt = kTilt * axis(GLFW_KEY_UP, GLFW_KEY_DOWN, GLFW_GAMEPAD_AXIS_RIGHT_Y),
          .aim = key(GLFW_KEY_Q) > 0 || pad.axes[GLFW_GAMEPAD_AXIS_LEFT_TRIGGER] > 0,
          .jump = button(GLFW_KEY_SPACE, GLFW_GAMEPAD_BUTTON_A),
          .roll = button(GLFW_KEY_R, GLFW_GAMEPAD_BUTTON_B),
          .attack = button(GLFW_KEY_F, GLFW_GAMEPAD_BUTTON_X)};
}

}  // namespace playground
