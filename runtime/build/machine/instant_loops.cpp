#include "build/machine/instant_loops.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace qam::detail {
namespace {

/// A machine on entering a state.
struct Entry {
  StateId state;
  ModeId mode;
  friend auto operator<=>(const Entry&, const Entry&) = default;
};

/// Where a list of actions gets to with no time passing.
struct Trip {
  enum class End { Settles, Enters, RunsOut };
  End end = End::RunsOut;
  Entry entry;
};

Trip follow(const Graph& graph, IdRange<ActionId> list, Entry entry) {
  for (const ActionId id : list) {
    const Action& next = graph.actions[id];
    if (const auto* play = std::get_if<action::PlayAnimation>(&next)) {
      if (graph.plays[play->play].duration > Ticks{}) return {Trip::End::Settles, entry};
    } else if (const auto* mode = std::get_if<action::ChangeMode>(&next)) {
      entry.mode = mode->mode;
    } else if (const auto* change = std::get_if<action::ChangeState>(&next)) {
      return {change->state ? Trip::End::Enters : Trip::End::Settles, {change->state, entry.mode}};
    } else if (leavesState(next)) {
      return {std::holds_alternative<action::Loop>(next) ? Trip::End::Enters : Trip::End::Settles, entry};
    }
  }
  return {Trip::End::RunsOut, entry};
}

/// Notes the entries that `list` makes. `mode` is the machine's at its start, or none for any.
void noteEntries(const Graph& graph, IdRange<ActionId> list, ModeId mode, std::set<Entry>& entries) {
  for (const ActionId id : list) {
    const Action& next = graph.actions[id];
    if (std::holds_alternative<action::PlayAnimation>(next)) mode = {};  // A request may come meanwhile.
    if (const auto* change = std::get_if<action::ChangeMode>(&next)) mode = change->mode;
    if (const auto* change = std::get_if<action::ChangeState>(&next)) entries.insert({change->state, mode});
    if (const auto* branch = std::get_if<action::Branch>(&next))
      entries.insert({branch->state, branch->mode});
  }
}

/// The ways that states are entered. No mode stands for any.
std::set<Entry> findEntries(const Graph& graph) {
  std::set<Entry> entries;
  std::set<StateId> mentioned;
  const auto noteTransition = [&](const Machine& machine, TransitionId id) {
    const Transition& transition = graph.transitions[id];
    noteEntries(graph, transition.actions, machine.owns(transition.mode) ? transition.mode : ModeId(),
                entries);
  };
  for (const Machine& machine : graph.machines) entries.insert({machine.start, machine.firstMode});
  for (const State& state : graph.states) {
    mentioned.insert(state.extends);
    noteEntries(graph, state.sequence, {}, entries);
    for (const TransitionId id : state.transitions) noteTransition(graph.machines[state.machine], id);
  }
  for (const Machine& machine : graph.machines) {
    for (const WideTransition& wide : machine.wide) noteTransition(machine, wide.transition);
  }
  // A state that nothing mentions is there to be forced. One that is only extended just lends its
  // transitions, and may well have a default `loop` and no sequence.
  for (const Entry entry : entries) mentioned.insert(entry.state);
  for (const StateId state : idsOf(graph.states)) {
    if (!mentioned.contains(state)) entries.insert({state, {}});
  }
  std::erase_if(entries, [](Entry entry) { return !entry.state; });
  return entries;
}

class LoopSearch {
 public:
  LoopSearch(const CompiledGraph& compiled, Report& report)
      : graph_(compiled.graph), origins_(compiled.origins), report_(report) {}

  void run() {
    for (const Entry entry : findEntries(graph_)) {
      if (follow(graph_, graph_.states[entry.state].sequence, entry).end == Trip::End::Settles) continue;
      const Machine& machine = graph_.machines[graph_.states[entry.state].machine];
      if (entry.mode || machine.modes.empty()) nodeOf(entry);
      for (std::size_t i = 0; !entry.mode && i < machine.modes.size() && nodes_.size() < kMostEntries; ++i) {
        nodeOf({entry.state, machine.modes[i]});
      }
    }
    for (std::size_t i = 0; i < nodes_.size(); ++i) expand(i);
    spreadEscapes();
    for (std::size_t i = 0; i < nodes_.size(); ++i) reportLoopFrom(i);
  }

