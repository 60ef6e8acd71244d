#include "machine/graph.hpp"

#include <span>

namespace qam::detail {
namespace {

IdRange<TransitionId> findAlongChain(const Graph& graph, StateId state, ModeId mode, const auto& counts,
                                     StateId stop = {}) {
  for (; state != stop; state = graph.states[state].extends) {
    const IdRange<TransitionId> own = graph.states[state].transitions;
    const std::span all = std::span(graph.transitions).subspan(own.first, own.size());
    const auto found = std::ranges::equal_range(all, mode, {}, &Transition::mode);
    if (std::ranges::any_of(found, counts)) {
      return {own.first + static_cast<std::uint32_t>(found.begin() - all.begin()),
              own.first + static_cast<std::uint32_t>(found.end() - all.begin())};
    }
  }
  return {};
}

}  // namespace

std::uint32_t Transition::weightFor(Parameters parameters) const {
  const auto holds = [&](const Condition& condition) {
    const float value = parameters[condition.parameter.index()].target;
    return value >= condition.least && value <= condition.most;
  };
  return parameters.empty() || std::ranges::all_of(conditions, holds) ? weight : 0;
}

StateId Machine::findState(std::string_view name) const {
  const auto own = stateNames.find(name);
  return own ? StateId(states.first + own.index()) : StateId();
}

std::string_view Graph::nameOf(StateId state) const {
  if (!states.contains(state)) return {};
  const Machine& machine = machines[states[state].machine];
  return machine.stateNames[Id<OwnStateTag>(state.index() - machine.states.first)];
}

IdRange<TransitionId> Graph::findTransitions(StateId state, ModeId mode, Parameters values) const {
  const auto find = [&](ModeId wanted) {
    const IdRange<TransitionId> own =
        findAlongChain(*this, state, wanted, [&](const Transition& t) { return t.weightFor(values) > 0; });
    return own.empty() ? findWide(state, wanted, values) : own;
  };
  if (mode) {
    const IdRange<TransitionId> named = find(mode);
    if (!named.empty() || !machines[states[state].machine].owns(mode)) return named;
  }
  return find(ModeId());
}

bool Graph::isOverridden(StateId state, StateId owner, ModeId mode) const {
  return !findAlongChain(
              *this, state, mode, [](const Transition& t) { return t.weight > 0 && t.conditions.empty(); },
              owner)
              .empty();
}

IdRange<TransitionId> Graph::findWide(StateId state, ModeId mode, Parameters values) const {
  const Machine& machine = machines[states[state].machine];
  for (const auto& [id, applies] : machine.wide) {
    if (transitions[id].mode == mode && transitions[id].weightFor(values) > 0 &&
        applies[state.index() - machine.states.first])
      return {id.index(), id.index() + 1};
  }
  return {};
}

}  // namespace qam::detail
