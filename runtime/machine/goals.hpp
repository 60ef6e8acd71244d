#pragma once

#include <cstdint>

#include "machine/graph.hpp"

namespace qam::detail {

inline constexpr std::uint32_t kNoPath = UINT32_MAX;

/// The state that a list of actions enters, if it enters one.
StateId targetOf(const Graph& graph, IdRange<ActionId> list, StateId from);

/// The fewest changes of state that lead to `goal`, whatever their modes and weights, or `kNoPath`. It
/// searches with no allocation, so the machine has at most `limits::kStatesWithGoals` states.
std::uint32_t distanceToGoal(const Graph& graph, StateId from, StateId goal, Parameters values);

}  // namespace qam::detail
