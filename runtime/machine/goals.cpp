#include "machine/goals.hpp"

#include <array>
#include <bit>
#include <bitset>

#include "base/limits.hpp"

namespace qam::detail {

namespace {

/// A set of one machine's states. Emptying it reads only the words between its lowest and highest member.
class StateBits {
 public:
  void add(std::uint32_t index) {
    words_[index / 64] |= std::uint64_t{1} << (index % 64);
    first_ = std::min(first_, index / 64);
    last_ = std::max(last_, index / 64 + 1);
  }

  [[nodiscard]] bool empty() const { return last_ == 0; }

  void takeEach(const auto& visit) {
    for (std::uint32_t i = first_; i < last_; ++i) {
      for (std::uint64_t& word = words_[i]; word != 0; word &= word - 1)
        visit(64 * i + static_cast<std::uint32_t>(std::countr_zero(word)));
    }
    first_ = UINT32_MAX;
    last_ = 0;
  }

 private:
  std::array<std::uint64_t, limits::kStatesWithGoals / 64> words_{};
  std::uint32_t first_ = UINT32_MAX;
  std::uint32_t last_ = 0;
};

}  // namespace

StateId targetOf(const Graph& graph, IdRange<ActionId> list, StateId from) {
  if (list.empty()) return {};
  const Action& last = graph.actions[ActionId(list.last - 1)];
  if (const auto* change = std::get_if<action::ChangeState>(&last)) return change->state;
  return std::holds_alternative<action::Loop>(last) ? from : StateId();
}

// A breadth-first search. Its sets are bits and not a queue, which would take more stack than a frame may
// use.
std::uint32_t distanceToGoal(const Graph& graph, StateId from, StateId goal, Parameters values) {
  if (!from) return kNoPath;
  const std::uint32_t first = graph.machines[graph.states[from].machine].states.first;
  std::bitset<limits::kStatesWithGoals> seen;
  std::array<StateBits, 2> levels;
  std::uint32_t distance = 0;
  const auto reach = [&](StateId state) {
    if (!state || seen[state.index() - first]) return;
    seen[state.index() - first] = true;
    levels[distance % 2].add(state.index() - first);
  };

  reach(from);
  while (!seen[goal.index() - first]) {
    StateBits& nearest = levels[distance++ % 2];
    if (nearest.empty()) return kNoPath;
    nearest.takeEach([&](std::uint32_t index) {
      const StateId state(first + index);
      const IdRange<ActionId> sequence = graph.states[state].sequence;
      // A sequence that leaves by itself never gets to its transitions.
      if (!sequence.empty() && leavesState(graph.actions[ActionId(sequence.last - 1)])) {
        reach(targetOf(graph, sequence, state));
      } else {
        graph.forEachInEffect(state, [&](TransitionId id) {
          if (graph.transitions[id].holds(values))
            reach(targetOf(graph, graph.transitions[id].actions, state));
        });
      }
    });
  }
  return distance;
}

}  // namespace qam::detail
