#include "inspect/arrows.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace qam::cli {
namespace {

// In the diagram's points.
constexpr float kHeadLength = 10;
constexpr float kLineHeight = 15;
constexpr float kLetterWidth = 6.5f;

glm::vec2 unitOr(const glm::vec2& vector, const glm::vec2& otherwise) {
  return glm::length(vector) > 1e-3f ? glm::normalize(vector) : otherwise;
}

/// Where the line from a box's middle to a point leaves the box.
glm::vec2 borderTowards(const Diagram::Node& node, const glm::vec2& point) {
  const glm::vec2 way = unitOr(point - node.center, {1, 0});
  const glm::vec2 reach = node.size / 2.0f / glm::max(glm::abs(way), 1e-4f);
  return node.center + way * std::min(reach.x, reach.y);
}

glm::vec2 labelSizeOf(const Diagram::Edge& edge) {
  if (edge.label.empty()) return {0, 0};
  const auto lines = static_cast<float>(std::ranges::count(edge.label, '\n') + 1);
  return {kLetterWidth * static_cast<float>(edge.label.size()) / lines, kLineHeight * lines};
}

/// `height` is how far the loops before it reach, and grows by this one.
void drawLoop(Diagram::Edge& edge, const Diagram::Node& node, float& height) {
  const glm::vec2 top = node.center - glm::vec2(0, node.size.y / 2);
  const float half = std::min(12 + height / 4, node.size.x / 2 - 4);
  height += 20;
  edge.tip = top + glm::vec2(half, 0);
  edge.curve = {top - glm::vec2(half, 0), top - glm::vec2(half + 6, 1.3f * height),
                top + glm::vec2(half + 4, -1.3f * height), edge.tip - glm::vec2(0, kHeadLength)};
  edge.labelCentre = top - glm::vec2(0, height + 2 + labelSizeOf(edge).y / 2);
  height += labelSizeOf(edge).y;
}

void drawBow(Diagram::Edge& edge, const Diagram::Node& from, const Diagram::Node& to, float& bow) {
  const glm::vec2 along = unitOr(to.center - from.center, {1, 0});
  const glm::vec2 left(along.y, -along.x);
  const float labelReach = glm::dot(glm::abs(left), labelSizeOf(edge)) / 2;
  bow += 12 + glm::distance(from.center, to.center) / 40;
  const glm::vec2 middle = (from.center + to.center) / 2.0f;
  const glm::vec2 control = middle + left * 2.0f * bow;
  const glm::vec2 start = borderTowards(from, control);
  edge.tip = borderTowards(to, control);
  const glm::vec2 end = edge.tip + unitOr(control - edge.tip, -along) * kHeadLength;
  edge.curve = {start, glm::mix(start, control, 2.0f / 3), glm::mix(end, control, 2.0f / 3), end};
  edge.labelCentre = (start + end) / 4.0f + control / 2.0f + left * (labelReach + 3);
  bow += std::min(2 * labelReach, 2 * kLineHeight);
}

}  // namespace

void drawDirectArrows(Diagram& diagram) {
  std::map<std::pair<std::size_t, std::size_t>, float> reaches;
  for (Diagram::Edge& edge : diagram.edges) {
    if (!edge.curve.empty()) continue;
    float& reach = reaches[{edge.from, edge.to}];
    if (edge.from == edge.to) {
      drawLoop(edge, diagram.nodes[edge.from], reach);
    } else {
      drawBow(edge, diagram.nodes[edge.from], diagram.nodes[edge.to], reach);
    }
  }
}

void frameClusters(Diagram& diagram) {
  constexpr glm::vec2 kAbove{10, 28};  // With room for the title.
  constexpr glm::vec2 kBelow{10, 8};
  for (Diagram::Cluster& cluster : diagram.clusters) {
    cluster.min = glm::vec2(FLT_MAX);
    cluster.max = glm::vec2(-FLT_MAX);
  }
  const auto cover = [&](MachineId machine, const glm::vec2& min, const glm::vec2& max) {
    Diagram::Cluster& cluster = diagram.clusters[machine.index()];
    cluster.min = glm::min(cluster.min, min - kAbove);
    cluster.max = glm::max(cluster.max, max + kBelow);
  };
  for (const Diagram::Node& node : diagram.nodes)
    cover(node.machine, node.center - node.size / 2.0f, node.center + node.size / 2.0f);
  for (const Diagram::Edge& edge : diagram.edges) {
    const MachineId machine = diagram.nodes[edge.from].machine;
    if (machine != diagram.nodes[edge.to].machine || (edge.label.empty() && edge.from != edge.to)) continue;
    const glm::vec2 middle = edge.label.empty() ? edge.curve[1] + glm::vec2(0, 8) : edge.labelCentre;
    cover(machine, middle - labelSizeOf(edge) / 2.0f, middle + labelSizeOf(edge) / 2.0f);
  }
  // Parents precede their sub-machines.
  for (std::size_t i = diagram.clusters.size(); i-- > 1;)
    cover(diagram.clusters[i].parent, diagram.clusters[i].min, diagram.clusters[i].max);
}

float distanceTo(const Diagram::Edge& edge, const glm::vec2& point) {
  constexpr int kChords = 10;
  float nearest = edge.curve.empty() ? FLT_MAX : glm::distance(point, edge.tip);
  const glm::vec2 fromLabel = glm::abs(point - edge.labelCentre) - labelSizeOf(edge) / 2.0f;
  // On a label it is next to nothing, and least for the label whose middle is nearest.
  if (fromLabel.x < 0 && fromLabel.y < 0) return glm::distance(point, edge.labelCentre) / 100;
  for (std::size_t i = 0; i + 3 < edge.curve.size(); i += 3) {
    glm::vec2 last = edge.curve[i];
    for (int chord = 1; chord <= kChords; ++chord) {
      const float t = static_cast<float>(chord) / kChords;
      const float s = 1 - t;
      const glm::vec2 next = s * s * (s * edge.curve[i] + 3 * t * edge.curve[i + 1]) +
                             t * t * (3 * s * edge.curve[i + 2] + t * edge.curve[i + 3]);
      const float along =
          glm::dot(point - last, next - last) / std::max(glm::dot(next - last, next - last), 1e-6f);
      nearest = std::min(nearest, glm::distance(point, glm::mix(last, next, std::clamp(along, 0.0f, 1.0f))));
      last = next;
    }
  }
  return nearest;
}

}  // namespace qam::cli
