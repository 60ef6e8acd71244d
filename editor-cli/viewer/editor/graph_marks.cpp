// What the graph editor draws over the plain graph: the selection, a transition in the making, and findings.

#include <algorithm>

#include "edit/graph_edits.hpp"
#include "edit/summary.hpp"
#include "editor/findings_panel.hpp"
#include "editor/graph_editor.hpp"
#include "inspect/arrows.hpp"

namespace qam::viewer {
namespace {

/// The modes whose worst response arises in a state.
std::vector<std::string> waitsIn(const cli::Diagram::Node& node, const cli::Diagram& diagram,
                                 const Work& work) {
  std::vector<std::string> waits;
  for (const cli::WorstResponse& response : work.preview.responses) {
    const bool isSlow = response.kind != cli::Response::Kind::Timed || response.seconds > 0;
    if (isSlow && response.state == node.title &&
        response.machine == diagram.clusters[node.machine.index()].name)
      waits.push_back(response.mode + ": " + wordsOf(response));
  }
  return waits;
}

}  // namespace

void GraphEditor::drawMarks(const GraphPainter& painter, const Work& work) const {
  const cli::Diagram& diagram = view_.diagram();
  const cli::Node* const transition = work.selection->enclosing("transition");
  const cli::Node* const state = transition ? nullptr : work.selection->enclosing("state");
  for (std::size_t i = 0; i < diagram.clusters.size(); ++i) {
    const cli::Diagram::Cluster& cluster = diagram.clusters[i];
    if (machines_[i] == work.selection && i > 0) painter.cluster(cluster, machineColor(MachineId(i)), true);
    const GraphWindow& window = view_.window();
    addLandmark("machine " + cluster.name,
                {window.toScreen(cluster.min), window.toScreen({cluster.max.x, cluster.min.y + 26})});
  }
  for (std::size_t i = 0; i < diagram.edges.size(); ++i) {
    const cli::Diagram::Edge& edge = diagram.edges[i];
    const bool isSelected = std::ranges::count(arrows_[i], transition) > 0;
    if (isSelected || (state && (boxes_[edge.from] == state || boxes_[edge.to] == state))) {
      painter.arrow(edge, withAlpha(kTextColor, isSelected ? 1 : 0.6f), isSelected ? 2.5f : 1.4f);
      painter.label(edge, kTextColor);
    }
    const glm::vec2 middle = view_.window().toScreen(edge.labelCentre);
    if (!edge.label.empty() && Landmarks::current())
      addLandmark("arrow " + diagram.nodes[edge.from].title + " to " + diagram.nodes[edge.to].title,
                  {middle - 2.0f, middle + 2.0f});
  }
  for (std::size_t i = 0; state && i < diagram.nodes.size(); ++i) {
    if (boxes_[i] == state) painter.ring(diagram.nodes[i], kTextColor);
  }

  if (std::ranges::none_of(diagram.nodes,
                           [](const cli::Diagram::Node& node) { return node.state.index() == 1; })) {
    const Area& area = view_.window().area;
    Row({{area.min.x, area.max.y - 20}, area.max})
        .left("Drag clips here for states. Then drag one state onto another for a transition.",
              {kMutedColor});
  }
  drawNewArrow(painter);
}

void GraphEditor::drawNewArrow(const GraphPainter& painter) const {
  if (!drag_ || !drag_->target || !drag_->pressed.node) return;
  const cli::Diagram& diagram = view_.diagram();
  const std::string_view objection =
      cli::whyNotConnect(*stateAt(*drag_->pressed.node), *stateAt(*drag_->target));
  cli::Diagram pair{
      {diagram.nodes[*drag_->pressed.node], diagram.nodes[*drag_->target]}, {{.from = 0, .to = 1}}, {}};
  cli::drawDirectArrows(pair);
  painter.arrow(pair.edges.front(), objection.empty() ? kFoundColor : kErrorColor, 3);
  painter.ring(pair.nodes.back(), objection.empty() ? kFoundColor : kErrorColor);
  tooltip(objection.empty() ? "Let go to add a transition" : objection);
}

void GraphEditor::drawFindings(const GraphPainter& painter, const Work& work) const {
  const cli::Diagram& diagram = view_.diagram();
  // The transition, state or machine that each is about. Errors come first, and are kept.
  std::map<const cli::Node*, ImU32> colors;
  for (const auto& [diagnostic, element] : work.preview.findings) {
    for (const char* const kind : {"transition", "state", "machine"}) {
      const cli::Node* const owner = element ? element->enclosing(kind) : nullptr;
      if (owner == nullptr) continue;
      colors.try_emplace(owner, colorOf(diagnostic.severity));
      break;
    }
  }
  const auto mark = [&](const cli::Node* element, const glm::vec2& point) {
    const auto color = colors.find(element);
    if (color == colors.end()) return;
    painter.badge(point, color->second);
    const glm::vec2 middle = view_.window().toScreen(point);
    if (Landmarks::current())
      addLandmark("finding on " + cli::titleOf(*element), {middle - 2.0f, middle + 2.0f});
  };
  for (std::size_t i = 0; i < diagram.clusters.size(); ++i)
    mark(machines_[i], {diagram.clusters[i].max.x - 14, diagram.clusters[i].min.y + 14});
  for (std::size_t i = 0; i < diagram.edges.size(); ++i) {
    for (const cli::Node* transition : arrows_[i]) mark(transition, diagram.edges[i].curve.back());
  }
  for (const cli::Diagram::Node& node : diagram.nodes) {
    if (!node.state) continue;
    mark(boxes_[node.state.index()], node.center + node.size * glm::vec2(0.5f, -0.5f));
    // One line fits between two states. Their tooltip has the rest.
    const std::vector<std::string> waits = waitsIn(node, diagram, work);
    if (!waits.empty())
      painter.note(node, waits.size() == 1 ? waits.front() : detail::concat(waits.size(), " slow modes"),
                   withAlpha(kWarningColor, 0.8f));
  }
}

void GraphEditor::explain(const GraphView::Hit& hit, const Work& work) const {
  cli::Nodes elements = hit.edge ? arrows_[*hit.edge] : cli::Nodes();
  if (hit.node && stateAt(*hit.node)) elements = {stateAt(*hit.node)};
  std::string text;
  for (const cli::Node* element : elements) {
    text += cli::summaryOf(*element) + '\n';
    for (const cli::Finding& finding : work.preview.findings) {
      if (finding.element && finding.element->within(*element)) text += wordsOf(finding.diagnostic) + '\n';
    }
  }
  if (hit.node && stateAt(*hit.node)) {
    for (const std::string& wait : waitsIn(view_.diagram().nodes[*hit.node], view_.diagram(), work))
      text += wait + '\n';
  }
  // A state's bare name is already on its box.
  if (hit.node && std::ranges::count(text, '\n') == 1 && !view_.diagram().nodes[*hit.node].extends) return;
  if (!text.empty()) tooltip(std::string_view(text).substr(0, text.size() - 1));
}

}  // namespace qam::viewer
