#include "machine/graph.hpp"

#include <span>

namespace qam::detail {
namespace {

IdRange<TransitionId> findAlongChain(const Graph& graph, StateId state, ModeId mode, StateId stop = {}) {
  for (; state != stop; state = graph.states[state].extends) {
    const IdRange<TransitionId> own = graph.states[state].transitions;
    const std::span all = std::span(graph.transitions).subspan(own.first, own.size());
    const auto found = std::ranges::equal_range(all, mode, {}, &Transition::mode);
    if (std::ranges::any_of(found, [](const Transition& t) { return t.weight > 0; })) {
      return {own.first + static_cast<std::uint32_t>(found.begin() - all.begin()),
              own.first + static_cast<std::uint32_t>(found.end() - all.begin())};
    }
  }
  return {};
}

}  // namespace

StateId Machine::findState(std::string_view name) const {
  const auto own = stateNames.find(name);
  return own ? StateId(states.first + own.index()) : StateId();
}

std::string_view Graph::nameOf(StateId state) const {
  if (!states.contains(state)) return {};
  const Machine& machine = machines[states[state].machine];
  return machine.stateNames[Id<OwnStateTag>(state.index() - machine.states.first)];
}

IdRange<TransitionId> Graph::findTransitions(StateId state, ModeId mode) const {
  const auto find = [&](ModeId wanted) {
    const IdRange<TransitionId> own = findAlongChain(*this, state, wanted);
    return own.empty() ? findWide(state, wanted) : own;
  };
  if (mode) {
    const IdRange<TransitionId> named = find(mode);
    if (!named.empty() || !machines[states[state].machine].owns(mode)) return named;
  }
  return find(ModeId());
}

bool Graph::isOverridden(StateId state, StateId owner, ModeId mode) const {
  return !findAlongChain(*this, state, mode, owner).empty();
}

IdRange<TransitionId> Graph::findWide(StateId state, ModeId mode) const {
  const Machine& machine = machines[states[state].machine];
  for (const auto& [id, applies] : machine.wide) {
    if (transitions[id].mode == mode && transitions[id].weight > 0 &&
        applies[state.index() - machine.states.first])
      return {id.index(), id.index() + 1};
  }
  return {};
}

}  // namespace qam::detail
