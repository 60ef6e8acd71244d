#pragma once

#include "build/machine/compile.hpp"

namespace qam::detail {

/// Lets the host play every animation: those of the machines, and the others of `names`. `lengthOf` reports
/// to `faults`. No state needs those others, so one with a fault is left out, with a warning in `report`.
void addHostPlays(CompiledGraph& compiled, std::span<const std::string_view> names,
                  const AnimationLength& lengthOf, Report& faults, Report& report);

}  // namespace qam::detail
