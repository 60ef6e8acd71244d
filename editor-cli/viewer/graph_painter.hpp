#pragma once

#include <cfloat>

#include "diagram.hpp"
#include "widgets.hpp"

namespace qam::viewer {

/// Which part of a diagram shows in an area of the picture.
struct GraphWindow {
  Area area{};
  glm::vec2 center{0};  ///< In the diagram's points.
  float zoom = 1;

  [[nodiscard]] glm::vec2 toScreen(const glm::vec2& point) const {
    return area.center() + (point - center) * zoom;
  }
  [[nodiscard]] glm::vec2 toDiagram(const glm::vec2& point) const {
    return center + (point - area.center()) / zoom;
  }
  [[nodiscard]] Area boxOf(const cli::Diagram::Node& node) const {
    return {toScreen(node.center - node.size / 2.0f), toScreen(node.center + node.size / 2.0f)};
  }
};

/// Draws the parts of a diagram through a window on it. Those out of sight cost next to nothing.
class GraphPainter {
 public:
  explicit GraphPainter(const GraphWindow& window);
  GraphPainter(const GraphPainter&) = delete;
  GraphPainter& operator=(const GraphPainter&) = delete;
  ~GraphPainter();

  void cluster(const cli::Diagram::Cluster& cluster, ImU32 color, bool lit = false) const;
  void arrow(const cli::Diagram::Edge& edge, ImU32 color, float thickness) const;
  void label(const cli::Diagram::Edge& edge, ImU32 color) const;
  void node(const cli::Diagram::Node& node, bool active, bool hovered) const;
  void ring(const cli::Diagram::Node& node, ImU32 color) const;
  /// A round sign that keeps its size at any zoom.
  void badge(const glm::vec2& point, ImU32 color) const;
  /// Small text under a box.
  void note(const cli::Diagram::Node& node, const std::string& words, ImU32 color) const;

 private:
  [[nodiscard]] ImVec2 at(const glm::vec2& point) const { return toImGui(window_.toScreen(point)); }
  [[nodiscard]] bool isInSight(const glm::vec2& min, const glm::vec2& max) const;
  void outline(const Area& box, ImU32 color, float rounding, float thickness) const;
  void text(const std::string& words, const glm::vec2& center, float size, ImU32 color,
            float width = FLT_MAX) const;

  ImDrawList& list_ = *ImGui::GetWindowDrawList();
  GraphWindow window_;
};

}  // namespace qam::viewer
