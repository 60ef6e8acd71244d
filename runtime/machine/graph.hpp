#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include <qam/event.hpp>
#include <qam/machine_spec.hpp>

#include "base/name_table.hpp"
#include "base/table.hpp"
#include "machine/clock.hpp"
#include "machine/parameters.hpp"
#include "machine/playable.hpp"

namespace qam::detail {

using ActionId = Id<struct ActionTag>;
using TransitionId = Id<struct TransitionTag>;
using PlayId = Id<struct PlayTag>;
using Tween = std::optional<Ticks>;

/// One way to play an animation. Actions that play it at the same speed share one.
struct Play {
  AnimationId animation;
  Ticks duration{};  ///< On the machine's clock, with the action's speed applied.
  bool reverse = false;
  ParameterId speed{};
};

/// What a play was compiled from. A stored snapshot names it by this, and not by its id.
struct PlayOrigin {
  double speed = 1;
  double vary = 0;
  std::uint32_t variant = 0;  ///< Which of its action's plays it is.

  bool operator==(const PlayOrigin&) const = default;
};

/// The parameters to test conditions on. With none, every condition holds.
using Parameters = std::span<const ParameterState>;

namespace action {

/// It has consecutive plays: for each direction in which the duration differs, one for each variation.
struct PlayAnimation {
  PlayId play;
  std::uint16_t directions = 1;
  std::uint16_t variations = 1;
};
struct ChangeState {
  StateId state;
};
struct Loop {};
struct ChangeMode {
  ModeId mode;
};
struct Raise {
  EventKind kind = EventKind::Event;
  TextId name;
  TextId data;
};
struct Branch {
  StateId state;
  ModeId mode;
  Tween tween;
  spec::Ease ease = spec::Ease::Linear;
};
struct Merge {
  Tween tween;
  spec::Ease ease = spec::Ease::Linear;
};

}  // namespace action

using Action = std::variant<action::PlayAnimation, action::ChangeState, action::Loop, action::ChangeMode,
                            action::Raise, action::Branch, action::Merge>;

inline bool leavesState(const Action& a) {
  return std::holds_alternative<action::ChangeState>(a) || std::holds_alternative<action::Loop>(a) ||
         std::holds_alternative<action::Merge>(a);
}

struct Transition {
  ModeId mode;  ///< None for a default transition.
  std::uint32_t weight = 1;
  Tween tween;
  IdRange<ActionId> actions;
  bool moves = false;  ///< It leaves the state or plays a segment.
  spec::Keep keep = spec::Keep::Nothing;
  spec::Ease ease = spec::Ease::Linear;
  std::vector<Condition> conditions{};
  StateId owner{};            ///< None for a machine-wide one.
  std::uint32_t written = 0;  ///< Its place among its owner's transitions in the description.
  int priority = 0;
  TextId during{};  ///< The name of a window.

  /// Whether all its conditions do, for one of the values that each parameter has.
  [[nodiscard]] bool holds(Parameters parameters,
                           float ParameterState::* value = &ParameterState::target) const;
  /// Whether it can be drawn.
  [[nodiscard]] bool isOpen(Parameters parameters) const { return weight > 0 && holds(parameters); }
  /// It has conditions and no mode, so no other transition hides it.
  [[nodiscard]] bool isAutomatic() const { return !mode && !conditions.empty(); }
  /// It is automatic, and does not wait for the sequence's end.
  [[nodiscard]] bool isImmediate() const { return isAutomatic() && (tween || during); }
  /// It is immediate, and runs while what was playing goes on.
  [[nodiscard]] bool runsAside() const { return isImmediate() && !moves; }
};

struct State {
  MachineId machine;
  StateId extends;
  IdRange<ActionId> sequence;
  IdRange<TransitionId> transitions;  ///< Sorted by mode, which puts the defaults last.
};

struct WideTransition {
  TransitionId transition;
  std::vector<bool> applies;  ///< For each of its machine's states.
};

struct Machine {
  MachineId parent;
  IdRange<MachineId> descendants;
  IdRange<StateId> states;
  NameTable<Id<struct OwnStateTag>> stateNames;  ///< In the order of `states`.
  StateId start;
  Rate rate = kNormalRate;
  spec::Blend blend = spec::Blend::Override;
  bool inertial = false;  ///< It may start, stop or change segment with an inertial tween.
  bool hasConditions = false;
  bool hasAsides = false;  ///< Some transition `runsAside`.
  bool hasDuring = false;  ///< Some transition waits for a window.
  bool carries = false;    ///< Its clips give the root motion. The root's always do.
  ModeId firstMode;
  std::vector<ModeId> modes;         ///< Sorted.
  std::vector<ModeId> failures;      ///< Sorted.
  std::vector<WideTransition> wide;  ///< In order of priority, as their ids are.

