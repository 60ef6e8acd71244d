#pragma once

#include "machine/tree_state.hpp"

namespace qam::detail {

/// It stands apart from `forEachClip`, which is then small enough to be inlined.
inline void forEachClipOfBlend(const Graph& graph, const TreeState& tree, const ShownSegment& shown,
                               const BlendSpace& space, bool reverse, Ticks rootTime, const auto& visit) {
  bool isSteady = true;
  const BlendWeights weights = space.weights([&](ParameterId id) {
    const float value = tree.parameters[id].smoothed(graph.parameters[id], rootTime);
    isSteady &= value == tree.parameters[id].paced;
    return value;
  });
  const Sync sync = !space.needsSync || shown.once != 0
                        ? Sync()
                        : Sync(space, isSteady ? weights : space.weights(tree.paced()));
  for (std::size_t i = 0; i < space.points.size(); ++i) {
    if (weights.parts[i] <= 0) continue;
    const BlendSpace::Point& point = space.points[i];
    const auto timeAt = [&](Ticks time) {
      const double progress = point.cycle ? shown.shownProgress(time) : std::min(shown.progress(time), 1.0);
      return point.segment.timeAt(sync.phaseOfPoint(i, reverse ? 1 - progress : progress), false);
    };
    visit(point.segment, timeAt, weights[i]);
  }
}

/// The one account of what a segment shows, which the pose and root motion both read. It calls
/// `visit(segment, timeAt, weight)` for each clip, where `timeAt` turns a time on the machine's clock into
/// one in the clip. The weights sum to 1, and are those at `rootTime` for smoothed parameters.
inline void forEachClip(const Graph& graph, const TreeState& tree, const ShownSegment& shown, Ticks rootTime,
                        const auto& visit) {
  const Play& play = graph.plays[PlayId(shown.play)];
  const Playable& playable = graph.playables[play.animation];
  if (const auto* const segment = std::get_if<Segment>(&playable.source)) {
    visit(
        *segment, [&](Ticks time) { return segment->timeAt(shown.shownProgress(time), play.reverse); }, 1.0f);
  } else if (const BlendSpace* const space = playable.blend()) {
    forEachClipOfBlend(graph, tree, shown, *space, play.reverse, rootTime, visit);
  }
}

/// The same for all that a machine shows, with the weights of its tweens at `now` on its clock. Returns the
/// weight that is left for whatever is beneath the machine.
inline float forEachShownClip(const Graph& graph, const TreeState& tree, MachineId machine, Ticks now,
                              Ticks rootTime, const auto& visit) {
  return tree.machines[machine].playback.forEachShowing(now, [&](const ShownSegment& shown, float weight) {
    if (weight <= 0) return;
    forEachClip(graph, tree, shown, rootTime, [&](const Segment& segment, const auto& timeAt, float share) {
      visit(segment, timeAt, double{weight} * share);
    });
  });
}

}  // namespace qam::detail
