#pragma once

#include "steering.hpp"

struct GLFWwindow;

namespace playground {

/// Reads the keyboard and the first gamepad.
Steering playerSteering(GLFWwindow* window);

}  // namespace playground
