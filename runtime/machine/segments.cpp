// What happens inside a segment: its duration, where it starts, and its markers and windows.

#include <algorithm>
#include <cmath>
#include <utility>

#include "machine/interpreter.hpp"

namespace qam::detail {
namespace {

/// A segment's cues in the order that it meets them.
class CueReader {
 public:
  CueReader(const Graph& graph, const Layer& layer)
      : layer_(layer), play_(graph.plays[PlayId(layer.play)]), timeline_(graph.timelines[play_.animation]) {}

  [[nodiscard]] std::size_t size() const { return timeline_.cues.size(); }
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }
  [[nodiscard]] std::size_t flip(std::size_t i) const { return play_.reverse ? size() - 1 - i : i; }
  const Cue& operator[](std::size_t i) const { return timeline_.cues[flip(i)]; }

  [[nodiscard]] Ticks timeOf(std::size_t i) const {
    const Ticks forward{std::llround((*this)[i].phase * static_cast<double>(layer_.duration.count()))};
    return layer_.start + (play_.reverse ? layer_.duration - forward : forward);
  }

  /// Played backwards, a window opens where it would close.
  [[nodiscard]] EventKind kindOf(std::size_t i) const {
    if ((*this)[i].kind == EventKind::Event) return EventKind::Event;
    return flip((*this)[i].twin) > i ? EventKind::Open : EventKind::Close;
  }

  /// Whether cue `i` belongs to a window that is open when `next` is the next cue.
  [[nodiscard]] bool spans(std::size_t i, std::size_t next) const {
    return (*this)[i].kind != EventKind::Event && (i < next) != (flip((*this)[i].twin) < next);
  }

 private:
  const Layer& layer_;
  const Play& play_;
  const Timeline& timeline_;
};

/// The footstep at or before `phase` in a cycle, and the phase of the one after, which may be past 1.
struct Stride {
  const Cue* step = nullptr;
  double start = 0;
  double end = 0;
};

Stride strideFrom(const Timeline& timeline, const auto& startsIt) {
  Stride stride;
  const Cue* first = nullptr;
  for (const Cue& cue : timeline.cues) {
    if (!cue.isStep) continue;
    if (first == nullptr) first = &cue;
    if (startsIt(cue, stride)) {
      stride = {&cue, cue.phase, first->phase + 1};
    } else if (stride.step && stride.end == first->phase + 1) {
      stride.end = cue.phase;
    }
  }
  return stride;
}

/// The phase of `to` that is as far through the same foot's stride, or the same phase if either has no
/// footsteps.
double matchPhase(const Timeline& from, double phase, const Timeline& to) {
  Stride own = strideFrom(from, [&](const Cue& cue, const Stride&) { return cue.phase <= phase; });
  if (own.step == nullptr) own = strideFrom(from, [](const Cue&, const Stride&) { return true; });
  if (own.step == nullptr) return phase;
  const Stride theirs = strideFrom(
      to, [&](const Cue& cue, const Stride& found) { return !found.step && cue.data == own.step->data; });
  if (theirs.step == nullptr || own.end == own.start) return phase;
  // Not std::lerp, whose rounding is each library's own.
  const double through = (phase + (phase < own.start ? 1 : 0) - own.start) / (own.end - own.start);
  return theirs.start + (theirs.end - theirs.start) * through;
}

}  // namespace

BlendWeights Interpreter::weightsOf(const BlendSpace& space) const {
  return space.weightsAt(tree_.parameters[space.x].target, space.y ? tree_.parameters[space.y].target : 0);
}

Ticks Interpreter::durationOf(const Play& play) const {
  if (!graph_.followsParameters(play)) return play.duration;
  const BlendSpace& space = graph_.timelines[play.animation].space;
  auto ticks = static_cast<double>(play.duration.count());
  if (!space.points.empty()) {
    // The play was timed for the first point.
    const BlendWeights weights = weightsOf(space);
    double mean = 0;
    for (std::size_t i = 0; i < space.points.size(); ++i)
      mean += weights[i] * toSeconds(space.points[i].duration);
    ticks *= mean / toSeconds(space.points.front().duration);
  }
  if (play.speed) ticks /= std::max(tree_.parameters[play.speed].target, 1e-9f);
  return Ticks{std::llround(
      std::clamp<double>(ticks, limits::kShortestSegment.count(), limits::kLongestSegment.count()))};
}

