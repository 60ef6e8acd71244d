#include "graph_panel.hpp"

namespace qam::viewer {
namespace {

constexpr float kComfortableZoom = 0.8f;

constexpr std::string_view kGraphHint = "Click a state to force it \u00B7 right-click for a goal";

void handleClicks(StateId state, Playback& playback) {
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right) || (clickedInPlace() && ImGui::GetIO().KeyShift)) {
    playback.toggleGoal(state);
  } else if (clickedInPlace()) {
    playback.force(state);
  }
}

}  // namespace

bool GraphPanel::fitsWidth(float width, const PuppetAsset& asset) {
  layOutOnce(asset);
  return view_.extent().size().x * kComfortableZoom <= width;
}

void GraphPanel::layOutOnce(const PuppetAsset& asset) {
  if (!std::exchange(isLaidOut_, true))
    view_.setDiagram(cli::drawDiagram(asset), places_ ? places_() : cli::Places());
}

void GraphPanel::show(const Area& room, Playback& playback) {
  layOutOnce(playback.asset());
  const Panel panel("graph", room);
  view_.showTools(120);
  Row(ImGui::GetFrameHeight()).right(kGraphHint, {kFaintColor, Font::Small});
  view_.showSurface(
      room.size().y - 2 * ImGui::GetStyle().WindowPadding.y - 1 - ImGui::GetFrameHeightWithSpacing(),
      &playback);
  if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 4)) view_.pan();

  const cli::Diagram& diagram = view_.diagram();
  std::optional<std::size_t> hovered = ImGui::IsItemHovered() ? view_.hitTest().node : std::nullopt;
  if (hovered && !diagram.nodes[*hovered].state) hovered.reset();
  view_.draw(GraphPainter(view_.window()), &playback, hovered);
  if (!hovered) return;
  const cli::Diagram::Node& node = diagram.nodes[*hovered];
  handleClicks(node.state, playback);
  if (node.extends) tooltip(node.title + " extends " + diagram.nodes[*node.extends].title);
}

}  // namespace qam::viewer
