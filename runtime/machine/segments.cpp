// How long a segment lasts and where it starts, and how both follow the parameters.

#include "machine/segments.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "machine/interpreter.hpp"
#include "machine/repeats.hpp"

namespace qam::detail {
namespace {

/// The footstep at or before `phase` in a cycle, and the phase of the one after, which may be past 1.
struct Stride {
  const Marker* step = nullptr;
  double start = 0;
  double end = 0;
};

Stride strideFrom(std::span<const Marker> markers, const auto& startsIt) {
  Stride stride;
  const Marker* first = nullptr;
  for (const Marker& marker : markers) {
    if (!marker.isStep) continue;
    if (first == nullptr) first = &marker;
    if (startsIt(marker, stride)) {
      stride = {&marker, marker.phase, first->phase + 1};
    } else if (stride.step && stride.end == first->phase + 1) {
      stride.end = marker.phase;
    }
  }
  return stride;
}

/// The phase of `to` that is as far through the same foot's stride, or nothing if either lacks the footsteps.
std::optional<double> matchStride(std::span<const Marker> from, double phase, std::span<const Marker> to) {
  Stride own = strideFrom(from, [&](const Marker& marker, const Stride&) { return marker.phase <= phase; });
  if (own.step == nullptr) own = strideFrom(from, [](const Marker&, const Stride&) { return true; });
  if (own.step == nullptr) return std::nullopt;
  const Stride theirs = strideFrom(to, [&](const Marker& marker, const Stride& found) {
    return !found.step && marker.data == own.step->data;
  });
  if (theirs.step == nullptr || own.end == own.start) return std::nullopt;
  // Not std::lerp, whose rounding is each library's own.
  const double through = (phase + (phase < own.start ? 1 : 0) - own.start) / (own.end - own.start);
  return theirs.start + (theirs.end - theirs.start) * through;
}

/// Where a segment's footsteps are: in its own markers, or in those of a blend's heaviest point that has any.
struct Footsteps {
  Footsteps(const Graph& graph, const ShownSegment& segment, const auto& valueOf)
      : playable(graph.playables[graph.plays[PlayId(segment.play)].animation]),
        sync(Sync::of(playable, segment.once != 0, valueOf)),
        markers(playable.markers) {
    const BlendSpace* const space = playable.blend();
    if (space == nullptr) return;
    const BlendWeights weights = space->weights(valueOf);
    for (std::size_t i = 0; i < space->points.size(); ++i) {
      const std::vector<Marker>& own = space->points[i].markers;
      if (std::ranges::none_of(own, &Marker::isStep) || (!markers.empty() && weights[i] <= weights[point]))
        continue;
      point = i;
      markers = own;
    }
  }

