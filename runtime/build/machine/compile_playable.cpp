#include "build/machine/compile_playable.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/sort.hpp"
#include "build/machine/compile_parameters.hpp"
#include "machine/sync.hpp"

namespace qam::detail {
namespace {

std::vector<Marker> compileMarkers(Graph& graph, std::span<const Timing::Mark> marks) {
  std::vector<Marker> markers;
  std::uint32_t windows = 0;
  for (const Timing::Mark& mark : marks) {
    Marker marker{.phase = mark.phase,
                  .kind = mark.until ? EventKind::Open : EventKind::Event,
                  .name = graph.eventNames.intern(mark.name),
                  .data = graph.eventData.intern(mark.data),
                  .isStep = mark.name == kFootstep && !mark.until,
                  .window = mark.until ? windows++ : 0};
    markers.push_back(marker);
    if (!mark.until) continue;
    marker.phase = *mark.until;
    marker.kind = EventKind::Close;
    markers.push_back(marker);
  }
  sortBy(markers, &Marker::phase);
  std::vector<std::size_t> opened(windows);
  for (std::size_t i = 0; i < markers.size(); ++i) {
    if (markers[i].kind == EventKind::Open) opened[markers[i].window] = i;
    if (markers[i].kind != EventKind::Close) continue;
    markers[i].twin = opened[markers[i].window];
    markers[markers[i].twin].twin = i;
  }
  return markers;
}

/// How far round the blend's cycle some markers of a point are on average, in laps.
double meanPlaceOf(const BlendSpace::Point& point, const std::vector<Marker*>& family) {
  if (point.syncTrack.empty()) return 0;
  const std::size_t strides = point.syncTrack.size() - 1;
  double sum = 0;
  for (const Marker* const marker : family)
    sum += strideAlong([&](std::size_t i) { return point.syncTrack[i]; }, strides, marker->phase);
  return sum / static_cast<double>(strides * family.size());
}

/// Pairs each marker with those of the other points: in order, unless another pairing puts them at
/// nearly the same place in the stride, as it does for footsteps.
void rankMarkers(BlendSpace& space) {
  using Family = std::tuple<TextId, TextId, EventKind>;
  std::map<std::pair<Family, std::size_t>, double> firstPlaces;
  for (BlendSpace::Point& point : space.points) {
    std::map<Family, std::vector<Marker*>> families;
    for (Marker& marker : point.markers) {
      if (marker.kind != EventKind::Close)
        families[{marker.name, marker.data, marker.kind}].push_back(&marker);
    }
    for (const auto& [family, members] : families) {
      const double place = meanPlaceOf(point, members);
      const double first = firstPlaces.try_emplace({family, members.size()}, place).first->second;
      const double apart = (place - first) * static_cast<double>(members.size());
      const auto shift =
          static_cast<std::int32_t>(std::abs(apart - std::round(apart)) < 0.2 ? std::round(apart) : 0);
      for (std::size_t i = 0; i < members.size(); ++i) {
        Marker& marker = *members[i];
        for (Marker* const end :
             {&marker, marker.kind == EventKind::Open ? &point.markers[marker.twin] : &marker}) {
          end->familySize = static_cast<std::uint32_t>(members.size());
          end->rank = static_cast<std::int32_t>(i);
          end->rankShift = shift;
        }
      }
    }
  }
}

}  // namespace

Playable compilePlayable(Graph& graph, const Timing& timing, Report& report) {
  Playable playable{timing.source, compileMarkers(graph, timing.marks)};
  if (auto* const space = std::get_if<BlendSpace>(&playable.source)) {
    for (std::size_t i = 0; i < space->fields.size(); ++i) {
      const spec::BlendSpace& source = *timing.fields[i];
      space->fields[i].x = resolvePace(graph, source.x, source.where, report);
      space->fields[i].y = resolvePace(graph, source.y, source.where, report);
      if (source.x.empty()) report.error(source.where, "a blend needs a parameter for x");
    }
    for (std::size_t i = 0; i < space->points.size(); ++i)
      space->points[i].markers = compileMarkers(graph, timing.marksOfPoints[i]);
    rankMarkers(*space);
  }
  return playable;
}

}  // namespace qam::detail
