#pragma once

#include "build/machine/compile.hpp"

namespace qam::detail {

/// The compiler's first pass. It numbers machines, modes and states and links states to those they extend,
/// so that actions can refer to any of them. False if the tree is past a limit.
bool declareNames(const spec::Machine& root, CompiledGraph& compiled, Report& report);

/// The state of that name in `machine`. If there is none it reports "`subject` NAME, which does not exist".
StateId resolveState(const Graph& graph, MachineId machine, std::string_view name, std::string_view subject,
                     const Location& where, Report& report, Report::Topic topic = {});

}  // namespace qam::detail
