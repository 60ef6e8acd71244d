#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>

#include <algorithm>
#include <utility>

#include "display/window.hpp"
#include "front_ends.hpp"
#include "report.hpp"
#include "viewer.hpp"

namespace qam::viewer {
namespace {

// In seconds.
constexpr double kPollInterval = 0.1;
constexpr double kLongestFrame = 0.25;  // After a stall, the puppet goes on from where it was seen.

/// Joins a window to a viewer: input goes one way, and the picture and the title the other.
class WindowLoop {
 public:
  WindowLoop(GLFWwindow* window, Viewer& viewer) : window_(window), viewer_(viewer) {
    ImGui_ImplGlfw_InitForOpenGL(window, true);
    glfwSetWindowUserPointer(window, &viewer);
    glfwSetDropCallback(window, [](GLFWwindow* target, int count, const char** files) {
      static_cast<Viewer*>(glfwGetWindowUserPointer(target))
          ->drop(std::vector<std::filesystem::path>(files, files + count));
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
  // The canvas does the multisampling, and can only be copied to a window that has none.
  const Result<display::Window> window = display::openWindow("qamview", presentation.size, 0);
  if (!window) {
    report({{.cause = window.error().cause, .remedy = "use --screenshot OUT.png, which needs no display"}});
    return false;
  }
  const auto stage = Stage::create(glfwGetProcAddress);
  if (failed(stage)) return false;

  Viewer viewer(**stage, presentation.settings);
  if (document) viewer.open(*document);
  return WindowLoop(window->get(), viewer).run() && (!document || viewer.hasPuppet());
}

}  // namespace qam::viewer
