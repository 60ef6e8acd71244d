#include "build/machine/compile_parameters.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail {

void declareParameters(CompiledGraph& compiled, Report& report) {
  Graph& graph = compiled.graph;
  for (const spec::Machine* machine : compiled.origins.machines) {
    for (const spec::Parameter& source : machine->parameters) {
      const Ticks smoothing = toTicks(source.smoothing).value_or(kNever);
      if (source.name.empty() || graph.parameterNames.find(source.name)) {
        report.error(source.where,
                     concat("parameter ", quote(source.name), " has no name, or is defined twice"));
        continue;
      }
      if (smoothing > limits::kLongestTween || !std::isfinite(source.value)) {
        report.error(source.where, concat("parameter ", quote(source.name),
                                          " needs a finite value, and a smoothing from 0 to an hour"));
      }
      Parameter parameter{source.type, 0, smoothing};
      parameter.initial = parameter.conform(source.value);
      graph.parameterNames.intern(source.name);
      graph.parameters.add(parameter);
    }
  }
}

ParameterId resolveParameter(const Graph& graph, std::string_view name, const Location& where,
                             Report& report) {
  const ParameterId id = graph.parameterNames.find(name);
  if (!id && !name.empty())
    report.error(where, "there is no parameter " + quote(name), report.nearest(name, graph.parameterNames));
  return id;
}

Condition compileCondition(const Graph& graph, const spec::Condition& source, Report& report) {
  const Parameter plain;
  Condition condition{resolveParameter(graph, source.parameter, source.where, report), -INFINITY, INFINITY};
  if (source.above) condition.least = std::nextafter(plain.conform(*source.above), INFINITY);
  if (source.below) condition.most = std::nextafter(plain.conform(*source.below), -INFINITY);
  if (source.is) {
    condition.least = std::max(condition.least, plain.conform(*source.is));
    condition.most = std::min(condition.most, plain.conform(*source.is));
  }
  if (source.parameter.empty() || (!source.above && !source.below && !source.is)) {
    report.error(source.where, "a condition needs a parameter, and one of above, below and is");
  } else if (!(condition.least <= condition.most)) {
    report.error(source.where, concat("this condition on ", quote(source.parameter), " can never hold"));
  }
  return condition;
}

Playable compilePlayable(Graph& graph, const Timing& timing, Report& report) {
  Playable playable{timing.source};
  if (auto* const space = std::get_if<BlendSpace>(&playable.source)) {
    space->x = resolveParameter(graph, timing.x, timing.where, report);
    space->y = resolveParameter(graph, timing.y, timing.where, report);
    if (timing.x.empty()) report.error(timing.where, "a blend needs a parameter for x");
  }
  std::vector<Marker>& markers = playable.markers;
  for (const Timing::Mark& mark : timing.marks) {
    // Until they are sorted, both ends of a window have the same `twin`.
    Marker marker{mark.phase,
                  mark.until ? EventKind::Open : EventKind::Event,
                  graph.eventNames.intern(mark.name),
                  graph.eventData.intern(mark.data),
                  mark.points,
                  markers.size(),
                  mark.name == kFootstep && !mark.until};
    markers.push_back(marker);
    if (!mark.until) continue;
    marker.phase = *mark.until;
    marker.kind = EventKind::Close;
    markers.push_back(marker);
  }
  std::ranges::stable_sort(markers, {}, &Marker::phase);
  std::vector<std::size_t> opened(markers.size());
  for (std::size_t i = 0; i < markers.size(); ++i) {
    if (markers[i].kind == EventKind::Open) opened[markers[i].twin] = i;
    if (markers[i].kind != EventKind::Close) continue;
    markers[i].twin = opened[markers[i].twin];
    markers[markers[i].twin].twin = i;
  }
  return playable;
}

}  // namespace qam::detail
