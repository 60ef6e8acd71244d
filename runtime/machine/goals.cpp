#include "machine/goals.hpp"

#include <array>
#include <bitset>

#include "base/limits.hpp"

namespace qam::detail {

StateId targetOf(const Graph& graph, IdRange<ActionId> list, StateId from) {
  if (list.empty()) return {};
  const Action& last = graph.actions[ActionId(list.last - 1)];
  if (const auto* change = std::get_if<action::ChangeState>(&last)) return change->state;
  return std::holds_alternative<action::Loop>(last) ? from : StateId();
}

std::uint32_t distanceToGoal(const Graph& graph, StateId from, StateId goal) {
  if (!from) return kNoPath;
  const std::uint32_t first = graph.machines[graph.states[from].machine].states.first;
  std::array<std::uint16_t, limits::kStatesWithGoals> queue;
  std::bitset<limits::kStatesWithGoals> seen;
  std::size_t size = 0;
  const auto reach = [&](StateId state) {
    if (!state || seen[state.index() - first]) return;
    seen[state.index() - first] = true;
    queue[size++] = static_cast<std::uint16_t>(state.index() - first);
  };

  reach(from);
  for (std::uint32_t distance = 0, next = 0; next < size; ++distance) {
    if (seen[goal.index() - first]) return distance;
    for (const std::size_t end = size; next < end; ++next) {
      const StateId state(first + queue[next]);
      const IdRange<ActionId> sequence = graph.states[state].sequence;
      // A sequence that leaves by itself never gets to its transitions.
      if (!sequence.empty() && leavesState(graph.actions[ActionId(sequence.last - 1)])) {
        reach(targetOf(graph, sequence, state));
      } else {
        graph.forEachInEffect(
            state, [&](TransitionId id) { reach(targetOf(graph, graph.transitions[id].actions, state)); });
      }
    }
  }
  return kNoPath;
}

}  // namespace qam::detail
