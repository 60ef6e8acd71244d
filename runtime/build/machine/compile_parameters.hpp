#pragma once

#include "build/machine/compile.hpp"

/// The part of the compiler for parameters, and for the conditions that use them.
namespace qam::detail {

void declareParameters(CompiledGraph& compiled, Report& report);

/// None for an empty name, and with an error for an unknown one.
ParameterId resolveParameter(const Graph& graph, std::string_view name, const Location& where,
                             Report& report);
/// The same for one that a speed or a blend follows.
ParameterId resolvePace(Graph& graph, std::string_view name, const Location& where, Report& report);

Condition compileCondition(const Graph& graph, const spec::Condition& source, Report& report);

}  // namespace qam::detail
