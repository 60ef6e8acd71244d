#pragma once

#include <functional>

#include <qam/machine_spec.hpp>

#include "base/report.hpp"
#include "machine/graph.hpp"

namespace qam::detail {

/// Where each part of a graph was written, for messages. The description must outlive it.
struct Origins {
  Table<MachineId, const spec::Machine*> machines;
  Table<StateId, const spec::State*> states;
  Table<TransitionId, const spec::Transition*> transitions;
};

struct CompiledGraph {
  Graph graph;
  Origins origins;
};

/// Gives the length of an animation, or one for each direction, once for each, in order of `AnimationId`. It
/// reports an unknown one itself, at the place of its first use, and still returns some length.
using AnimationLength = std::function<std::vector<Ticks>(std::string_view name, const Location& firstUse)>;

/// For a machine with no puppet.
inline std::vector<Ticks> oneSecond(std::string_view /*name*/, const Location& /*firstUse*/) {
  return {std::chrono::seconds(1)};
}

/// Resolves names and checks every rule. The graph can run only if `report` gained no error.
CompiledGraph compileGraph(const spec::Machine& root, const AnimationLength& lengthOf, Report& report);

}  // namespace qam::detail
