#include "stored/v1/blend_phases.hpp"

#include "machine/segments.hpp"

namespace qam::detail::v1 {
namespace {

void convertPhase(const Graph& graph, const TreeState& tree, Ticks now, bool isPlaying,
                  ShownSegment& segment) {
  const Play& play = graph.plays[PlayId(segment.play)];
  const Playable& playable = graph.playables[play.animation];
  if (playable.blend() == nullptr) return;
  const std::size_t lead = leadOf(playable, tree.paced());
  const BlendSpace::Point& point = playable.blend()->points[lead];
  const bool showsNoSteps = std::ranges::none_of(point.markers, &Marker::isStep) &&
                            playable.blend()->weights(tree.paced())[lead] == 1;
  if (point.syncTrack.empty() || showsNoSteps) return;

  const double before = std::clamp(segment.progress(now), 0.0, 1000.0);
  const std::size_t strides = point.syncTrack.size() - 1;
  const double own = phaseAlong([&](std::size_t i) { return point.syncTrack[i]; }, strides,
                                (play.reverse ? 1 - before : before) * static_cast<double>(strides));
  const double phase = Sync::of(playable, false, tree.paced()).phaseOfBlend(lead, own);
  double progress = play.reverse ? 1 - phase : phase;
  if (std::abs(progress - before) < 1e-5) return;
  if (isPlaying || segment.still != 0 || before < 1) progress -= std::floor(progress);
  const Ticks elapsed{std::llround(progress * static_cast<double>(segment.duration.count()))};
  segment.start = segment.still != 0 ? elapsed : now - elapsed;
}

}  // namespace

void convertBlendPhases(const Graph& graph, TreeState& tree) {
  for (ParameterState& parameter : tree.parameters) parameter.paced = parameter.target;
  for (const MachineId id : idsOf(graph.machines)) {
    MachineState& machine = tree.machines[id];
    for (std::uint32_t i = 0; i < machine.playback.count; ++i) {
      convertPhase(graph, tree, tree.timeOf(graph, id), machine.playing() && i + 1 == machine.playback.count,
                   machine.playback.segments[i]);
    }
  }
  retimeSegments(graph, tree);
  for (const MachineId id : idsOf(graph.machines)) {
    MachineState& machine = tree.machines[id];
    if (!machine.playing() || machine.playback.count == 0) continue;
    const Play& play = graph.plays[PlayId(machine.playback.newest().play)];
    if (!graph.followsParameters(play)) continue;
    const MarkerTrack track(graph, machine.playback.newest(), tree.paced());
    // Only the first point's windows have been opened.
    if (graph.playables[play.animation].blend() != nullptr)
      machine.markers =
          track.lead() == 0 ? track.after(tree.timeOf(graph, id)) : track.seek({}, tree.timeOf(graph, id));
    machine.segmentEnd = track.dueTime(machine.markers);
  }
}

}  // namespace qam::detail::v1
