#include "build/puppet/check_names.hpp"

namespace qam::detail {
namespace {

std::set<std::string_view> windowsOf(const CompiledGraph& compiled, MachineId id) {
  std::set<std::string_view> names;
  const auto add = [&](const std::vector<Marker>& markers) {
    for (const Marker& marker : markers) {
      if (marker.kind == EventKind::Open) names.insert(compiled.graph.eventNames[marker.name]);
    }
  };
  for (const AnimationId animation : compiled.animations[id]) {
    const Playable& playable = compiled.graph.playables[animation];
    add(playable.markers);
    if (playable.blend() == nullptr) continue;
    for (const BlendSpace::Point& point : playable.blend()->points) add(point.markers);
  }
  return names;
}

}  // namespace

void checkWindows(const CompiledGraph& compiled, Report& report) {
  const Graph& graph = compiled.graph;
  for (const MachineId id : idsOf(graph.machines)) {
    if (!graph.machines[id].hasDuring) continue;
    const std::set<std::string_view> windows = windowsOf(compiled, id);
    const TransitionId faulty = graph.findTransitionOf(graph.machines[id], [&](TransitionId own) {
      return graph.transitions[own].during &&
             !windows.contains(graph.eventNames[graph.transitions[own].during]);
    });
    if (!faulty) continue;
    const spec::Transition& source = *compiled.origins.transitions[faulty];
    report.error(source.where,
                 concat("a transition waits for the window ", quote(source.during),
                        ", which no animation of machine ", quote(graph.machineNames[id]), " has"),
                 windows.empty() ? "add a <window> to the animation that it is to cut short"
                                 : report.nearest(source.during, windows));
  }
}

Table<MachineId, AnimationId> findReferences(const CompiledGraph& compiled, Report& report) {
  const Graph& graph = compiled.graph;
  Table<MachineId, AnimationId> references;
  for (const spec::Machine* const machine : compiled.origins.machines) {
    const AnimationId animation = graph.animationNames.find(machine->reference);
    references.add(machine->reference.empty() ? AnimationId() : animation);
    if (machine->reference.empty()) continue;
    const std::string subject =
        concat("machine ", quote(machine->name), " has the reference ", quote(machine->reference));
    if (!animation) {
      report.error(machine->where, subject + ", which is no animation of the puppet",
                   report.nearest(machine->reference, graph.animationNames));
    } else if (graph.playables[animation].blend() != nullptr) {
      report.error(machine->where, subject + ", which is a blend and so has no one first pose",
                   "name one of its points");
    }
  }
  return references;
}

}  // namespace qam::detail
