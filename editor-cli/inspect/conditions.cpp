#include "inspect/conditions.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/core.h>

#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

using namespace detail;

/// The compiler moves a strict bound inwards by the least step. These two undo that.
float aboveOf(const Condition& condition) {
  return std::nextafter(condition.least, -INFINITY);
}

float belowOf(const Condition& condition) {
  return std::nextafter(condition.most, INFINITY);
}

std::string describe(const Graph& graph, const Condition& condition) {
  if (!graph.parameters.contains(condition.parameter)) return "?";  // Only in a graph with errors.
  const std::string_view name = graph.parameterNames[condition.parameter];
  if (condition.least == condition.most) {
    if (graph.parameters[condition.parameter].type == spec::Parameter::Type::Boolean)
      return fmt::format("{}{}", condition.least == 0 ? "not " : "", name);
    return fmt::format("{} = {}", name, condition.least);
  }
  if (std::isinf(condition.most)) return fmt::format("{} > {}", name, aboveOf(condition));
  if (std::isinf(condition.least)) return fmt::format("{} < {}", name, belowOf(condition));
  return fmt::format("{} < {} < {}", aboveOf(condition), name, belowOf(condition));
}

void addThresholds(const Condition& condition, std::set<float>& thresholds) {
  if (condition.least == condition.most) {
    thresholds.insert(condition.least);
    return;
  }
  if (std::isfinite(condition.least)) thresholds.insert(aboveOf(condition));
  if (std::isfinite(condition.most)) thresholds.insert(belowOf(condition));
}

std::span<const detail::Action> actionsOf(const Graph& graph, StateId state) {
  const auto sequence = graph.states[state].sequence;
  if (sequence.empty()) return {};
  return {&graph.actions[*sequence.begin()], sequence.size()};
}

bool takesTime(const Graph& graph, StateId state) {
  return std::ranges::any_of(actionsOf(graph, state), [&](const detail::Action& one) {
    const auto* const play = std::get_if<action::PlayAnimation>(&one);
    return play != nullptr && graph.plays[play->play].duration > Ticks{};
  });
}

bool changesMode(const Graph& graph, StateId state) {
  return std::ranges::any_of(actionsOf(graph, state), [](const detail::Action& one) {
    return std::holds_alternative<action::ChangeMode>(one);
  });
}

/// Those of the first state, and of the states that can follow it in the same tick. Where such a state plays
/// something, only its entry is in that tick.
std::vector<const Transition*> conditionalFrom(const Graph& graph, const Outset& outset) {
  std::set<TransitionId> found;
  std::vector<StateId> states;
  const auto reach = [&](StateId next) {
    if (next && std::ranges::count(states, next) == 0) states.push_back(next);
  };
  const auto visit = [&](StateId state, const auto& canRun) {
    graph.forEachInEffect(state, [&](TransitionId id) {
      const Transition& transition = graph.transitions[id];
      if (!canRun(transition)) return;
      if (!transition.conditions.empty()) found.insert(id);
      reach(targetOf(graph, transition.actions, state));
    });
  };
  reach(outset.next);
  const bool anyMode = changesMode(graph, outset.state);
  visit(outset.state, [&](const Transition& t) { return anyMode || !t.mode || t.mode == outset.mode; });
  for (std::size_t next = 0; next < states.size();) {
    const StateId state = states[next++];
    const bool stays = takesTime(graph, state);
    if (!stays) reach(targetOf(graph, graph.states[state].sequence, state));
    visit(state, [&](const Transition& t) { return !stays || t.isImmediate(); });
  }
  std::vector<const Transition*> transitions;
  transitions.reserve(found.size());
  for (const TransitionId id : found) transitions.push_back(&graph.transitions[id]);
  return transitions;
}

/// The initial value, one from each stretch between thresholds, and the thresholds themselves.
std::vector<float> samplesOf(const Parameter& parameter, const std::set<float>& thresholds) {
  std::vector<float> samples{parameter.initial};
  double previous = *thresholds.begin() - 2.0;
  for (const double threshold : thresholds) {
    samples.push_back(parameter.conform((previous + threshold) / 2));
    previous = threshold;
  }
  samples.push_back(parameter.conform(previous + 1));
  for (const float threshold : thresholds) samples.push_back(parameter.conform(threshold));
  if (parameter.type == spec::Parameter::Type::Boolean) samples.push_back(0);
  return samples;
}

bool allows(const Transition& transition, ParameterValue given) {
  return std::ranges::all_of(transition.conditions, [&](const Condition& condition) {
    return condition.parameter != given.parameter ||
           (given.value >= condition.least && given.value <= condition.most);
  });
}

}  // namespace

std::string describeConditions(const Graph& graph, const Transition& transition) {
  std::string text;
  for (const Condition& condition : transition.conditions)
    text += (text.empty() ? "" : " and ") + describe(graph, condition);
  return text;
}

std::string_view nameOf(spec::Ease ease) {
  switch (ease) {
    case spec::Ease::Linear: return "linear";
    case spec::Ease::In: return "in";
    case spec::Ease::Out: return "out";
    case spec::Ease::Smooth: return "smooth";
    case spec::Ease::Inertial: return "inertial";
  }
  return {};
}

std::vector<float> landmarksOf(const Graph& graph, ParameterId parameter) {
  std::set<float> landmarks;
  for (const Transition& transition : graph.transitions) {
    for (const Condition& condition : transition.conditions) {
      if (condition.parameter == parameter) addThresholds(condition, landmarks);
    }
  }
  for (const Playable& playable : graph.playables) {
    if (playable.blend() == nullptr) continue;
    for (const BlendField& field : playable.blend()->fields) {
      for (const BlendField::Site& site : field.sites) {
        if (field.x == parameter) landmarks.insert(site.x);
        if (field.y == parameter) landmarks.insert(site.y);
      }
    }
  }
  return {landmarks.begin(), landmarks.end()};
}

std::vector<ParameterValues> distinctValues(const Graph& graph, const Outset& outset) {
  constexpr std::size_t kMostSets = 4096;
  if (graph.parameters.empty()) return {ParameterValues()};
  const std::vector<const Transition*> transitions = conditionalFrom(graph, outset);
  std::map<ParameterId, std::set<float>> tested;
  for (const Transition* transition : transitions) {
    for (const Condition& condition : transition->conditions)
      addThresholds(condition, tested[condition.parameter]);
  }

  // One parameter at a time. Sets that leave the same transitions possible are alike from then on.
  std::vector<ParameterValues> sets(1);
  for (const auto& [parameter, thresholds] : tested) {
    std::set<std::vector<bool>> seen;
    std::vector<ParameterValues> longer;
    for (ParameterValues& values : sets) {
      values.push_back({parameter});
      for (const float sample : samplesOf(graph.parameters[parameter], thresholds)) {
        values.back().value = sample;
        std::vector<bool> possible;
        possible.reserve(transitions.size());
        for (const Transition* transition : transitions)
          possible.push_back(
              std::ranges::all_of(values, [&](ParameterValue v) { return allows(*transition, v); }));
        if (seen.insert(possible).second) longer.push_back(values);
      }
    }
    if (longer.size() > kMostSets) return {};
    sets = std::move(longer);
  }
  return sets;
}

}  // namespace qam::cli
