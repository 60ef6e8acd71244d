#pragma once

#include "machine/tree_state.hpp"

namespace qam::detail {

/// How long a play lasts at the present parameters, and at a further speed.
Ticks durationOf(const Graph& graph, const TreeState& tree, const Play& play, float speed);

/// Brings each parameter's `paced` value up to date, and times every segment for it. No clip moves, and no
/// marker is raised.
void retimeSegments(const Graph& graph, TreeState& tree);

}  // namespace qam::detail