  [[nodiscard]] bool owns(ModeId mode) const { return std::ranges::binary_search(modes, mode); }
  [[nodiscard]] bool fails(ModeId mode) const { return std::ranges::binary_search(failures, mode); }
  [[nodiscard]] StateId findState(std::string_view name) const;
};

/// A tree of machines with every name resolved. It knows durations, and nothing of joints.
struct Graph {
  Table<MachineId, Machine> machines;  ///< In file order, so each precedes its descendants.
  std::vector<MachineId> runOrder;     ///< Sub-machines before their parent, siblings in file order.
  Table<StateId, State> states;
  Table<TransitionId, Transition> transitions;
  Table<ActionId, Action> actions;
  Table<PlayId, Play> plays;
  Table<PlayId, PlayOrigin> playOrigins;
  Table<AnimationId, Playable> playables;
  Table<ParameterId, Parameter> parameters;
  /// For each animation, its plays at a speed of 1. Those that go backwards follow them.
  Table<AnimationId, action::PlayAnimation> hostPlays;
  // So many of each come first and are the machines' own. The others are only for the host.
  std::size_t ownPlays = 0;
  std::size_t ownAnimations = 0;

  NameTable<MachineId> machineNames;
  NameTable<ModeId> modeNames;
  NameTable<ParameterId> parameterNames;
  NameTable<AnimationId> animationNames;
  NameTable<TextId> eventNames;
  NameTable<TextId> eventData;

  [[nodiscard]] std::string_view nameOf(StateId state) const;

  /// Whether its duration does, through its speed or as a blend space.
  [[nodiscard]] bool followsParameters(const Play& play) const {
    return play.speed || playables[play.animation].blend() != nullptr;
  }

  /// The transitions for `mode`, or with no mode for none, of the first state up the `extends` chain where
  /// one of them `counts`. Failing that, the first such machine-wide one.
  [[nodiscard]] IdRange<TransitionId> search(StateId state, ModeId mode, const auto& counts) const {
    const IdRange<TransitionId> own = searchChain(state, {}, mode, counts);
    return own.empty() ? searchWide(state, mode, counts) : own;
  }

  /// The transitions among which a request for `mode` draws in `state`: those that name it, else, for a mode
  /// of the machine's own or for none, the automatic ones that hold and have no tween, else the defaults.
  [[nodiscard]] IdRange<TransitionId> findTransitions(StateId state, ModeId mode,
                                                      Parameters values = {}) const;

  /// Whether an automatic machine-wide transition gives way to one of a higher priority that holds and leads
  /// to `state`.
  [[nodiscard]] bool isOutranked(StateId state, const Transition& transition, Parameters values) const;

  /// The first that matches among all of a machine's transitions, or none.
  [[nodiscard]] TransitionId findTransitionOf(const Machine& machine, const auto& matches) const {
    for (const StateId state : machine.states) {
      for (const TransitionId id : states[state].transitions) {
        if (matches(id)) return id;
      }
    }
    const auto wide = std::ranges::find_if(machine.wide, matches, &WideTransition::transition);
    return wide == machine.wide.end() ? TransitionId() : wide->transition;
  }

  /// Visits each of a state's own, inherited and machine-wide transitions that no other overrides. That
  /// includes those of weight 0.
  void forEachInEffect(StateId state, const auto& visit) const {
    for (StateId owner = state; owner; owner = states[owner].extends) {
      for (const TransitionId id : states[owner].transitions) {
        if (!isOverridden(state, id)) visit(id);
      }
    }
    const Machine& machine = machines[states[state].machine];
    for (const auto& [id, applies] : machine.wide) {
      if (applies[state.index() - machine.states.first] && !isOverridden(state, id)) visit(id);
    }
  }

 private:
  /// Whether the search from `state` always ends before it gets to this transition.
  [[nodiscard]] bool isOverridden(StateId state, TransitionId id) const;
  [[nodiscard]] IdRange<TransitionId> ownTransitions(StateId state, ModeId mode) const;

  [[nodiscard]] IdRange<TransitionId> searchChain(StateId state, StateId stop, ModeId mode,
                                                  const auto& counts) const {
    for (; state != stop; state = states[state].extends) {
      const IdRange<TransitionId> own = ownTransitions(state, mode);
      for (const TransitionId id : own) {
        if (counts(transitions[id])) return own;
      }
    }
    return {};
  }

  [[nodiscard]] IdRange<TransitionId> searchWide(StateId state, ModeId mode, const auto& counts) const {
    const Machine& machine = machines[states[state].machine];
    for (const auto& [id, applies] : machine.wide) {
      if (transitions[id].mode == mode && applies[state.index() - machine.states.first] &&
          counts(transitions[id]))
        return {id.index(), id.index() + 1};
    }
    return {};
  }
};

}  // namespace qam::detail
