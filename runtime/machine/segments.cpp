// What happens inside a segment: its duration, where it starts, and its markers and windows.

#include <algorithm>
#include <cmath>
#include <utility>

#include "machine/interpreter.hpp"

namespace qam::detail {
namespace {

/// A segment's markers in the order that it meets them.
class MarkerReader {
 public:
  MarkerReader(const Graph& graph, const ShownSegment& segment)
      : segment_(segment),
        play_(graph.plays[PlayId(segment.play)]),
        playable_(graph.playables[play_.animation]) {}

  [[nodiscard]] std::size_t size() const { return playable_.markers.size(); }
  [[nodiscard]] const Playable& playable() const { return playable_; }
  [[nodiscard]] std::size_t flip(std::size_t i) const { return play_.reverse ? size() - 1 - i : i; }
  const Marker& operator[](std::size_t i) const { return playable_.markers[flip(i)]; }

  [[nodiscard]] Ticks timeOf(std::size_t i) const {
    const Ticks forward{std::llround((*this)[i].phase * static_cast<double>(segment_.duration.count()))};
    return segment_.start + (play_.reverse ? segment_.duration - forward : forward);
  }

  /// Played backwards, a window opens where it would close.
  [[nodiscard]] EventKind kindOf(std::size_t i) const {
    if ((*this)[i].kind == EventKind::Event) return EventKind::Event;
    return flip((*this)[i].twin) > i ? EventKind::Open : EventKind::Close;
  }

  /// Whether marker `i` belongs to a window that is open when `next` is the next marker.
  [[nodiscard]] bool spans(std::size_t i, std::size_t next) const {
    return (*this)[i].kind != EventKind::Event && (i < next) != (flip((*this)[i].twin) < next);
  }

 private:
  const ShownSegment& segment_;
  const Play& play_;
  const Playable& playable_;
};

/// The footstep at or before `phase` in a cycle, and the phase of the one after, which may be past 1.
struct Stride {
  const Marker* step = nullptr;
  double start = 0;
  double end = 0;
};

Stride strideFrom(const Playable& playable, const auto& startsIt) {
  Stride stride;
  const Marker* first = nullptr;
  for (const Marker& marker : playable.markers) {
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

/// The phase of `to` that is as far through the same foot's stride, or the same phase if either has no
/// footsteps.
double matchPhase(const Playable& from, double phase, const Playable& to) {
  Stride own = strideFrom(from, [&](const Marker& marker, const Stride&) { return marker.phase <= phase; });
  if (own.step == nullptr) own = strideFrom(from, [](const Marker&, const Stride&) { return true; });
  if (own.step == nullptr) return phase;
  const Stride theirs = strideFrom(to, [&](const Marker& marker, const Stride& found) {
    return !found.step && marker.data == own.step->data;
  });
  if (theirs.step == nullptr || own.end == own.start) return phase;
  // Not std::lerp, whose rounding is each library's own.
  const double through = (phase + (phase < own.start ? 1 : 0) - own.start) / (own.end - own.start);
  return theirs.start + (theirs.end - theirs.start) * through;
}

}  // namespace

Ticks Interpreter::durationOf(const Play& play) const {
  if (!graph_.followsParameters(play)) return play.duration;
  double ticks =
      static_cast<double>(play.duration.count()) * graph_.playables[play.animation].stretch(targets());
  if (play.speed) ticks /= std::max(tree_.parameters[play.speed].target, 1e-9f);
  return Ticks{std::llround(
      std::clamp<double>(ticks, limits::kShortestSegment.count(), limits::kLongestSegment.count()))};
}

Ticks Interpreter::headStart(const Execution& execution, const Play& next, Ticks duration) const {
  if (execution.keep == spec::Keep::Nothing || execution.machine.playback.count == 0 || duration == Ticks{})
    return {};
  const ShownSegment& last = execution.machine.playback.newest();
  const Ticks elapsed = std::max(last.elapsed(execution.now), Ticks{});
  if (execution.keep == spec::Keep::Time || last.duration == Ticks{}) return elapsed % duration;

  const Play& before = graph_.plays[PlayId(last.play)];
  double phase = toSeconds(elapsed) / toSeconds(last.duration);
  if (!before.reverse && !next.reverse)
    phase = matchPhase(graph_.playables[before.animation], phase, graph_.playables[next.animation]);
  return Ticks{std::llround((phase - std::floor(phase)) * static_cast<double>(duration.count()))} % duration;
}

void Interpreter::startMarkers(Execution& execution, bool midway) {
  const MarkerReader markers(graph_, execution.machine.playback.newest());
  std::uint32_t next = 0;
  while (midway && next < markers.size() && markers.timeOf(next) <= execution.now) ++next;
  execution.machine.nextMarker = next;
  for (std::size_t i = 0; i < next; ++i) {
    if (markers.spans(i, next)) raise(execution.id, EventKind::Open, markers[i].name, markers[i].data);
  }
  raiseMarkers(execution);
}

bool Interpreter::raiseMarkers(Execution& execution) {
  MachineState& machine = execution.machine;
  if (machine.playback.count == 0) return false;
  const ShownSegment& segment = machine.playback.newest();
  const MarkerReader markers(graph_, segment);
  const Ticks end = segment.start + segment.duration;
  while (machine.nextMarker < markers.size() && markers.timeOf(machine.nextMarker) <= execution.now) {
    const std::size_t i = machine.nextMarker++;
    if (markers.playable().raises(markers[i], targets()))
      raise(execution.id, markers.kindOf(i), markers[i].name, markers[i].data);
  }
  machine.segmentEnd = machine.nextMarker < markers.size() ? markers.timeOf(machine.nextMarker) : end;
  return execution.now < end;
}

void Interpreter::closeWindows(MachineId id) {
  MachineState& machine = tree_.machines[id];
  const std::uint32_t next = std::exchange(machine.nextMarker, MachineState::kNoMoreMarkers);
  if (machine.playback.count == 0) return;
  const MarkerReader markers(graph_, machine.playback.newest());
  for (std::size_t i = next; i < markers.size(); ++i) {
    if (markers.spans(i, next)) raise(id, EventKind::Close, markers[i].name, markers[i].data);
  }
}

void Interpreter::retime(MachineId id) {
  Execution execution = executionOf(id);
  Playback& playback = execution.machine.playback;
  for (ShownSegment& segment : std::span(playback.segments).first(playback.count)) {
    const Ticks duration = durationOf(graph_.plays[PlayId(segment.play)]);
    if (duration == segment.duration || segment.still != 0) continue;
    // What faded out long ago may be any number of laps on, which no longer matters.
    const double progress =
        std::clamp(toSeconds(segment.elapsed(execution.now)) / toSeconds(segment.duration), 0.0, 1000.0);
    segment.start = execution.now - Ticks{std::llround(progress * static_cast<double>(duration.count()))};
    segment.duration = duration;
  }
  if (execution.machine.playing() && !raiseMarkers(execution)) run(execution);
}

void Interpreter::seek(MachineId id, Ticks elapsed) {
  Execution execution = executionOf(id);
  if (execution.machine.playback.count == 0) return;
  closeWindows(id);
  ShownSegment& segment = execution.machine.playback.newest();
  elapsed = std::min(elapsed, std::max(segment.duration - Ticks{1}, Ticks{}));
  segment.start = segment.still != 0 ? elapsed : execution.now - elapsed;
  if (execution.machine.playing()) startMarkers(execution, true);
  schedule();
}

}  // namespace qam::detail
