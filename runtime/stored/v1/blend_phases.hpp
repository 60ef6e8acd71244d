#pragma once

#include "machine/tree_state.hpp"

namespace qam::detail::v1 {

/// In version 1 a blend starts at its first footstep, its strides are of one length, and it is timed for the
/// parameters' targets. This gives each blend of a sound state the phase at which its lead is where it was.
void convertBlendPhases(const Graph& graph, TreeState& tree);

}  // namespace qam::detail::v1
