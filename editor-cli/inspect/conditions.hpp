#pragma once

#include <string>
#include <vector>

#include "inspection/inspection.hpp"

namespace qam::cli {

struct ParameterValue {
  ParameterId parameter;
  float value = 0;
};
using ParameterValues = std::vector<ParameterValue>;

/// Such as "speed > 2 and armed". Empty for a transition with no conditions.
std::string describeConditions(const detail::Graph& graph, const detail::Transition& transition);

/// The word that a file has for it.
std::string_view nameOf(spec::Ease ease);

/// The values at which a parameter matters, sorted: thresholds of conditions and places of blend points.
std::vector<float> landmarksOf(const detail::Graph& graph, ParameterId parameter);

/// Values of the parameters that can be tested within one tick from `state`: one set for each combination of
/// transitions that can hold together. The first is the initial values. Nothing if there are thousands.
std::vector<ParameterValues> distinctValues(const detail::Graph& graph, StateId state);

}  // namespace qam::cli
