#include "graph_panel.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include <glm/geometric.hpp>

#include "widgets.hpp"

namespace qam::viewer {
namespace {

using cli::Diagram;

constexpr float kReadableZoom = 0.55f;
constexpr float kComfortableZoom = 0.8f;

// In the diagram's points.
constexpr float kTitleSize = 19;
constexpr float kLabelSize = 15;

constexpr std::string_view kGraphHint =
    "Click a state to force it \u00B7 right-click for a goal \u00B7 drag to pan \u00B7 scroll to zoom";

/// The root's cluster holds every box. The diagram's own size also has room for the legend of a picture.
Area extentOf(const Diagram& diagram) {
  const Diagram::Cluster& root = diagram.clusters[kRootMachine.index()];
  return {root.min - 4.0f, root.max + 4.0f};
}

float zoomToFit(const Diagram& diagram, const glm::vec2& size) {
  const glm::vec2 ratio = size / extentOf(diagram).size();
  return std::clamp(std::min(ratio.x, ratio.y), 0.01f, 1.1f);
}

/// For each edge, from 0 to 1. A machine's latest transition stays lit, and its earlier ones fade.
std::vector<float> glowOfEdges(const Diagram& diagram, const Playback& playback) {
  constexpr double kFadeSeconds = 0.7;
  std::vector<float> glow(diagram.edges.size());
  std::vector<bool> seen(playback.asset().machineCount());
  for (const LogEntry& entry : playback.history().log()) {
    if (!entry.from && !entry.to) continue;
    const bool latest = !seen[entry.machine.index()] && entry.to;
    seen[entry.machine.index()] = true;
    const double fade = 1 - toSeconds(playback.puppet().time() - entry.time) / kFadeSeconds;
    if (!entry.from || (!latest && fade <= 0)) continue;
    if (const auto edge = diagram.edgeTaken(entry.from, entry.to))
      glow[*edge] = std::max(glow[*edge], latest ? 1 : static_cast<float>(fade));
  }
  return glow;
}

/// A glyph blurs when it is drawn far from the size of its font.
Font fontNear(float size) {
  if (size > 19) return Font::Title;
  return size > 14 ? Font::Strong : Font::Small;
}

/// Draws the parts of a diagram through a view.
class Painter {
 public:
  Painter(const Area& area, const GraphPanel::View& view) : area_(area), view_(view) {
    list_.PushClipRect(toImGui(area.min), toImGui(area.max), true);
  }
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;
  ~Painter() { list_.PopClipRect(); }

  [[nodiscard]] Area boxOf(const Diagram::Node& node) const {
    return {toScreen(node.center - node.size / 2.0f), toScreen(node.center + node.size / 2.0f)};
  }

  void cluster(const Diagram::Cluster& cluster, ImU32 color) const {
    const Area box{toScreen(cluster.min), toScreen(cluster.max)};
    fill(box, withAlpha(color, 0.05f), 10 * view_.zoom);
    outline(box, withAlpha(color, 0.3f), 10 * view_.zoom, 1);
    text(cluster.title, {(cluster.min.x + cluster.max.x) / 2, cluster.min.y + 13}, kTitleSize, color,
         cluster.max.x - cluster.min.x);
  }

  void arrow(const Diagram::Edge& edge, ImU32 color, float thickness) const {
    if (edge.curve.empty()) return;
    list_.PathLineTo(at(edge.curve[0]));
    for (std::size_t i = 1; i + 2 < edge.curve.size(); i += 3) {
      list_.PathBezierCubicCurveTo(at(edge.curve[i]), at(edge.curve[i + 1]), at(edge.curve[i + 2]));
    }
    list_.PathStroke(color, ImDrawFlags_None, thickness);
    const glm::vec2 base = edge.curve.back();
    const glm::vec2 across = glm::vec2(base.y - edge.tip.y, edge.tip.x - base.x) * (0.3f + 0.1f * thickness);
    list_.AddTriangleFilled(at(edge.tip), at(base + across), at(base - across), color);
  }

  void label(const Diagram::Edge& edge, ImU32 color) const {
    text(edge.label, edge.labelCentre, kLabelSize, color);
  }

