#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "inspect/conditions.hpp"
#include "inspection/inspection.hpp"

namespace qam::cli {

/// All that one machine can do, found by running the runtime's interpreter through every request, draw and
/// outcome of its conditions. It leaves the other machines out, so it may hold more than a whole puppet
/// allows, but never less.
struct Exploration {
  using Index = std::uint32_t;
  static constexpr Index kStopped = UINT32_MAX;

  /// The machine as a segment starts, or while it holds.
  struct Situation {
    detail::Activity activity = detail::Activity::Inactive;
    StateId state;
    ModeId mode;
    detail::TransitionId held;
    detail::IdRange<detail::ActionId> remaining;
    detail::PlayId showing;

    static Situation of(const detail::MachineState& machine);
    bool operator==(const Situation&) const = default;
  };

  /// What happens at one tick.
  struct Step {
    Index from = kStopped;  ///< `kStopped` where the machine starts.
    Index to = kStopped;
    ModeId request;  ///< None for the end of a segment, and for `setsParameter`.
    /// The host sets a parameter, and the machine follows its conditions at once.
    bool setsParameter = false;
    bool areNews = false;      ///< No condition held before it did so.
    ParameterValues values{};  ///< Of the parameters that may be tested.
    std::vector<detail::TransitionId> transitions{};
    bool changedMode = false;  ///< By an action.
    bool played = false;
    detail::PlayId firstPlayed{};
    /// The state that conditions would have entered a second time, and the one that they would have left.
    StateId chased{};
    StateId chasedFrom{};
  };

  /// A way for the machine to start.
  struct Entrance {
    StateId state;
    ModeId mode;
    std::optional<Index> parentStep;  ///< None for the root.
  };

  struct Node {
    Situation situation;
    Index arrival = 0;  ///< The step that found it, on a shortest path from an entrance.
    Index entrance = 0;
    Ticks duration{};  ///< Of its segment, with the parameters of its arrival.
    /// The steps that need no request: the end of its segment, and what a parameter can set off.
    std::vector<Index> waits{};
  };

  MachineId machine;
  std::vector<Entrance> entrances;
  std::vector<ModeId> triggers;  ///< The request behind each branch that starts it, or none.
  std::vector<Node> nodes;
  std::vector<Step> steps;
  std::vector<bool> entered;  ///< For each of the machine's states.
};

/// One for each machine. Nothing if there are too many situations to try in a second or two.
std::optional<std::vector<Exploration>> explore(const detail::Graph& graph);

}  // namespace qam::cli
