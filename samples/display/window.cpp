#include "window.hpp"

#include <GLFW/glfw3.h>

#include <string>

namespace display {
namespace {

qam::Diagnostic giveUp(std::string cause) {
  const char* reason = nullptr;
  glfwGetError(&reason);
  if (reason) cause.append(" (").append(reason).append(")");
  glfwTerminate();
  return {.cause = std::move(cause)};
}

}  // namespace

void CloseWindow::operator()(GLFWwindow* /*window*/) const {
  glfwTerminate();
}

qam::Result<Window> openWindow(const char* title, const glm::ivec2& size, int samples) {
  if (glfwInit() == GLFW_FALSE) return giveUp("there is no display to open a window on");
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);  // macOS gives no core context without it.
  glfwWindowHint(GLFW_SAMPLES, samples);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  Window window(glfwCreateWindow(size.x, size.y, title, nullptr, nullptr));
  if (!window) return giveUp("the display gives no OpenGL 3.3 window");
  glfwMakeContextCurrent(window.get());
  glfwSwapInterval(1);
  return window;
}

}  // namespace display
