#include "input.hpp"

#include <cctype>

#include "widgets.hpp"

namespace qam::viewer {
namespace {

/// In the order of `ModeId`. They take every digit and letter, which leaves signs for the other keys.
constexpr std::string_view kModeKeys = "1234567890abcdefghijklmnopqrstuvwxyz";

void handleKey(char key, Scene& scene, Transport& transport, ViewSettings& settings) {
  switch (key) {
    case ' ': transport.paused = !transport.paused; break;
    case '.':
    case ']': scene.step(transport); break;
    case '[': scene.stepBack(transport); break;
    case '-': transport.setSpeed(transport.speed() / 2); break;
    case '+': transport.setSpeed(transport.speed() * 2); break;
    case '=': transport.setSpeed(1); break;
    case '/': settings.skeleton = !settings.skeleton; break;
    case ';': settings.graph = !settings.graph; break;
    case '\'': settings.timeline = !settings.timeline; break;
    case ',': settings.panels = !settings.panels; break;
    default:
      if (const std::size_t mode = kModeKeys.find(key); mode < scene.asset().modeCount()) {
        scene.request(ModeId(mode));
      }
  }
}

}  // namespace

std::string_view keyOf(ModeId mode) {
  return mode.index() < kModeKeys.size() ? kModeKeys.substr(mode.index(), 1) : "";
}

// Typed characters suit every keyboard layout, and none is lost when frames are slow.
void handleKeys(Scene& scene, Transport& transport, ViewSettings& settings) {
  if (ImGui::GetIO().WantTextInput) return;
  for (const ImWchar typed : ImGui::GetIO().InputQueueCharacters) {
    if (typed < 128) handleKey(static_cast<char>(std::tolower(typed)), scene, transport, settings);
  }
}

void handleMouse(Camera& camera, const Camera& home, const Area& frame) {
  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse) return;
  const auto dragging = [](ImGuiMouseButton which) { return ImGui::IsMouseDragging(which, 1); };
  const glm::vec2 drag = fromImGui(io.MouseDelta) / frame.size().y;
  const bool left = dragging(ImGuiMouseButton_Left);
  if ((left && io.KeyShift) || dragging(ImGuiMouseButton_Right) || dragging(ImGuiMouseButton_Middle)) {
    camera.pan(drag);
  } else if (left) {
    camera.orbit(drag);
  }
  camera.zoom(io.MouseWheel);
  if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) camera = home;
}

}  // namespace qam::viewer
