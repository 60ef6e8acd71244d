#include "inspect/arrangement.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

#include "inspect/arrows.hpp"

namespace qam::cli {
namespace {

constexpr std::size_t kMostForGraphviz = 220;  // Boxes and arrows. Its time grows faster than their square.
constexpr glm::vec2 kCell{210, 120};           // Of the rows, in points.

std::string textOf(const Diagram::Node& node) {
  return node.title + '\n' + node.detail;
}

glm::vec2 sizeFor(const Diagram::Node& node) {
  if (node.kind == Diagram::Node::Kind::Merge) return {52, 52};
  const float text =
      std::max(10 * static_cast<float>(node.title.size()), 7 * static_cast<float>(node.detail.size()));
  return {std::clamp(text + 28, 84.0f, 190.0f), node.detail.empty() ? 38 : 48};
}

void addEmptyBoxes(Diagram& diagram) {
  std::vector<bool> filled(diagram.clusters.size());
  for (const Diagram::Node& node : diagram.nodes) filled[node.machine.index()] = true;
  for (std::size_t i = 0; i < filled.size(); ++i) {
    if (!filled[i])
      diagram.nodes.push_back(
          {.kind = Diagram::Node::Kind::Empty, .machine = MachineId(i), .title = "no states yet"});
  }
}

/// Each machine's boxes go to and fro in the order of the file, in which neighbours tend to belong together.
Diagram layOutInRows(Diagram diagram) {
  const auto columns =
      static_cast<std::size_t>(std::ceil(std::sqrt(0.8 * static_cast<double>(diagram.nodes.size()))));
  float top = 0;
  for (std::size_t machine = 0; machine < diagram.clusters.size(); ++machine) {
    std::size_t count = 0;
    float bottom = top;
    for (Diagram::Node& node : diagram.nodes) {
      if (node.machine != MachineId(machine)) continue;
      const std::size_t row = count / columns;
      const std::size_t column = row % 2 == 0 ? count % columns : columns - 1 - count % columns;
      node.center = glm::vec2(0, top) + kCell * glm::vec2(column, row);
      node.size = sizeFor(node);
      bottom = node.center.y;
      ++count;
    }
    top = bottom + 1.6f * kCell.y;
  }
  return diagram;
}

bool touches(const glm::vec2& center, const glm::vec2& size, const Diagram::Node& other) {
  constexpr glm::vec2 kClearance{16, 14};
  return other.size.x > 0 &&
         glm::all(glm::lessThan(glm::abs(center - other.center), (size + other.size) / 2.0f + kClearance));
}

/// Beside a placed box that it has an arrow to or from, or else one of its machine, or else beyond them all.
glm::vec2 wantedPlace(const Diagram& diagram, std::size_t index) {
  const Diagram::Node& node = diagram.nodes[index];
  const auto isBeside = [&](const Diagram::Node& other) {
    return other.size.x > 0 && other.machine == node.machine;
  };
  for (const Diagram::Edge& edge : diagram.edges) {
    if (edge.to == index && isBeside(diagram.nodes[edge.from]))
      return diagram.nodes[edge.from].center + glm::vec2(kCell.x, 0);
    if (edge.from == index && isBeside(diagram.nodes[edge.to]))
      return diagram.nodes[edge.to].center - glm::vec2(kCell.x, 0);
  }
  if (const auto kin = std::ranges::find_if(diagram.nodes, isBeside); kin != diagram.nodes.end())
    return kin->center + glm::vec2(0, kCell.y);
  glm::vec2 beyond(0);
  for (const Diagram::Node& other : diagram.nodes) {
    if (other.size.x > 0 && other.center.y + 1.6f * kCell.y > beyond.y)
      beyond = other.center + glm::vec2(0, 1.6f * kCell.y);
  }
  return beyond;
}

}  // namespace

BoxName nameOfBox(const Diagram& diagram, std::size_t node) {
  const Diagram::Node& box = diagram.nodes[node];
  const std::string& machine = diagram.clusters[box.machine.index()].name;
  if (box.kind == Diagram::Node::Kind::Empty) return {machine, ""};
  return {machine, box.state ? box.title : '\n' + textOf(box)};
}

glm::vec2 freePlaceNear(const glm::vec2& wanted, const glm::vec2& size,
                        std::span<const Diagram::Node> others) {
  constexpr int kWays = 12;
  for (int ring = 0;; ++ring) {
    for (int way = 0; way < kWays; ++way) {
      const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(way) / kWays;
      const glm::vec2 place =
          wanted + 30.0f * static_cast<float>(ring) * glm::vec2(std::cos(angle), std::sin(angle));
      if (std::ranges::none_of(others,
                               [&](const Diagram::Node& other) { return touches(place, size, other); }))
        return place;
    }
  }
}

Diagram Arrangement::arrange(Diagram diagram, const Places& chosen) {
  addEmptyBoxes(diagram);
  std::vector<BoxName> names;
  names.reserve(diagram.nodes.size());
  for (std::size_t i = 0; i < diagram.nodes.size(); ++i) names.push_back(nameOfBox(diagram, i));
  followRenames(names);

  const auto isNewState = [&](const Diagram::Node& node) {
    return node.state && !boxes_.contains(names[node.state.index()]) &&
           !chosen.contains(names[node.state.index()]);
  };
  const auto news = std::ranges::count_if(diagram.nodes, isNewState);
  if (news > 3 || (news > 0 && boxes_.empty() && chosen.empty())) layOutAfresh(diagram, names, chosen);
  placeBoxes(diagram, names, chosen);
  reuseRoutes(diagram, names);
  drawDirectArrows(diagram);
  frameClusters(diagram);
  return diagram;
}

Arrangement::RouteName Arrangement::nameOfRoute(const Diagram::Edge& edge, std::span<const BoxName> names) {
  return {names[edge.from], names[edge.to], edge.kind, edge.tweened, edge.weighted};
}

/// With as many boxes as before, one with a new name is the one that stood at its place in the list.
void Arrangement::followRenames(const std::vector<BoxName>& names) {
  for (std::size_t i = 0; names.size() == lastNames_.size() && i < names.size(); ++i) {
    if (names[i] == lastNames_[i] || std::ranges::count(lastNames_, names[i]) > 0) continue;
    if (const auto old = boxes_.find(lastNames_[i]); old != boxes_.end())
      boxes_.insert_or_assign(names[i], old->second);
  }
  lastNames_ = names;
}

void Arrangement::layOutAfresh(const Diagram& diagram, std::span<const BoxName> names, const Places& chosen) {
  const bool isSmall = diagram.nodes.size() + diagram.edges.size() <= kMostForGraphviz;
  Result<Diagram> laid = isSmall ? layOut(diagram) : Diagnostic();
  if (!laid) laid = layOutInRows(diagram);
  std::vector<Diagram::Node> placed;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const auto place = chosen.find(names[i]); place != chosen.end())
      placed.emplace_back(laid->nodes[i]).center = place->second;
  }
  boxes_.clear();
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Diagram::Node& node = laid->nodes[i];
    const bool isCovered = std::ranges::any_of(
        placed, [&](const Diagram::Node& other) { return touches(node.center, node.size, other); });
    if (!isCovered || chosen.contains(names[i])) boxes_[names[i]] = {node.center, node.size, textOf(node)};
  }
  routes_.clear();
  for (const Diagram::Edge& edge : laid->edges) {
    if (!edge.curve.empty())
      routes_[nameOfRoute(edge, names)] = {edge, laid->nodes[edge.from], laid->nodes[edge.to]};
  }
}

