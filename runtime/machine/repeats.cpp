#include "machine/repeats.hpp"

#include <algorithm>
#include <array>

namespace qam::detail {
namespace {

/// Walks the lists of actions that a machine runs with no request.
class RepeatSearch {
 public:
  RepeatSearch(const Graph& graph, Parameters values, AnimationId animation)
      : graph_(graph), values_(values), animation_(animation) {}

  bool run(const MachineState& machine) {
    follow(machine.remaining, {machine.state, machine.mode}, machine.activity == Activity::InSequence);
    for (std::size_t i = 0; i < count_ && !found_; ++i)
      follow(graph_.states[places_[i].state].sequence, places_[i], true);
    return found_;
  }

 private:
  struct Place {
    StateId state;
    ModeId mode;

    bool operator==(const Place&) const = default;
  };

  void follow(IdRange<ActionId> list, Place place, bool isSequence) {
    for (const ActionId id : list) {
      const Action& action = graph_.actions[id];
      if (const auto* const play = std::get_if<action::PlayAnimation>(&action))
        found_ |= graph_.plays[play->play].animation == animation_;
      if (const auto* const change = std::get_if<action::ChangeMode>(&action)) place.mode = change->mode;
      if (const auto* const change = std::get_if<action::ChangeState>(&action))
        reach({change->state, place.mode});
      if (std::holds_alternative<action::Loop>(action)) reach(place);
      if (found_ || leavesState(action)) return;
    }
    if (!isSequence) return;
    if (followTransitions(place, {}, true)) return;
    // The defaults count in any mode, so that the last stride before a stop is still a part of its cycle.
    followTransitions(place, {}, false);
    if (place.mode) followTransitions(place, place.mode, false);
  }

  /// False if there are none. An immediate one is the host's interruption, and no way that the machine goes
  /// by itself.
  bool followTransitions(Place place, ModeId mode, bool automatic) {
    const auto counts = [&](const Transition& t) {
      return t.isAutomatic() == automatic && !t.isImmediate() && t.isOpen(values_);
    };
    const IdRange<TransitionId> found = graph_.search(place.state, mode, counts);
    for (const TransitionId id : found) {
      if (counts(graph_.transitions[id])) follow(graph_.transitions[id].actions, place, false);
    }
    return !found.empty();
  }

  /// A machine that wanders so far by itself is taken to come round.
  void reach(Place place) {
    if (std::ranges::count(std::span(places_).first(count_), place) > 0) return;
    found_ |= count_ == places_.size();
    if (!found_) places_[count_++] = place;
  }

  const Graph& graph_;
  Parameters values_;
  AnimationId animation_;
  std::array<Place, limits::kStatesAhead> places_;
  std::size_t count_ = 0;
  bool found_ = false;
};

}  // namespace

bool comesRound(const Graph& graph, const TreeState& tree, MachineId id, AnimationId animation) {
  const MachineState& machine = tree.machines[id];
  return (machine.activity == Activity::InSequence && machine.goal == machine.state) ||
         RepeatSearch(graph, tree.parameters, animation).run(machine);
}

}  // namespace qam::detail
