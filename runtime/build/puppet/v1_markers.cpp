#include "build/puppet/v1_markers.hpp"

#include <algorithm>

#include "base/sort.hpp"

namespace qam::detail {
namespace {

using Entry = V1Markers::Entry;
constexpr std::uint32_t kAllPoints = UINT32_MAX;

/// A point's own phase at each of the blend's footsteps, and once more a lap on.
std::vector<double> knotsOf(std::vector<Marker> own, TextId firstFoot) {
  if (own.empty()) return {0, 1};
  std::ranges::rotate(own, std::ranges::find(own, firstFoot, &Marker::data));
  std::vector<double> knots;
  knots.reserve(own.size() + 1);
  for (const Marker& step : own) knots.push_back(step.phase + (step.phase < own.front().phase ? 1 : 0));
  knots.push_back(own.front().phase + 1);
  return knots;
}

double toBlendPhase(const std::vector<double>& knots, double own) {
  if (own < knots.front()) own += 1;
  const auto stride =
      static_cast<std::size_t>(std::upper_bound(knots.begin(), knots.end() - 1, own) - knots.begin()) - 1;
  const double within = (own - knots[stride]) / std::max(knots[stride + 1] - knots[stride], 1e-9);
  return std::min((static_cast<double>(stride) + within) / static_cast<double>(knots.size() - 1), 1.0);
}

/// In the order in which their texts were numbered.
std::vector<Entry> listFor(const BlendSpace& space) {
  std::vector<Entry> steps;
  std::vector<Entry> others;
  for (std::size_t point = 0; point < space.points.size(); ++point) {
    const std::vector<Marker>& markers = space.points[point].markers;
    const std::uint32_t bit = 1U << point % 32;
    std::vector<Marker> own;
    std::ranges::copy_if(markers, std::back_inserter(own), &Marker::isStep);
    for (std::size_t i = steps.size(); i < own.size(); ++i) {
      steps.push_back({static_cast<double>(i) / static_cast<double>(own.size()), EventKind::Event,
                       own[i].name, own[i].data, 0});
    }
    for (Entry& step : steps) step.points |= own.empty() ? 0 : bit;
    const std::vector<double> knots = knotsOf(own, steps.empty() ? TextId() : steps.front().data);
    for (const Marker& marker : markers) {
      const double phase = toBlendPhase(knots, marker.phase);
      if (marker.kind == EventKind::Event && !marker.isStep)
        others.push_back({phase, marker.kind, marker.name, marker.data, bit});
      if (marker.kind != EventKind::Open || point != 0) continue;
      const double until = toBlendPhase(knots, markers[marker.twin].phase);
      others.push_back({phase, EventKind::Open, marker.name, marker.data, kAllPoints});
      others.push_back({until < phase ? 1 : until, EventKind::Close, marker.name, marker.data, kAllPoints});
    }
  }
  steps.insert(steps.end(), others.begin(), others.end());
  return steps;
}

std::vector<Entry> listFor(const Playable& playable) {
  if (const BlendSpace* const space = playable.blend()) return listFor(*space);
  std::vector<Entry> list;
  list.reserve(playable.markers.size());
  for (const Marker& m : playable.markers) list.push_back({m.phase, m.kind, m.name, m.data, kAllPoints});
  return list;
}

}  // namespace

// Texts are numbered as the compiler meets them, and it meets an animation at its first action.
V1Markers::V1Markers(const Graph& graph) {
  for (const Action& action : graph.actions) {
    if (const auto* const raise = std::get_if<action::Raise>(&action)) {
      names.intern(graph.eventNames[raise->name]);
      data.intern(graph.eventData[raise->data]);
    }
    const auto* const play = std::get_if<action::PlayAnimation>(&action);
    if (play == nullptr || lists.contains(graph.plays[play->play].animation)) continue;
    std::vector<Entry>& list =
        lists.emplace_back(listFor(graph.playables[graph.plays[play->play].animation]));
    for (Entry& entry : list) {
      entry.name = names.intern(graph.eventNames[entry.name]);
      entry.data = data.intern(graph.eventData[entry.data]);
    }
    sortBy(list, &Entry::phase);
  }
}

}  // namespace qam::detail
