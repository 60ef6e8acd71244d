#include "controls.hpp"

#include <fmt/core.h>

#include "input.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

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
                          .note = keyOf(mode),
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

}  // namespace

void showSpeed(Transport& transport, float width) {
  constexpr ImGuiSliderFlags kFlags = ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_NoRoundToFormat;
  float speed = transport.speed();
  if (slider(speed, Transport::kSlowest, Transport::kFastest, "%.2f\u00D7", width, kFlags))
    transport.setSpeed(speed);
}

void toggleReplay(Playback& playback, Transport& transport) {
  if (playback.isReplaying()) {
    playback.stopReplaying();
  } else if (playback.canReplay()) {
    playback.replay();
    transport.paused = false;
  }
}

void showModes(Playback& playback) {
  heading("MODES");
  const float width = columnWidth(2);
  for (std::size_t index = 0; index < playback.asset().modeCount(); ++index) {
    if (index % 2 == 1) ImGui::SameLine();
    showMode(playback, ModeId(index), width);
  }
  if (playback.asset().modeCount() == 0) paragraph("This machine has no modes.", {kFaintColor});
}

void showObjection(const Playback& playback) {
  if (!playback.objection().empty()) paragraph(playback.objection(), {kErrorColor});
}

void showAnimations(Playback& playback) {
  const PuppetAsset& asset = playback.asset();
  ImGui::PushID("animations");
  if (button(-1, "Play an animation", {.width = columnWidth(1)})) ImGui::OpenPopup("list");
  ImGui::SetNextWindowSizeConstraints({0, 0}, {FLT_MAX, 20 * ImGui::GetFrameHeight()});
  if (ImGui::BeginPopup("list")) {
    for (std::size_t index = 0; index < asset.animationCount(); ++index) {
      if (!button(static_cast<int>(index), asset.name(AnimationId(index)),
                  {.width = 16 * ImGui::GetFontSize()}))
        continue;
      playback.play(AnimationId(index));
      ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
  }
  ImGui::PopID();
}

void showTransport(Scene& scene, Transport& transport) {
  toggle(0, transport.paused ? "Play" : "Pause", transport.paused, buttonWidth("Pause"));
  ImGui::SameLine();
  if (button(1, "Step", {.width = buttonWidth("Step")})) scene.step(transport);
  ImGui::SameLine();
  showSpeed(transport, 90);
  ImGui::SameLine();
  Row(ImGui::GetFrameHeight()).right(fmt::format("{:.2f} s", toSeconds(scene.time())), {kMutedColor});
}

void showEditButton(ViewSettings& settings) {
  const ImVec2 next = ImGui::GetCursorPos();
  const ImVec2 padding = ImGui::GetStyle().WindowPadding;
  ImGui::SetCursorPos({next.x + ImGui::GetContentRegionAvail().x - buttonWidth("Edit"), padding.y - 3});
  toggle(-4, "Edit", settings.editing, buttonWidth("Edit"));
  ImGui::SetCursorPos(next);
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

}  // namespace qam::viewer
