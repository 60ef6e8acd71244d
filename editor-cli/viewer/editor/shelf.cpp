#include "editor/shelf.hpp"

namespace qam::viewer {
namespace {

constexpr const char* kPayload = "playable";  // Its place in the preview's list.

}  // namespace

const cli::Playable* showShelf(const cli::Preview& preview, std::string_view filter) {
  const cli::Playable* chosen = nullptr;
  const float width = columnWidth(1);
  float used = 0;
  for (std::size_t i = 0; i < preview.playables.size(); ++i) {
    const cli::Playable& playable = preview.playables[i];
    if (!passesFilter(playable.name, filter)) continue;
    const float own = std::min(buttonWidth(playable.name), width);
    if (used + own > width) used = 0;
    if (used > 0) ImGui::SameLine();
    used += own + ImGui::GetStyle().ItemSpacing.x;
    button(static_cast<int>(i), playable.name,
           {.width = own, .font = playable.kind == cli::Playable::Kind::Clip ? Font::Body : Font::Strong});
    if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) chosen = &playable;
    if (!ImGui::BeginDragDropSource()) continue;
    ImGui::SetDragDropPayload(kPayload, &i, sizeof i);
    ImGui::TextUnformatted(playable.name.c_str());
    ImGui::EndDragDropSource();
  }
  if (preview.playables.empty())
    paragraph("The puppet has no clips. Drop files of clips on the window.", {kFaintColor});
  return chosen;
}

ShelfDrop takeShelfDrop(const cli::Preview& preview) {
  ShelfDrop drop;
  if (!ImGui::BeginDragDropTarget()) return drop;
  if (const ImGuiPayload* const payload =
          ImGui::AcceptDragDropPayload(kPayload, ImGuiDragDropFlags_AcceptPeekOnly)) {
    const std::size_t index = *static_cast<const std::size_t*>(payload->Data);
    if (index < preview.playables.size()) drop = {&preview.playables[index], payload->IsDelivery()};
  }
  ImGui::EndDragDropTarget();
  return drop;
}

}  // namespace qam::viewer