  void node(const Diagram::Node& node, bool active, bool hovered) const {
    const Area box = boxOf(node);
    const ImU32 color = machineColor(node.machine);
    const bool plays = node.kind == Diagram::Node::Kind::State;
    const float rounding = node.kind == Diagram::Node::Kind::Merge ? box.size().y / 2 : 6 * view_.zoom;
    const ImU32 unlit = plays ? kControlColor : kPanelColor;
    fill(box, active ? color : unlit, rounding);
    outline(box, hovered ? kTextColor : withAlpha(color, node.start ? 1 : 0.35f), rounding,
            node.start ? 2 : 1);

    const glm::vec2 lift(0, node.detail.empty() ? 0 : 8.5f);
    const ImU32 unlitText = plays ? kTextColor : kMutedColor;
    text(node.title, node.center - lift, kTitleSize, active ? kPanelColor : unlitText, node.size.x - 10);
    text(node.detail, node.center + lift, kLabelSize, active ? kPanelColor : kMutedColor, node.size.x - 10);
  }

  void markGoal(const Diagram::Node& node) const {
    const Area box = boxOf(node);
    outline({box.min - 4.0f, box.max + 4.0f}, kWarningColor, 6 * view_.zoom + 4, 2);
  }

 private:
  [[nodiscard]] glm::vec2 toScreen(const glm::vec2& point) const {
    return area_.center() + (point - view_.center) * view_.zoom;
  }
  [[nodiscard]] ImVec2 at(const glm::vec2& point) const { return toImGui(toScreen(point)); }

  void outline(const Area& box, ImU32 color, float rounding, float thickness) const {
    list_.AddRect(toImGui(box.min), toImGui(box.max), color, rounding, ImDrawFlags_None, thickness);
  }

  /// Shrinks to `width`, because the layout measured another font.
  void text(const std::string& words, const glm::vec2& center, float size, ImU32 color,
            float width = FLT_MAX) const {
    constexpr float kLegible = 4;
    if (words.empty() || size * view_.zoom < kLegible) return;
    const ImFont* face = font(fontNear(size * view_.zoom));
    const glm::vec2 extent = fromImGui(face->CalcTextSizeA(size, FLT_MAX, 0, words.c_str()));
    const float scale = view_.zoom * std::min(1.0f, width / extent.x);
    list_.AddText(face, size * scale, toImGui(toScreen(center) - extent * scale / 2.0f), color,
                  words.c_str());
  }

  ImDrawList& list_ = *ImGui::GetWindowDrawList();
  Area area_;
  GraphPanel::View view_;
};

void drawEdges(const Painter& painter, const Diagram& diagram, const std::vector<float>& glow) {
  for (const Diagram::Edge& edge : diagram.edges) {
    painter.arrow(edge, withAlpha(kMutedColor, 0.55f), edge.tweened ? 1.6f : 1);
    painter.label(edge, kMutedColor);
  }
  for (std::size_t index = 0; index < glow.size(); ++index) {
    if (glow[index] == 0) continue;
    const Diagram::Edge& edge = diagram.edges[index];
    painter.arrow(edge, withAlpha(machineColor(diagram.nodes[edge.to].machine), glow[index]), 3);
    painter.label(edge, withAlpha(kTextColor, glow[index]));
  }
}

/// Returns the state under the mouse, or none.
StateId drawNodes(const Painter& painter, const Diagram& diagram, const Puppet& puppet) {
  StateId pointedAt;
  for (const Diagram::Node& node : diagram.nodes) {
    const bool hovered =
        node.state && ImGui::IsItemHovered() && painter.boxOf(node).contains(fromImGui(ImGui::GetMousePos()));
    if (hovered) pointedAt = node.state;
    if (hovered && node.extends) tooltip(node.title + " extends " + diagram.nodes[*node.extends].title);
    painter.node(node, node.state && puppet.status(node.machine).state == node.state, hovered);
    if (node.state && puppet.status(node.machine).goal == node.state) painter.markGoal(node);
  }
  return pointedAt;
}

/// The release of a press on the last item, with no drag between.
bool clicked() {
  return ImGui::IsItemDeactivated() && ImGui::GetIO().MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < 16;
}

void handleClicks(StateId state, Playback& playback) {
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right) || (clicked() && ImGui::GetIO().KeyShift)) {
    playback.toggleGoal(state);
  } else if (clicked()) {
    playback.force(state);
  }
}

}  // namespace

