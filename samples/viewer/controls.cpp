#include "controls.hpp"

#include <fmt/core.h>

#include <cctype>

#include "widgets.hpp"

namespace qam::viewer {
namespace {

/// In the order of `ModeId`. They take every digit and letter, which leaves signs for the other keys.
constexpr std::string_view kModeKeys = "1234567890abcdefghijklmnopqrstuvwxyz";

/// The first machine that is in this mode, or none.
MachineId machineIn(const Puppet& puppet, ModeId mode) {
  for (std::size_t index = 0; index < puppet.asset().machineCount(); ++index) {
    if (puppet.status(MachineId(index)).mode == mode) return MachineId(index);
  }
  return {};
}

void showMode(Playback& playback, ModeId mode, float width) {
  const std::string_view name = playback.asset().name(mode);
  const Reply reply = playback.puppet().tryMode(mode);
  const MachineId machine = machineIn(playback.puppet(), mode);
  const ButtonStyle style{.width = width,
                          .key = mode.index() < kModeKeys.size() ? kModeKeys[mode.index()] : '\0',
                          .highlight = machine ? machineColor(machine) : 0,
                          .dimmed = reply.outcome != Outcome::Accepted};
  if (button(static_cast<int>(mode.index()), name, style)) playback.request(mode);
  if (!ImGui::IsItemHovered()) return;
  if (style.dimmed) {
    tooltip(playback.asset().explain(reply));
  } else if (buttonWidth(name) + ImGui::GetFontSize() > width) {
    tooltip(name);
  }
}

void showSpeed(Playback& playback) {
  float speed = playback.speed();
  ImGui::SetNextItemWidth(110);
  if (ImGui::SliderFloat(
          "##speed", &speed, Playback::kSlowest, Playback::kFastest, "",
          ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat)) {
    playback.setSpeed(speed);
  }
  ImGui::SameLine();
  Row(ImGui::GetFrameHeight())
      .indent(2)
      .left(fmt::format("{:.2f}\u00D7", speed))
      .right(fmt::format("{:.2f} s", toSeconds(playback.puppet().time())), {kMutedColor});
}

void handleKey(char key, Playback& playback, ViewSettings& settings) {
  switch (key) {
    case ' ': playback.togglePause(); break;
    case '.': playback.step(); break;
    case '-': playback.setSpeed(playback.speed() / 2); break;
    case '+': playback.setSpeed(playback.speed() * 2); break;
    case '=': playback.setSpeed(1); break;
    case '/': settings.skeleton = !settings.skeleton; break;
    case ',': settings.panels = !settings.panels; break;
    default:
      if (const std::size_t mode = kModeKeys.find(key); mode < playback.asset().modeCount()) {
        playback.request(ModeId(mode));
      }
  }
}

}  // namespace

void showModes(Playback& playback) {
  heading("MODES");
  const float width = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
  for (std::size_t index = 0; index < playback.asset().modeCount(); ++index) {
    if (index % 2 == 1) ImGui::SameLine();
    showMode(playback, ModeId(index), width);
  }
  if (playback.asset().modeCount() == 0) paragraph("This machine has no modes.", {kFaintColor});
  if (!playback.objection().empty()) paragraph(playback.objection(), {kErrorColor});
}

void showTransport(Playback& playback, ViewSettings& settings) {
  const bool paused = playback.paused();
  if (button(0, paused ? "Play" : "Pause",
             {.width = buttonWidth("Pause"), .highlight = paused ? kTextColor : 0})) {
    playback.togglePause();
  }
  ImGui::SameLine();
  if (button(1, "Step", {.width = buttonWidth("Step")})) playback.step();
  ImGui::SameLine();
  if (button(2, "Skeleton",
             {.width = buttonWidth("Skeleton"), .highlight = settings.skeleton ? kTextColor : 0})) {
    settings.skeleton = !settings.skeleton;
  }
  ImGui::SameLine();
  showSpeed(playback);
}

// Typed characters suit every keyboard layout, and none is lost when frames are slow.
void handleKeys(Playback& playback, ViewSettings& settings) {
  for (const ImWchar typed : ImGui::GetIO().InputQueueCharacters) {
    if (typed < 128) handleKey(static_cast<char>(std::tolower(typed)), playback, settings);
  }
}

void handleMouse(Camera& camera, const Camera& home, const Area& frame) {
  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse) return;
  const auto dragging = [](ImGuiMouseButton which) { return ImGui::IsMouseDragging(which, 1); };
  const glm::vec2 drag = glm::vec2(io.MouseDelta.x, io.MouseDelta.y) / frame.size().y;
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
