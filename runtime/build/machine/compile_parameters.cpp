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

ParameterId resolvePace(Graph& graph, std::string_view name, const Location& where, Report& report) {
  const ParameterId id = resolveParameter(graph, name, where, report);
  if (id) graph.parameters[id].setsPace = true;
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

}  // namespace qam::detail
