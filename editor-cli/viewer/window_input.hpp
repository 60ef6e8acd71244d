#pragma once

#include "viewer.hpp"

struct GLFWwindow;

namespace qam::viewer {

/// Hands a window's mouse, keys, drops and close button to Dear ImGui and to a viewer.
class WindowInput {
 public:
  WindowInput(GLFWwindow* window, Viewer& viewer);
  WindowInput(const WindowInput&) = delete;
  WindowInput& operator=(const WindowInput&) = delete;
  ~WindowInput();

  /// Before each update of the viewer.
  void beginFrame(float pointsPerUnit);

 private:
  static WindowInput& of(GLFWwindow* window);

  GLFWwindow* window_;
  Viewer& viewer_;
  std::vector<int> pressed_;  // Keys, since the last frame.
  std::vector<int> held_;     // Those of the frame before.
  float pointsPerUnit_ = 1;   // GLFW gives the mouse in the window's own units.
};

}  // namespace qam::viewer
