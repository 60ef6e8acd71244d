#pragma once

#include "build/machine/compile.hpp"

namespace qam::detail {

/// Looks up the parameters of a blend, and turns what the puppet says of markers into the machine's own.
Playable compilePlayable(Graph& graph, const Timing& timing, Report& report);

}  // namespace qam::detail
