#include "machine/graph.hpp"

#include <span>

#include "machine/goals.hpp"

namespace qam::detail {

bool Transition::holds(Parameters parameters, float ParameterState::* value) const {
  return parameters.empty() || std::ranges::all_of(conditions, [&](const Condition& condition) {
           const float given = parameters[condition.parameter.index()].*value;
           return given >= condition.least && given <= condition.most;
         });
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
  const Machine& machine = machines[states[state].machine];
  const auto isOpen = [&](const Transition& t) { return t.isOpen(values) && !t.isImmediate(); };
  if (mode) {
    const IdRange<TransitionId> named = search(state, mode, isOpen);
    if (!named.empty() || !machine.owns(mode)) return named;
  }
  if (machine.hasConditions) {
    const IdRange<TransitionId> automatic =
        search(state, {}, [&](const Transition& t) { return t.isAutomatic() && isOpen(t); });
    if (!automatic.empty()) return automatic;
  }
  return search(state, {}, isOpen);
}

bool Graph::isOutranked(StateId state, const Transition& transition, Parameters values) const {
  if (transition.owner) return false;
  return std::ranges::any_of(machines[states[state].machine].wide, [&](const WideTransition& wide) {
    const Transition& other = transitions[wide.transition];
    return other.priority > transition.priority && other.isAutomatic() && other.isOpen(values) &&
           targetOf(*this, other.actions, {}) == state;
  });
}

bool Graph::isOverridden(StateId state, TransitionId id) const {
  const Transition& own = transitions[id];
  if (own.isAutomatic()) return false;
  const auto isCertain = [](const Transition& t) { return t.weight > 0 && t.conditions.empty(); };
  if (!searchChain(state, own.owner, own.mode, isCertain).empty()) return true;
  const IdRange<TransitionId> first =
      own.owner ? IdRange<TransitionId>() : searchWide(state, own.mode, isCertain);
  return !first.empty() && first.first < id.index();
}

IdRange<TransitionId> Graph::ownTransitions(StateId state, ModeId mode) const {
  const IdRange<TransitionId> own = states[state].transitions;
  const std::span all = std::span(transitions).subspan(own.first, own.size());
  const auto found = std::ranges::equal_range(all, mode, {}, &Transition::mode);
  return {own.first + static_cast<std::uint32_t>(found.begin() - all.begin()),
          own.first + static_cast<std::uint32_t>(found.end() - all.begin())};
}

}  // namespace qam::detail