 private:
  // It bounds the work on a huge machine. What is not searched is left to the interpreter's limit.
  static constexpr std::size_t kMostEntries = 300'000;

  struct Node {
    Entry entry;
    std::vector<std::size_t> from{};
    std::size_t next = 0;  // Any one successor.
    bool escapes = false;
    bool walked = false;
  };

  std::size_t nodeOf(Entry entry) {
    const auto [known, isNew] = indices_.try_emplace(entry, nodes_.size());
    if (isNew) nodes_.push_back({entry});
    return known->second;
  }

  void expand(std::size_t node) {
    const Entry entry = nodes_[node].entry;
    const Trip sequence = follow(graph_, graph_.states[entry.state].sequence, entry);
    const IdRange<TransitionId> transitions = graph_.findTransitions(entry.state, sequence.entry.mode);
    if (sequence.end != Trip::End::RunsOut || transitions.empty()) {
      link(node, sequence);
      return;
    }
    // With conditions the loop is not certain.
    if (graph_.machines[graph_.states[entry.state].machine].hasConditions)
      graph_.forEachInEffect(entry.state, [&](TransitionId id) {
        nodes_[node].escapes |= graph_.transitions[id].isAutomatic();
      });
    for (const TransitionId id : transitions) {
      const Transition& transition = graph_.transitions[id];
      nodes_[node].escapes |= !transition.conditions.empty();
      if (transition.weight > 0 && !nodes_[node].escapes)
        link(node, follow(graph_, transition.actions, sequence.entry));
    }
  }

  void link(std::size_t node, const Trip& trip) {
    if (trip.end != Trip::End::Enters || ++links_ > 2 * kMostEntries) {
      nodes_[node].escapes = true;
      return;
    }
    const std::size_t next = nodeOf(trip.entry);
    nodes_[node].next = next;
    nodes_[next].from.push_back(node);
  }

  void spreadEscapes() {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (nodes_[i].escapes) open.push_back(i);
    }
    while (!open.empty()) {
      const std::size_t node = open.back();
      open.pop_back();
      for (const std::size_t before : nodes_[node].from) {
        if (!std::exchange(nodes_[before].escapes, true)) open.push_back(before);
      }
    }
  }

  /// All successors of a node that cannot escape are trapped too, so any walk from it ends in a cycle.
  void reportLoopFrom(std::size_t node) {
    std::vector<std::size_t> path;
    for (; !nodes_[node].escapes && !std::exchange(nodes_[node].walked, true); node = nodes_[node].next) {
      path.push_back(node);
    }
    path.erase(path.begin(), std::ranges::find(path, node));
    if (path.empty()) return;
    const Entry entry = nodes_[node].entry;
    if (!reported_.insert(entry.state).second) return;  // The same loop, in another mode.

    constexpr std::size_t kShown = 8;
    std::string chain;
    for (std::size_t i = 0; i < std::min(path.size(), kShown); ++i) {
      chain += quote(graph_.nameOf(nodes_[path[i]].entry.state)) + " -> ";
    }
    const std::string name = quote(graph_.nameOf(entry.state));
    report_.error(origins_.states[entry.state]->where,
                  concat("state ", name, " is in a loop that takes no time",
                         entry.mode ? " in mode " + quote(graph_.modeNames[entry.mode]) : "", ": ", chain,
                         path.size() > kShown ? "... -> " : "", name),
                  "play an animation somewhere in it", Report::kUnfinished);
  }

  const Graph& graph_;
  const Origins& origins_;
  Report& report_;
  std::vector<Node> nodes_;
  std::map<Entry, std::size_t> indices_;
  std::set<StateId> reported_;
  std::size_t links_ = 0;
};

}  // namespace

void reportInstantLoops(const CompiledGraph& compiled, Report& report) {
  LoopSearch(compiled, report).run();
}

}  // namespace qam::detail
