#pragma once

#include "build/machine/compile.hpp"

/// The names in a machine that only its puppet can give a meaning, other than those that it plays and binds.
namespace qam::detail {

/// Each window that a transition waits for must be in some animation that its machine plays.
void checkWindows(const CompiledGraph& compiled, Report& report);

/// The reference of each machine, or none.
Table<MachineId, AnimationId> findReferences(const CompiledGraph& compiled, Report& report);

}  // namespace qam::detail
