#include "graph_painter.hpp"

#include <algorithm>

#include <glm/common.hpp>

namespace qam::viewer {
namespace {

// In the diagram's points.
constexpr float kTitleSize = 19;
constexpr float kLabelSize = 15;

/// A glyph blurs when it is drawn far from the size of its font.
Font fontNear(float size) {
  if (size > 19) return Font::Title;
  return size > 14 ? Font::Strong : Font::Small;
}

}  // namespace

GraphPainter::GraphPainter(const GraphWindow& window) : window_(window) {
  list_.PushClipRect(toImGui(window.area.min), toImGui(window.area.max), true);
}

GraphPainter::~GraphPainter() {
  list_.PopClipRect();
}

void GraphPainter::cluster(const cli::Diagram::Cluster& cluster, ImU32 color, bool lit) const {
  const Area box{window_.toScreen(cluster.min), window_.toScreen(cluster.max)};
  fill(box, withAlpha(color, 0.05f), 10 * window_.zoom);
  outline(box, withAlpha(color, lit ? 1 : 0.3f), 10 * window_.zoom, lit ? 2 : 1);
  text(cluster.title, {(cluster.min.x + cluster.max.x) / 2, cluster.min.y + 13}, kTitleSize, color,
       cluster.max.x - cluster.min.x);
}

void GraphPainter::arrow(const cli::Diagram::Edge& edge, ImU32 color, float thickness) const {
  glm::vec2 min = edge.tip;
  glm::vec2 max = edge.tip;
  for (const glm::vec2& point : edge.curve)
    std::tie(min, max) = std::pair(glm::min(min, point), glm::max(max, point));
  if (edge.curve.empty() || !isInSight(min, max)) return;
  list_.PathLineTo(at(edge.curve[0]));
  for (std::size_t i = 1; i + 2 < edge.curve.size(); i += 3) {
    list_.PathBezierCubicCurveTo(at(edge.curve[i]), at(edge.curve[i + 1]), at(edge.curve[i + 2]));
  }
  list_.PathStroke(color, ImDrawFlags_None, thickness);
  const glm::vec2 base = edge.curve.back();
  const glm::vec2 across = glm::vec2(base.y - edge.tip.y, edge.tip.x - base.x) * (0.3f + 0.1f * thickness);
  list_.AddTriangleFilled(at(edge.tip), at(base + across), at(base - across), color);
}

void GraphPainter::label(const cli::Diagram::Edge& edge, ImU32 color) const {
  text(edge.label, edge.labelCentre, kLabelSize, color);
}

void GraphPainter::node(const cli::Diagram::Node& node, bool active, bool hovered) const {
  if (!isInSight(node.center - node.size, node.center + node.size)) return;
  const Area box = window_.boxOf(node);
  const ImU32 color = machineColor(node.machine);
  const bool plays = node.kind == cli::Diagram::Node::Kind::State;
  const float rounding = node.kind == cli::Diagram::Node::Kind::Merge ? box.size().y / 2 : 6 * window_.zoom;
  const ImU32 unlit = plays ? kControlColor : kPanelColor;
  fill(box, active ? color : unlit, rounding);
  outline(box, hovered ? kTextColor : withAlpha(color, node.start ? 1 : 0.35f), rounding, node.start ? 2 : 1);

  const glm::vec2 lift(0, node.detail.empty() ? 0 : 8.5f);
  const ImU32 unlitText = plays ? kTextColor : kMutedColor;
  text(node.title, node.center - lift, kTitleSize, active ? kPanelColor : unlitText, node.size.x - 10);
  text(node.detail, node.center + lift, kLabelSize, active ? kPanelColor : kMutedColor, node.size.x - 10);
}

void GraphPainter::ring(const cli::Diagram::Node& node, ImU32 color) const {
  const Area box = window_.boxOf(node);
  outline({box.min - 4.0f, box.max + 4.0f}, color, 6 * window_.zoom + 4, 2);
}

void GraphPainter::badge(const glm::vec2& point, ImU32 color) const {
  const float radius = std::clamp(12 * window_.zoom, 3.0f, 8.0f);
  const glm::vec2 middle = window_.toScreen(point);
  list_.AddCircleFilled(toImGui(middle), radius, color);
  if (radius < 6) return;
  fill({middle - glm::vec2(1, 4), middle + glm::vec2(1, 1)}, kPanelColor);
  fill({middle + glm::vec2(-1, 2.5f), middle + glm::vec2(1, 4.5f)}, kPanelColor);
}

void GraphPainter::note(const cli::Diagram::Node& node, const std::string& words, ImU32 color) const {
  text(words, node.center + glm::vec2(0, node.size.y / 2 + 2 + kLabelSize / 2), kLabelSize, color);
}

bool GraphPainter::isInSight(const glm::vec2& min, const glm::vec2& max) const {
  const glm::vec2 near = window_.toScreen(min);
  const glm::vec2 far = window_.toScreen(max);
  const Area& area = window_.area;
  return near.x <= area.max.x && near.y <= area.max.y && far.x >= area.min.x && far.y >= area.min.y;
}

void GraphPainter::outline(const Area& box, ImU32 color, float rounding, float thickness) const {
  list_.AddRect(toImGui(box.min), toImGui(box.max), color, rounding, ImDrawFlags_None, thickness);
}

// It shrinks to `width`, because the layout measured another font.
void GraphPainter::text(const std::string& words, const glm::vec2& center, float size, ImU32 color,
                        float width) const {
  constexpr float kLegible = 4;
  if (words.empty() || size * window_.zoom < kLegible || !isInSight(center - 300.0f, center + 300.0f)) return;
  const ImFont* face = font(fontNear(size * window_.zoom));
  const glm::vec2 extent = fromImGui(face->CalcTextSizeA(size, FLT_MAX, 0, words.c_str()));
  const float scale = window_.zoom * std::min(1.0f, width / extent.x);
  list_.AddText(face, size * scale, toImGui(window_.toScreen(center) - extent * scale / 2.0f), color,
                words.c_str());
}

}  // namespace qam::viewer
