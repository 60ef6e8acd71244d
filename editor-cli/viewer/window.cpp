#include <GLFW/glfw3.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <utility>

#include "console.hpp"
#include "display/window.hpp"
#include "front_ends.hpp"
#include "report.hpp"
#include "window_input.hpp"

namespace qam::viewer {
namespace {

// In seconds.
constexpr double kPollInterval = 0.1;
constexpr double kLongestFrame = 0.25;  // After a stall, the puppet goes on from where it was seen.

/// Joins a window to a viewer: input goes one way, and the picture and the title the other.
class WindowLoop {
 public:
  WindowLoop(GLFWwindow* window, Viewer& viewer) : window_(window), viewer_(viewer), input_(window, viewer) {
    if (landmarksFile_ != nullptr) landmarks_.emplace();
  }

  bool run() {
    double previous = glfwGetTime();
    while (!viewer_.isDone()) {
      const double now = glfwGetTime();
      viewer_.play(std::min(now - std::exchange(previous, now), kLongestFrame));
      pollFiles(now);
      glm::ivec2 pixels{};
      glfwGetFramebufferSize(window_, &pixels.x, &pixels.y);
      if (pixels.x == 0 || pixels.y == 0 || glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE) {
        glfwWaitEventsTimeout(kPollInterval);
        // The question about unsaved work must be seen.
        if (glfwWindowShouldClose(window_) == GLFW_TRUE) glfwRestoreWindow(window_);
        continue;
      }
      if (!drawFrame(pixels)) return false;
      glfwSetWindowShouldClose(window_, GLFW_FALSE);
      updateTitle();
      if (landmarks_) writeLandmarks(*landmarks_);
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
    int width = 1;
    glfwGetWindowSize(window_, &width, nullptr);
    pixelsPerPoint_ = Gui::fitScale(pixels, scale);
    input_.beginFrame(static_cast<float>(pixels.x) / static_cast<float>(std::max(width, 1)) /
                      pixelsPerPoint_);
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

  /// The frame's number, and then a line for each control: its edges in pixels, and its name.
  void writeLandmarks(const Landmarks& landmarks) {
    const std::string draft = std::string(landmarksFile_) + ".new";
    std::ofstream out(draft);
    out << ++frames_ << '\n';
    for (const auto& [name, area] : landmarks.all) {
      for (const float edge : {area.min.x, area.min.y, area.max.x, area.max.y})
        out << edge * pixelsPerPoint_ << ' ';
      out << cli::printable(name) << '\n';
    }
    out.close();
    std::error_code ignored;
    std::filesystem::rename(draft, landmarksFile_, ignored);
  }

  GLFWwindow* window_;
  Viewer& viewer_;
  WindowInput input_;
  const char* landmarksFile_ = std::getenv("QAMVIEW_LANDMARKS");
  std::optional<Landmarks> landmarks_;
  std::size_t frames_ = 0;
  float pixelsPerPoint_ = 1;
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

  Viewer viewer(**stage, presentation.settings, cli::Journal::usualFolder());
  if (document) viewer.open(*document);
  return WindowLoop(window->get(), viewer).run() && (!document || viewer.hasPuppet());
}

}  // namespace qam::viewer