  const Playable& playable;
  Sync sync;
  std::span<const Marker> markers;
  std::size_t point = 0;
};

double matchPhase(const Footsteps& from, double phase, const Footsteps& to) {
  double own = from.sync.phaseOfPoint(from.point, phase);
  if (own < 0 || own > 1) own -= std::floor(own);
  const std::optional<double> theirs = matchStride(from.markers, own, to.markers);
  return theirs ? to.sync.phaseOfBlend(to.point, *theirs) : phase;
}

Ticks partOf(Ticks duration, double fraction) {
  return Ticks{std::llround(fraction * static_cast<double>(duration.count()))};
}

Ticks durationAt(const Graph& graph, const Play& play, float speed, const auto& valueOf) {
  if (!graph.followsParameters(play) && speed == 1) return play.duration;
  double ticks =
      static_cast<double>(play.duration.count()) * graph.playables[play.animation].stretch(valueOf) / speed;
  if (play.speed) ticks /= std::max(valueOf(play.speed), 1e-9f);
  return Ticks{std::llround(
      std::clamp<double>(ticks, limits::kShortestSegment.count(), limits::kLongestSegment.count()))};
}

/// Keeps its clips where they are, while the values that it is timed for change.
void retime(const Graph& graph, ShownSegment& segment, float speed, Ticks now, const auto& before,
            const auto& after) {
  const Play& play = graph.plays[PlayId(segment.play)];
  if (segment.still != 0 || !graph.followsParameters(play)) return;
  const Ticks duration = durationAt(graph, play, speed, after);
  // One that has shown nothing yet still starts at its start.
  const bool isNew = segment.start == now && segment.fadeStart == now;
  const Playable& playable = graph.playables[play.animation];
  const Sync sync = isNew ? Sync() : Sync::of(playable, segment.once != 0, after);
  if (duration == segment.duration && !sync) return;

  // What faded out long ago may be any number of laps on, which no longer matters.
  double progress = std::clamp(toSeconds(segment.elapsed(now)) / toSeconds(segment.duration), -2.0, 1000.0);
  if (sync) {
    const double phase =
        sync.phaseAfter(Sync::of(playable, false, before), play.reverse ? 1 - progress : progress);
    progress = play.reverse ? 1 - phase : phase;
  }
  segment.start = now - partOf(duration, progress);
  segment.duration = duration;
}

}  // namespace

Ticks durationOf(const Graph& graph, const TreeState& tree, const Play& play, float speed) {
  return durationAt(graph, play, speed, tree.paced());
}

void retimeSegments(const Graph& graph, TreeState& tree) {
  const Ticks rootTime = tree.rootTime();
  const auto paceOf = [&](ParameterId id) {
    return tree.parameters[id].paceAt(graph.parameters[id], rootTime);
  };
  for (const MachineId id : idsOf(graph.machines)) {
    Playback& playback = tree.machines[id].playback;
    for (ShownSegment& segment : std::span(playback.segments).first(playback.count))
      retime(graph, segment, 1, tree.timeOf(graph, id, rootTime), tree.paced(), paceOf);
  }
  for (OneOff& one : tree.shownOneOffs())
    retime(graph, one.segment, one.speed, rootTime, tree.paced(), paceOf);
  for (const ParameterId id : idsOf(graph.parameters)) tree.parameters[id].paced = paceOf(id);
}

void Interpreter::show(Execution& execution, PlayId id) {
  Playback& playback = execution.machine.playback;
  const Play& play = graph_.plays[id];
  const Play* const last = playback.count > 0 ? &graph_.plays[PlayId(playback.newest().play)] : nullptr;
  const std::optional<LapEnd> lapEnd = std::exchange(execution.lapEnd, {});
  const bool goesOn =
      lapEnd && last != nullptr && last->animation == play.animation && last->reverse == play.reverse;

  ShownSegment next{.duration = durationOf(graph_, tree_, play, 1),
                    .play = id.index() & ShownSegment::kLastPlay};
  const std::optional<bool> decided = graph_.playables[play.animation].playsOnce();
  if (!goesOn && (decided ? *decided : !comesRound(graph_, tree_, execution.id, play.animation)))
    next.once = 1;
  const Ticks skipped = goesOn ? std::min(partOf(next.duration, lapEnd->overshoot), next.duration - Ticks{1})
                               : headStart(execution, next);
  // Where a tween keeps the phase of a segment that it cuts, that one has raised what is due at this tick.
  const bool midway = skipped > Ticks{} || (execution.keep != spec::Keep::Nothing && last != nullptr &&
                                            playback.newest().start == execution.now);
  execution.keep = spec::Keep::Nothing;
  tweened(execution.id, CutObserver::Of::Segment, std::exchange(execution.tween, {}), execution.ease,
          [&](Tween tween) {
            playback.show(id, execution.now, tween, execution.ease);
            playback.newest().start = execution.now - skipped;
            playback.newest().duration = next.duration;
            playback.newest().once = next.once;
          });
  execution.waiting = next.duration > Ticks{};
  announce(EventKind::Play, execution.id, graph_.animationNames[play.animation]);
  startMarkers(execution, goesOn ? lapEnd->markers : firstMarker(execution, midway));
}

// Inlined, its track would lie on the stack beneath the poses that an inertial cut makes.
[[gnu::noinline]] MarkerCursor Interpreter::firstMarker(const Execution& execution, bool midway) const {
  const MarkerTrack track = trackOf(execution.id);
  return midway ? track.after(execution.now) : track.atStart();
}

Ticks Interpreter::headStart(const Execution& execution, const ShownSegment& next) const {
  const Ticks duration = next.duration;
  if (execution.keep == spec::Keep::Nothing || execution.machine.playback.count == 0 || duration == Ticks{})
    return {};
  const ShownSegment& last = execution.machine.playback.newest();
  if (execution.keep == spec::Keep::Time || last.duration == Ticks{})
    return std::max(last.elapsed(execution.now), Ticks{}) % duration;

  // A phase is a place in the clip, whichever way that is played.
  const bool wasReverse = graph_.plays[PlayId(last.play)].reverse;
  const bool isReverse = graph_.plays[PlayId(next.play)].reverse;
  const double progress = toSeconds(last.elapsed(execution.now)) / toSeconds(last.duration);
  const double phase = matchPhase({graph_, last, tree_.paced()}, wasReverse ? 1 - progress : progress,
                                  {graph_, next, tree_.paced()});
  const double ahead = isReverse ? 1 - phase : phase;
  // What is turned back before it has moved is at its end, and not at the other end of its clip.
  if (wasReverse != isReverse && progress == 0 && ahead == 1) return duration - Ticks{1};
  return partOf(duration, ahead - std::floor(ahead)) % duration;
}

void Interpreter::followPace() {
  const Ticks rootTime = tree_.rootTime();
  bool changes = false;
  for (const ParameterId id : idsOf(graph_.parameters)) {
    ParameterState& parameter = tree_.parameters[id];
    if (!graph_.parameters[id].setsPace) parameter.paced = parameter.target;
    changes |= parameter.paced != parameter.paceAt(graph_.parameters[id], rootTime);
  }
  if (!changes) return;

  const auto isPaced = [&](MachineId id) {
    const MachineState& machine = tree_.machines[id];
    return machine.playing() && machine.playback.count > 0 &&
           graph_.followsParameters(graph_.plays[PlayId(machine.playback.newest().play)]);
  };
  const auto leadIn = [&](const ShownSegment& segment) {
    return static_cast<std::uint8_t>(
        leadOf(graph_.playables[graph_.plays[PlayId(segment.play)].animation], tree_.paced()));
  };
  std::array<std::uint8_t, limits::kMachines> leads{};
  for (const MachineId id : graph_.runOrder) {
    if (isPaced(id)) leads[id.index()] = leadIn(tree_.machines[id].playback.newest());
  }
  std::array<std::uint8_t, limits::kOneOffs> leadsOfOneOffs{};
  std::ranges::transform(tree_.shownOneOffs(), leadsOfOneOffs.begin(), leadIn, &OneOff::segment);
  retimeSegments(graph_, tree_);

  for (std::size_t i = 0; i < tree_.header.oneOffCount; ++i) {
    OneOff& one = tree_.oneOffs[i];
    handOverMarkers(one.machine, one.segment, rootTime, leadsOfOneOffs[i], one.markers);
  }
  runOneOffs();
  // A sub-machine's actions cannot reach a machine that comes later in this order.
  for (const MachineId id : graph_.runOrder) {
    if (!isPaced(id)) continue;
    Execution execution = executionOf(id);
    handOverMarkers(id, execution.machine.playback.newest(), execution.now, leads[id.index()],
                    execution.machine.markers);
    if (!raiseMarkers(execution)) run(execution);
  }
}

}  // namespace qam::detail