// A box has no size until it is placed.
void Arrangement::placeBoxes(Diagram& diagram, std::span<const BoxName> names, const Places& chosen) {
  // A merge or an "any state" cannot be dragged, so it goes along with the states around it.
  std::vector<bool> follows(names.size());
  for (const Diagram::Edge& edge : diagram.edges) {
    if (!diagram.nodes[edge.to].state && chosen.contains(names[edge.from])) follows[edge.to] = true;
    if (!diagram.nodes[edge.from].state && chosen.contains(names[edge.to])) follows[edge.from] = true;
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    Diagram::Node& node = diagram.nodes[i];
    const auto known = boxes_.find(names[i]);
    const auto place = chosen.find(names[i]);
    if (follows[i] || (known == boxes_.end() && place == chosen.end())) continue;
    node.center = place == chosen.end() ? known->second.center : place->second;
    node.size =
        known != boxes_.end() && known->second.text == textOf(node) ? known->second.size : sizeFor(node);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    Diagram::Node& node = diagram.nodes[i];
    if (node.size.x > 0) continue;
    node.center = freePlaceNear(wantedPlace(diagram, i), sizeFor(node), diagram.nodes);
    node.size = sizeFor(node);
    if (!follows[i]) boxes_[names[i]] = {node.center, node.size, textOf(node)};
  }
}

void Arrangement::reuseRoutes(Diagram& diagram, std::span<const BoxName> names) const {
  if (routes_.empty()) return;
  const auto isSame = [](const Diagram::Node& a, const Diagram::Node& b) {
    return a.center == b.center && a.size == b.size;
  };
  for (Diagram::Edge& edge : diagram.edges) {
    const auto known = routes_.find(nameOfRoute(edge, names));
    if (known == routes_.end()) continue;
    const auto& [laid, from, to] = known->second;
    if (!isSame(from, diagram.nodes[edge.from]) || !isSame(to, diagram.nodes[edge.to])) continue;
    edge.curve = laid.curve;
    edge.tip = laid.tip;
    edge.labelCentre = laid.labelCentre;
  }
}

}  // namespace qam::cli