bool GraphPanel::fitsWidth(float width, const PuppetAsset& asset) {
  const Result<Diagram>& diagram = diagramOf(asset);
  return !diagram || extentOf(*diagram).size().x * kComfortableZoom <= width;
}

const Result<Diagram>& GraphPanel::diagramOf(const PuppetAsset& asset) {
  if (!diagram_) diagram_ = cli::layOut(cli::drawDiagram(asset));
  return *diagram_;
}

void GraphPanel::show(const Area& room, Playback& playback) {
  const Result<Diagram>& diagram = diagramOf(playback.asset());
  const Panel panel("graph", room);
  if (diagram) {
    showDiagram(*diagram, room.size().y - 2 * ImGui::GetStyle().WindowPadding.y - 1, playback);
  } else {
    paragraph(toString(diagram.error()), {kWarningColor});
  }
}

void GraphPanel::showDiagram(const Diagram& diagram, float height, Playback& playback) {
  const bool fit = button(0, "Fit", {.width = buttonWidth("Fit")});
  ImGui::SameLine();
  if (button(1, "Follow", {.width = buttonWidth("Follow"), .highlight = chosen_ ? 0 : kTextColor}))
    chosen_.reset();
  ImGui::SameLine();
  Row(ImGui::GetFrameHeight()).right(kGraphHint, {kFaintColor, Font::Small});

  const Area area = surface(height - ImGui::GetFrameHeightWithSpacing());
  if (fit) chosen_ = View{extentOf(diagram).center(), zoomToFit(diagram, area.size())};
  const View view = chosen_ ? *chosen_ : follow(diagram, area, playback.puppet());
  steer(view, area);

  const Painter painter(area, view);
  for (std::size_t index = 0; index < diagram.clusters.size(); ++index) {
    const Diagram::Cluster& cluster = diagram.clusters[index];
    if (cluster.min != cluster.max) painter.cluster(cluster, machineColor(MachineId(index)));
  }
  drawEdges(painter, diagram, glowOfEdges(diagram, playback));
  const StateId pointedAt = drawNodes(painter, diagram, playback.puppet());
  if (pointedAt) handleClicks(pointedAt, playback);
}

// All of the diagram if that is readable, and otherwise the part around the root's state.
GraphPanel::View GraphPanel::follow(const Diagram& diagram, const Area& area, const Puppet& puppet) {
  const float zoom = std::max(zoomToFit(diagram, area.size()), kReadableZoom);
  const glm::vec2 middle = extentOf(diagram).center();
  const glm::vec2 reach = area.size() / (2 * zoom);
  const StateId state = puppet.status().state;
  const glm::vec2 focus = state ? diagram.nodes[state.index()].center : middle;

  // It moves only when the state nears an edge, and never from under the mouse.
  glm::vec2 center = followed_.value_or(focus);
  if (!ImGui::IsItemHovered())
    center = glm::mix(center, glm::clamp(center, focus - 0.6f * reach, focus + 0.6f * reach), 0.15f);
  const glm::vec2 slack = glm::max(extentOf(diagram).size() / 2.0f - reach, 0.0f);
  center = glm::clamp(center, middle - slack, middle + slack);
  followed_ = center;
  return {center, zoom};
}

void GraphPanel::steer(const View& view, const Area& area) {
  const ImGuiIO& io = ImGui::GetIO();
  if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 4)) {
    chosen_ = View{view.center - fromImGui(io.MouseDelta) / view.zoom, view.zoom};
  } else if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
    const float zoom = std::clamp(view.zoom * std::pow(1.15f, io.MouseWheel), 0.05f, 3.0f);
    const glm::vec2 pivot = fromImGui(io.MousePos) - area.center();
    chosen_ = View{view.center + pivot / view.zoom - pivot / zoom, zoom};
  }
}

}  // namespace qam::viewer
