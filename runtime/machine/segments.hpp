#pragma once

#include "machine/tree_state.hpp"

namespace qam::detail {

/// Brings each parameter's `paced` value up to date, and times every segment for it. No clip moves, and no
/// marker is raised.
void retimeSegments(const Graph& graph, TreeState& tree);

}  // namespace qam::detail
