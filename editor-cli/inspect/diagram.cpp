#include "diagram.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "inspect/conditions.hpp"
#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

using namespace detail;
using Edge = Diagram::Edge;
using Node = Diagram::Node;

std::string noteOf(const Machine& machine) {
  const std::string_view blend = machine.blend == spec::Blend::Additive ? " (additive)" : " (model space)";
  return concat(machine.blend == spec::Blend::Override ? "" : blend,
                machine.carries && machine.parent ? " (root motion)" : "");
}

class Draughtsman {
 public:
  explicit Draughtsman(const Graph& graph) : graph_(graph) {}

  Diagram draw() {
    for (const MachineId id : idsOf(graph_.machines))
      diagram_.clusters.push_back({graph_.machines[id].parent, std::string(graph_.machineNames[id]),
                                   concat(graph_.machineNames[id], noteOf(graph_.machines[id]))});
    for (const StateId id : idsOf(graph_.states)) diagram_.nodes.push_back(nodeOf(id));
    for (const State& state : graph_.states) {
      if (state.extends && graph_.states[state.extends].sequence.empty())
        diagram_.nodes[state.extends.index()].kind = Node::Kind::Base;
      if (state.extends) lends_.insert(state.extends);
    }
    for (const StateId id : idsOf(graph_.states)) {
      addEdges(id.index(), graph_.states[id].sequence, {.kind = Edge::Kind::Sequence});
      for (const TransitionId transition : graph_.states[id].transitions) {
        addEdges(id.index(), graph_.transitions[transition].actions,
                 edgeOf(graph_.states[id].machine, id, graph_.transitions[transition]));
      }
    }
    for (const MachineId id : idsOf(graph_.machines)) addWideEdges(id);
    return std::move(diagram_);
  }

 private:
  [[nodiscard]] Node nodeOf(StateId id) const {
    constexpr int kShown = 3;
    const State& state = graph_.states[id];
    Node node{.machine = state.machine,
              .state = id,
              .title = std::string(graph_.nameOf(id)),
              .start = graph_.machines[state.machine].start == id};
    int plays = 0;
    for (const ActionId action : state.sequence) {
      const auto* const play = std::get_if<action::PlayAnimation>(&graph_.actions[action]);
      if (play == nullptr || ++plays > kShown + 1) continue;
      node.detail +=
          concat(plays > 1 ? ", " : "",
                 plays > kShown ? "..." : graph_.animationNames[graph_.plays[play->play].animation]);
    }
    if (state.extends) node.extends = state.extends.index();
    return node;
  }

  [[nodiscard]] Edge edgeOf(MachineId machine, StateId from, const Transition& transition) const {
    const IdRange<TransitionId> own = from ? graph_.states[from].transitions : IdRange<TransitionId>();
    const std::string conditions = describeConditions(graph_, transition);
    const auto rivals = std::ranges::count_if(
        std::span(graph_.transitions).subspan(own.first, own.size()), [&](const Transition& other) {
          return other.mode == transition.mode && describeConditions(graph_, other) == conditions;
        });
    Edge edge{.kind = transition.mode ? Edge::Kind::Mode : Edge::Kind::Default,
              .label = std::string(transition.mode ? graph_.modeNames[transition.mode] : "default"),
              .tweened = transition.tween.has_value(),
              .weighted = rivals > 1 || transition.weight != 1,
              .inherited = lends_.contains(from),
              .transitions = {{machine, from, transition.written}}};
    if (!conditions.empty())
      edge.label = concat(transition.mode ? edge.label + " " : "", "when ", conditions);
    if (transition.during) edge.label += concat(" during ", graph_.eventNames[transition.during]);
    if (edge.weighted) edge.label += concat(" \u00D7", transition.weight);
    if (transition.tween)
      edge.label += concat(conditions.empty() ? " " : ", ", toSeconds(*transition.tween), " s");
    if (transition.tween && transition.ease != spec::Ease::Linear)
      edge.label += concat(" ", nameOf(transition.ease));
    return edge;
  }

