#include "controls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "inspect/conditions.hpp"
#include "puppet/asset_data.hpp"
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
                          .note = mode.index() < kModeKeys.size() ? kModeKeys.substr(mode.index(), 1) : "",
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

struct Range {
  float least = 0;
  float most = 1;
};

/// It holds 0, 1, the initial value and every landmark, with room to pass a threshold at either end.
Range rangeOf(const detail::Graph& graph, ParameterId id) {
  std::vector<float> values = cli::landmarksOf(graph, id);
  const bool isSpeed = std::ranges::count(graph.plays, id, &detail::Play::speed) > 0;
  values.insert(values.end(), {0, isSpeed ? 2.0f : 1.0f, graph.parameters[id].initial});
  const auto [least, most] = std::ranges::minmax(values);
  const float room = graph.parameters[id].type == spec::Parameter::Type::Integer ? 1 : (most - least) / 10;
  return {least < 0 ? least - room : 0, most + room};
}

void showParameter(Playback& playback, ParameterId id) {
  const detail::Graph& graph = detail::AssetData::of(playback.asset())->graph;
  const spec::Parameter::Type type = graph.parameters[id].type;
  auto value = static_cast<float>(playback.puppet().parameter(id));
  const float width = columnWidth(2);
  Row(Area{fromImGui(ImGui::GetCursorScreenPos()),
           fromImGui(ImGui::GetCursorScreenPos()) + glm::vec2(width, ImGui::GetFrameHeight())})
      .left(playback.asset().name(id));
  ImGui::Dummy({width, ImGui::GetFrameHeight()});
  ImGui::SameLine();
  ImGui::PushID(static_cast<int>(id.index()));
  if (type == spec::Parameter::Type::Boolean) {
    if (bool on = value != 0; ImGui::Checkbox("##parameter", &on)) playback.set(id, on ? 1 : 0);
  } else {
    const Range range = rangeOf(graph, id);
    ImGui::SetNextItemWidth(width);
    ImGui::PushStyleColor(ImGuiCol_SliderGrab, withAlpha(kAccentColor, 0.45f));
    if (ImGui::SliderFloat("##parameter", &value, range.least, range.most,
                           type == spec::Parameter::Type::Integer ? "%.0f" : "%.2f",
                           ImGuiSliderFlags_NoInput))
      playback.set(id, value);
    ImGui::PopStyleColor();
  }
  ImGui::PopID();
}

void showSpeed(Transport& transport) {
  float speed = transport.speed();
  ImGui::SetNextItemWidth(90);
  ImGui::PushStyleColor(ImGuiCol_SliderGrab, withAlpha(kAccentColor, 0.45f));
  if (ImGui::SliderFloat(
          "##speed", &speed, Transport::kSlowest, Transport::kFastest, "%.2f\u00D7",
          ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat)) {
    transport.setSpeed(speed);
  }
  ImGui::PopStyleColor();
}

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

void showModes(Playback& playback) {
  heading("MODES");
  const float width = columnWidth(2);
  for (std::size_t index = 0; index < playback.asset().modeCount(); ++index) {
    if (index % 2 == 1) ImGui::SameLine();
    showMode(playback, ModeId(index), width);
  }
  if (playback.asset().modeCount() == 0) paragraph("This machine has no modes.", {kFaintColor});
  if (!playback.objection().empty()) paragraph(playback.objection(), {kErrorColor});
}

void showParameters(Playback& playback) {
  if (playback.asset().parameterCount() == 0) return;
  heading("PARAMETERS");
  for (std::size_t index = 0; index < playback.asset().parameterCount(); ++index)
    showParameter(playback, ParameterId(index));
  divider();
}

void showTransport(Scene& scene, Transport& transport) {
  toggle(0, transport.paused ? "Play" : "Pause", transport.paused, buttonWidth("Pause"));
  ImGui::SameLine();
  if (button(1, "Step", {.width = buttonWidth("Step")})) scene.step(transport);
  ImGui::SameLine();
  showSpeed(transport);
  ImGui::SameLine();
  Row(ImGui::GetFrameHeight()).right(fmt::format("{:.2f} s", toSeconds(scene.time())), {kMutedColor});
}

void showViewToggles(ViewSettings& settings, std::string_view skeletonLabel) {
  const float width = columnWidth(3);
  ImGui::Spacing();
  toggle(-1, skeletonLabel, settings.skeleton, width);
  ImGui::SameLine();
  toggle(-2, "Graph", settings.graph, width);
  ImGui::SameLine();
  toggle(-3, "Timeline", settings.timeline, width);
}

// Typed characters suit every keyboard layout, and none is lost when frames are slow.
void handleKeys(Scene& scene, Transport& transport, ViewSettings& settings) {
  for (const ImWchar typed : ImGui::GetIO().InputQueueCharacters) {
    if (typed < 128) handleKey(static_cast<char>(std::tolower(typed)), scene, transport, settings);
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
