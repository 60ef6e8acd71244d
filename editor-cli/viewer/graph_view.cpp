#include "graph_view.hpp"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include "inspect/arrows.hpp"

namespace qam::viewer {
namespace {

using cli::Diagram;

constexpr float kReadableZoom = 0.55f;

}  // namespace

void GraphView::setDiagram(Diagram diagram, const cli::Places& places) {
  unplaced_ = std::move(diagram);
  setPlaces(places);
  states_.clear();
  for (const Diagram::Node& node : diagram_.nodes) {
    if (node.state) states_[cli::nameOfBox(diagram_, node.state.index())] = node.state;
  }
}

// The root's cluster holds every box.
Area GraphView::extent() const {
  if (diagram_.clusters.empty()) return {glm::vec2(-1), glm::vec2(1)};
  const Diagram::Cluster& root = diagram_.clusters[kRootMachine.index()];
  return {root.min - 4.0f, root.max + 4.0f};
}

StateId GraphView::showTools(float searchWidth) {
  if (button("Fit")) fit();
  ImGui::SameLine();
  if (button("Follow", {.highlight = chosen_ ? 0 : kTextColor})) chosen_.reset();
  hint("Keep the root machine's state in view");
  ImGui::SameLine();
  if (std::exchange(focusesSearch_, false)) ImGui::SetKeyboardFocusHere();
  const std::string before = search_;
  const bool wantsNext = filterField("Find a state", search_, searchWidth);
  hint("Ctrl+F. Enter goes to the next.");
  ImGui::SameLine();
  if (search_ == before && !wantsNext) return {};

  focusesSearch_ = wantsNext;
  const std::size_t first = wantsNext && lastFound_ ? lastFound_.index() + 1 : 0;
  for (std::size_t i = 0; i < diagram_.nodes.size(); ++i) {
    const Diagram::Node& node = diagram_.nodes[(first + i) % diagram_.nodes.size()];
    if (!isSought(node)) continue;
    reveal(node.state.index());
    return lastFound_ = node.state;
  }
  return {};
}

void GraphView::showSurface(float height, const Playback* playback) {
  const Area area = surface(height);
  window_ = chosen_.value_or(window_);
  window_.area = area;
  if (!chosen_) follow(playback);
  const ImGuiIO& io = ImGui::GetIO();
  if (!ImGui::IsItemHovered()) return;
  if (ImGui::IsMouseDragging(ImGuiMouseButton_Middle)) pan();
  if (io.MouseWheel == 0) return;
  const glm::vec2 pivot = window_.toDiagram(fromImGui(io.MousePos));
  window_.zoom = std::clamp(window_.zoom * std::pow(1.15f, io.MouseWheel), 0.05f, 3.0f);
  window_.center += pivot - window_.toDiagram(fromImGui(io.MousePos));
  hold();
}

void GraphView::pan() {
  window_.center -= fromImGui(ImGui::GetIO().MouseDelta) / window_.zoom;
  hold();
}

void GraphView::fit(float largestZoom) {
  window_.center = extent().center();
  window_.zoom = std::min(zoomToFit(), largestZoom);
  hold();
}

void GraphView::reveal(std::size_t node) {
  const Area box = window_.boxOf(diagram_.nodes[node]);
  if (window_.zoom >= kReadableZoom && window_.area.contains(box.min) && window_.area.contains(box.max))
    return;
  window_.center = diagram_.nodes[node].center;
  window_.zoom = std::max(window_.zoom, 0.7f);
  hold();
}

GraphView::Hit GraphView::hitTest(std::optional<std::size_t> except) const {
  const glm::vec2 mouse = fromImGui(ImGui::GetMousePos());
  const glm::vec2 point = window_.toDiagram(mouse);
  Hit hit{.machine = kRootMachine};
  if (!window_.area.contains(mouse)) return hit;
  for (std::size_t i = 0; i < diagram_.clusters.size(); ++i) {
    const Diagram::Cluster& cluster = diagram_.clusters[i];
    if (Area{cluster.min, cluster.max}.contains(point))
      hit = {.machine = MachineId(i), .onTitle = point.y < cluster.min.y + 26};
  }
  for (std::size_t i = 0; i < diagram_.nodes.size(); ++i) {
    if (i != except && window_.boxOf(diagram_.nodes[i]).contains(mouse))
      hit = {.node = i, .machine = diagram_.nodes[i].machine};
  }
  float nearest = hit.node ? 0 : 6 / window_.zoom;
  for (std::size_t i = 0; i < diagram_.edges.size() && nearest > 0; ++i) {
    const float distance = cli::distanceTo(diagram_.edges[i], point);
    if (distance < nearest) std::tie(hit.edge, nearest) = std::pair(i, distance);
  }
  return hit;
}

void GraphView::draw(const GraphPainter& painter, const Playback* playback,
                     std::optional<std::size_t> hovered) const {
  for (std::size_t i = 0; i < diagram_.clusters.size(); ++i)
    painter.cluster(diagram_.clusters[i], machineColor(MachineId(i)));
  for (const Diagram::Edge& edge : diagram_.edges) {
    painter.arrow(edge, withAlpha(kMutedColor, 0.55f), edge.tweened ? 1.6f : 1);
    painter.label(edge, kMutedColor);
  }
  const std::vector<float> glow = playback ? glowOfEdges(*playback) : std::vector<float>();
  for (std::size_t i = 0; i < glow.size(); ++i) {
    if (glow[i] == 0) continue;
    const Diagram::Edge& edge = diagram_.edges[i];
    painter.arrow(edge, withAlpha(machineColor(diagram_.nodes[edge.to].machine), glow[i]), 3);
    painter.label(edge, withAlpha(kTextColor, glow[i]));
  }

  std::vector<StateId> active;
  std::vector<StateId> goals;
  for (std::size_t i = 0; playback && i < playback->asset().machineCount(); ++i) {
    const MachineStatus status = playback->puppet().status(MachineId(i));
    active.push_back(inDiagram(status.state, playback->asset()));
    goals.push_back(inDiagram(status.goal, playback->asset()));
  }
  for (std::size_t i = 0; i < diagram_.nodes.size(); ++i) {
    const Diagram::Node& node = diagram_.nodes[i];
    painter.node(node, node.state && std::ranges::count(active, node.state) > 0, i == hovered);
    if (node.state && std::ranges::count(goals, node.state) > 0) painter.ring(node, kWarningColor);
    if (isSought(node)) painter.ring(node, kFoundColor);
    if (window_.area.contains(window_.toScreen(node.center)))
      addLandmark("box " + node.title, window_.boxOf(node));
  }
}

StateId GraphView::inAsset(StateId state, const PuppetAsset& asset) const {
  if (!state) return {};
  const auto [machine, name] = cli::nameOfBox(diagram_, state.index());
  return asset.findState(name, asset.findMachine(machine));
}

StateId GraphView::inDiagram(StateId state, const PuppetAsset& asset) const {
  if (!state) return {};
  const auto found =
      states_.find({std::string(asset.name(asset.machineOf(state))), std::string(asset.name(state))});
  return found == states_.end() ? StateId() : found->second;
}

float GraphView::zoomToFit() const {
  const glm::vec2 ratio = window_.area.size() / extent().size();
  return std::clamp(std::min(ratio.x, ratio.y), 0.01f, 1.1f);
}

// All of the diagram if that is readable, and otherwise the part around the root's state.
void GraphView::follow(const Playback* playback) {
  window_.zoom = std::max(zoomToFit(), kReadableZoom);
  const glm::vec2 middle = extent().center();
  const glm::vec2 reach = window_.area.size() / (2 * window_.zoom);
  const StateId state =
      playback ? inDiagram(playback->puppet().status().state, playback->asset()) : StateId();
  const glm::vec2 focus = state ? diagram_.nodes[state.index()].center : middle;

  // It moves only when the state nears an edge, and never from under the mouse.
  glm::vec2 center = followed_.value_or(focus);
  if (!ImGui::IsItemHovered())
    center = glm::mix(center, glm::clamp(center, focus - 0.6f * reach, focus + 0.6f * reach), 0.15f);
  const glm::vec2 slack = glm::max(extent().size() / 2.0f - reach, 0.0f);
  window_.center = glm::clamp(center, middle - slack, middle + slack);
  followed_ = window_.center;
}

// For each edge, from 0 to 1. A machine's latest transition stays lit, and its earlier ones fade.
std::vector<float> GraphView::glowOfEdges(const Playback& playback) const {
  constexpr double kFadeSeconds = 0.7;
  const PuppetAsset& asset = playback.asset();
  std::vector<float> glow(diagram_.edges.size());
  std::vector<bool> seen(asset.machineCount());
  for (const LogEntry& entry : playback.history().log()) {
    if (!entry.from && !entry.to) continue;
    const bool latest = !seen[entry.machine.index()] && entry.to;
    seen[entry.machine.index()] = true;
    const double fade = 1 - toSeconds(playback.puppet().time() - entry.time) / kFadeSeconds;
    if (!entry.from || (!latest && fade <= 0)) continue;
    if (const auto edge = diagram_.edgeTaken(inDiagram(entry.from, asset), inDiagram(entry.to, asset)))
      glow[*edge] = std::max(glow[*edge], latest ? 1 : static_cast<float>(fade));
  }
  return glow;
}

bool GraphView::isSought(const Diagram::Node& node) const {
  return node.state && !search_.empty() &&
         (passesFilter(node.title, search_) || passesFilter(node.detail, search_));
}

}  // namespace qam::viewer