  /// One that applies in many states is drawn once, from a box that stands for them.
  void addWideEdges(MachineId id) {
    constexpr std::ptrdiff_t kFew = 2;
    const Machine& machine = graph_.machines[id];
    std::map<std::vector<bool>, std::size_t> boxes;
    for (const auto& [transition, applies] : machine.wide) {
      const Transition& wide = graph_.transitions[transition];
      Edge edge = edgeOf(id, {}, wide);
      const std::ptrdiff_t count = std::ranges::count(applies, true);
      const bool inMost = 2 * count > std::ssize(applies);
      std::string others;  // The states that differ from the majority.
      for (const StateId state : machine.states) {
        const bool has = applies[state.index() - machine.states.first];
        if (has && count <= kFew) addEdges(state.index(), wide.actions, edge);
        if (has != inMost) others += concat(others.empty() ? "" : ", ", graph_.nameOf(state));
      }
      if (count <= kFew) continue;
      const auto [box, isNew] = boxes.try_emplace(applies, diagram_.nodes.size());
      if (inMost && !others.empty()) others.insert(0, "but ");
      if (isNew)
        diagram_.nodes.push_back({.kind = Node::Kind::Base,
                                  .machine = id,
                                  .title = inMost ? "any state" : "any of",
                                  .detail = others});
      edge.inherited = true;
      addEdges(box->second, wide.actions, edge);
    }
  }

  void addEdges(std::size_t from, IdRange<ActionId> list, Edge edge) {
    edge.from = edge.to = from;
    bool drawn = edge.kind == Edge::Kind::Sequence;
    for (const ActionId id : list) {
      const Action& next = graph_.actions[id];
      if (const auto* branch = std::get_if<action::Branch>(&next); branch && branch->state) {
        Edge side = edge;
        side.kind = Edge::Kind::Branch;
        side.to = branch->state.index();
        side.tweened = branch->tween.has_value();
        add(side);
        drawn = true;
      }
      if (const auto* change = std::get_if<action::ChangeState>(&next); change && change->state)
        edge.to = change->state.index();
      if (const auto* merge = std::get_if<action::Merge>(&next)) {
        edge.to = mergeNodeOf(diagram_.nodes[from].machine);
        edge.tweened = merge->tween.has_value();
      }
      if (leavesState(next)) drawn = false;
    }
    if (!drawn) add(edge);
  }

  /// Arrows that look alike and join the same boxes become one, with all their labels.
  void add(const Edge& edge) {
    if (edge.to != edge.from && diagram_.nodes[edge.to].state)
      diagram_.nodes[edge.to].kind = Node::Kind::State;
    const auto [known, isNew] = drawn_.try_emplace(
        {edge.from, edge.to, edge.kind, edge.tweened, edge.weighted}, diagram_.edges.size());
    if (isNew) {
      diagram_.edges.push_back(edge);
      return;
    }
    Edge& shared = diagram_.edges[known->second];
    if (!edge.label.empty()) shared.label += '\n' + edge.label;
    shared.transitions.insert(shared.transitions.end(), edge.transitions.begin(), edge.transitions.end());
  }

  std::size_t mergeNodeOf(MachineId machine) {
    const auto [known, isNew] = merges_.try_emplace(machine, diagram_.nodes.size());
    if (isNew) diagram_.nodes.push_back({.kind = Node::Kind::Merge, .machine = machine, .title = "merge"});
    return known->second;
  }

  const Graph& graph_;
  Diagram diagram_;
  std::set<StateId> lends_;
  std::map<MachineId, std::size_t> merges_;
  std::map<std::tuple<std::size_t, std::size_t, Edge::Kind, bool, bool>, std::size_t> drawn_;
};

}  // namespace

Diagram drawDiagram(const PuppetAsset& asset) {
  return Draughtsman(inspection::graphOf(asset)).draw();
}

Diagram drawDiagram(const spec::Machine& machine) {
  Report ignored;
  const CompiledGraph compiled = compileGraph(machine, oneSecond, ignored);
  return Draughtsman(compiled.graph).draw();
}

std::optional<std::size_t> Diagram::edgeTaken(StateId from, StateId to) const {
  if (from.index() >= nodes.size()) return std::nullopt;
  for (std::optional<std::size_t> owner = from.index(); owner; owner = nodes[*owner].extends) {
    const auto found = std::ranges::find_if(edges, [&](const Edge& edge) {
      // An inherited loop is drawn on the state that lends it.
      const bool arrives = to ? edge.to == to.index() || (to == from && edge.to == edge.from)
                              : nodes[edge.to].kind == Node::Kind::Merge;
      return edge.from == *owner && arrives && (*owner == from.index() || edge.inherited);
    });
    if (found != edges.end()) return static_cast<std::size_t>(found - edges.begin());
  }
  const auto wide = std::ranges::find_if(
      edges, [&](const Edge& edge) { return !nodes[edge.from].state && edge.to == to.index(); });
  return wide == edges.end() ? std::nullopt : std::optional(static_cast<std::size_t>(wide - edges.begin()));
}

}  // namespace qam::cli
