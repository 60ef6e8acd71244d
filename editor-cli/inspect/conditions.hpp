#pragma once

#include <string>
#include <vector>

#include "inspection/inspection.hpp"

namespace qam::cli {

using ParameterValues = std::vector<ParameterValue>;

/// Such as "speed > 2 and armed". Empty for a transition with no conditions.
std::string describeConditions(const detail::Graph& graph, const detail::Transition& transition);

/// The word that a file has for it.
std::string_view nameOf(spec::Ease ease);

/// The values at which a parameter matters, sorted: thresholds of conditions and places of blend points.
std::vector<float> landmarksOf(const detail::Graph& graph, ParameterId parameter);

/// Where a tick starts.
struct Outset {
  StateId state;
  ModeId mode;     ///< The one that is asked for, or else the machine's.
  StateId next{};  ///< Where the actions that are left lead, or those of a transition that is held.

  auto operator<=>(const Outset&) const = default;
};

/// Values of the parameters that can be tested within one tick: one set for each combination of transitions
/// that can hold together. The first is the initial values. Nothing if there are thousands.
std::vector<ParameterValues> distinctValues(const detail::Graph& graph, const Outset& outset);

}  // namespace qam::cli
