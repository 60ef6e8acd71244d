#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "front_ends.hpp"
#include "viewer.hpp"

namespace qam::viewer {
namespace {

/// Seconds. After a stall, such as a slow load, the puppet goes on from where it was seen.
constexpr double kLongestFrame = 0.25;
constexpr double kPollInterval = 0.1;  // Seconds.

struct CloseWindow {
  void operator()(GLFWwindow* /*window*/) const { glfwTerminate(); }
};
using Window = std::unique_ptr<GLFWwindow, CloseWindow>;

Diagnostic glfwFailure(const std::string& what) {
  const char* reason = nullptr;
  glfwGetError(&reason);
  Diagnostic failure{.cause = reason ? what + " (" + reason + ")" : what,
                     .remedy = "use --screenshot OUT.png, which needs no display"};
  glfwTerminate();
  return failure;
}

Result<Window> openWindow(const glm::ivec2& size) {
  if (glfwInit() == GLFW_FALSE) return glfwFailure("there is no display to open a window on");
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  Window window(glfwCreateWindow(size.x, size.y, "qamview", nullptr, nullptr));
  if (!window) return glfwFailure("the display gives no OpenGL 3.3 window");
  glfwMakeContextCurrent(window.get());
  glfwSwapInterval(1);
  return window;
}

/// Joins a window to a viewer: input goes one way, and the picture and the title the other.
class WindowLoop {
 public:
  WindowLoop(GLFWwindow* window, Viewer& viewer) : window_(window), viewer_(viewer) {
    ImGui_ImplGlfw_InitForOpenGL(window, true);
    glfwSetWindowUserPointer(window, &viewer);
    glfwSetDropCallback(window, [](GLFWwindow* target, int count, const char** files) {
      if (count > 0)
        static_cast<Viewer*>(glfwGetWindowUserPointer(target))->open(loadDocument({.file = files[0]}));
    });
  }
  WindowLoop(const WindowLoop&) = delete;
  WindowLoop& operator=(const WindowLoop&) = delete;
  ~WindowLoop() { ImGui_ImplGlfw_Shutdown(); }

  bool run() {
    double previous = glfwGetTime();
    while (glfwWindowShouldClose(window_) == GLFW_FALSE) {
      const double now = glfwGetTime();
      viewer_.play(std::min(now - std::exchange(previous, now), kLongestFrame));
      pollFiles(now);
      glm::ivec2 pixels{};
      glfwGetFramebufferSize(window_, &pixels.x, &pixels.y);
      if (pixels.x == 0 || pixels.y == 0 || glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE) {
        glfwWaitEvents();
        continue;
      }
      if (!drawFrame(pixels)) return false;
      updateTitle();
      glfwPollEvents();
    }
    return true;
  }

 private:
  void pollFiles(double now) {
    if (now - lastPoll_ < kPollInterval) return;
    lastPoll_ = now;
    viewer_.pollFiles();
  }

  bool drawFrame(const glm::ivec2& pixels) {
    float scale = 1;
    glfwGetWindowContentScale(window_, &scale, nullptr);
    ImGui_ImplGlfw_NewFrame();
    viewer_.update(pixels, scale);
    const Result<const Canvas*> canvas = viewer_.draw();
    if (failed(canvas)) return false;
    (*canvas)->copyToWindow();
    glfwSwapBuffers(window_);
    return true;
  }

  void updateTitle() {
    std::string title = viewer_.title();
    if (title != title_) glfwSetWindowTitle(window_, title.c_str());
    title_ = std::move(title);
  }

  GLFWwindow* window_;
  Viewer& viewer_;
  std::string title_;
  double lastPoll_ = 0;
};

}  // namespace

bool runWindow(const std::optional<Document>& document, const Presentation& presentation) {
  const Result<Window> window = openWindow(presentation.size);
  if (failed(window)) return false;
  const auto stage = Stage::create(glfwGetProcAddress);
  if (failed(stage)) return false;

  Viewer viewer(**stage, presentation.settings);
  if (document) viewer.open(*document);
  return WindowLoop(window->get(), viewer).run() && (!document || viewer.hasPuppet());
}

}  // namespace qam::viewer