Ticks Interpreter::headStart(const Burst& burst, const Play& next, Ticks duration) const {
  if (burst.keep == spec::Keep::Nothing || burst.machine.playback.count == 0 || duration == Ticks{})
    return {};
  const Layer& last = burst.machine.playback.newest();
  const Ticks elapsed = std::max(last.elapsed(burst.now), Ticks{});
  if (burst.keep == spec::Keep::Time || last.duration == Ticks{}) return elapsed % duration;

  const Play& before = graph_.plays[PlayId(last.play)];
  double phase = toSeconds(elapsed) / toSeconds(last.duration);
  if (!before.reverse && !next.reverse)
    phase = matchPhase(graph_.timelines[before.animation], phase, graph_.timelines[next.animation]);
  return Ticks{std::llround((phase - std::floor(phase)) * static_cast<double>(duration.count()))} % duration;
}

void Interpreter::startCues(Burst& burst, bool midway) {
  const CueReader cues(graph_, burst.machine.playback.newest());
  std::uint32_t next = 0;
  while (midway && next < cues.size() && cues.timeOf(next) <= burst.now) ++next;
  burst.machine.nextCue = next;
  for (std::size_t i = 0; i < next; ++i) {
    if (cues.spans(i, next)) raise(burst.id, EventKind::Open, cues[i].name, cues[i].data);
  }
  raiseCues(burst);
}

bool Interpreter::raiseCues(Burst& burst) {
  MachineState& machine = burst.machine;
  if (machine.playback.count == 0) return false;
  const Layer& layer = machine.playback.newest();
  const CueReader cues(graph_, layer);
  const Ticks end = layer.start + layer.duration;
  while (machine.nextCue < cues.size() && cues.timeOf(machine.nextCue) <= burst.now) {
    const std::size_t i = machine.nextCue++;
    if (cues[i].points == Cue::kAllPoints || (cues[i].points >> leaderOf(cues.timeline().space) & 1U) != 0) {
      raise(burst.id, cues.kindOf(i), cues[i].name, cues[i].data);
    }
  }
  machine.segmentEnd = machine.nextCue < cues.size() ? cues.timeOf(machine.nextCue) : end;
  return burst.now < end;
}

std::size_t Interpreter::leaderOf(const BlendSpace& space) const {
  const BlendWeights weights = weightsOf(space);
  return static_cast<std::size_t>(std::ranges::max_element(weights) - weights.begin());
}

void Interpreter::closeWindows(MachineId id) {
  MachineState& machine = tree_.machines[id];
  const std::uint32_t next = std::exchange(machine.nextCue, MachineState::kNoMoreCues);
  if (machine.playback.count == 0) return;
  const CueReader cues(graph_, machine.playback.newest());
  for (std::size_t i = next; i < cues.size(); ++i) {
    if (cues.spans(i, next)) raise(id, EventKind::Close, cues[i].name, cues[i].data);
  }
}

void Interpreter::retime(MachineId id) {
  Burst burst = burstOf(id);
  Playback& playback = burst.machine.playback;
  for (Layer& layer : std::span(playback.layers).first(playback.count)) {
    const Ticks duration = durationOf(graph_.plays[PlayId(layer.play)]);
    if (duration == layer.duration || layer.still != 0) continue;
    // What faded out long ago may be any number of laps on, which no longer matters.
    const double progress =
        std::clamp(toSeconds(layer.elapsed(burst.now)) / toSeconds(layer.duration), 0.0, 1000.0);
    layer.start = burst.now - Ticks{std::llround(progress * static_cast<double>(duration.count()))};
    layer.duration = duration;
  }
  if (burst.machine.playing() && !raiseCues(burst)) run(burst);
}

void Interpreter::seek(MachineId id, Ticks elapsed) {
  Burst burst = burstOf(id);
  if (burst.machine.playback.count == 0) return;
  closeWindows(id);
  Layer& segment = burst.machine.playback.newest();
  elapsed = std::min(elapsed, std::max(segment.duration - Ticks{1}, Ticks{}));
  segment.start = segment.still != 0 ? elapsed : burst.now - elapsed;
  if (burst.machine.playing()) startCues(burst, true);
  schedule();
}

}  // namespace qam::detail
