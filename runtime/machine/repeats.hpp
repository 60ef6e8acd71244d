#pragma once

#include "machine/tree_state.hpp"

namespace qam::detail {

/// Whether a machine that has just started an animation could, left alone, come round to play it again.
bool comesRound(const Graph& graph, const TreeState& tree, MachineId id, AnimationId animation);

}  // namespace qam::detail
