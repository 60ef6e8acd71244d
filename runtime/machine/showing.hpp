#pragma once

#include "machine/tree_state.hpp"

namespace qam::detail {

/// The one account of what a machine shows, which the pose and root motion both read. It calls
/// `visit(segment, timeAt, weight)` for each clip, where `timeAt` turns a time on the machine's clock into
/// one in the clip. The weights are those at `now` on that clock, and at `rootTime` for smoothed parameters.
/// Returns the weight that is left for whatever is beneath the machine.
inline float forEachShownClip(const Graph& graph, const TreeState& tree, MachineId machine, Ticks now,
                              Ticks rootTime, const auto& visit) {
  const auto smoothed = [&](ParameterId id) {
    return tree.parameters[id].smoothed(graph.parameters[id], rootTime);
  };
  return tree.machines[machine].playback.forEachShowing(now, [&](const ShownSegment& shown, float weight) {
    if (weight <= 0) return;
    const Play& play = graph.plays[PlayId(shown.play)];
    graph.playables[play.animation].forEachClip(
        smoothed, [&](const Segment& segment, const auto& pacer, float share) {
          const auto timeAt = [&](Ticks time) { return pacer.timeAt(shown.progress(time), play.reverse); };
          visit(segment, timeAt, double{weight} * share);
        });
  });
}

}  // namespace qam::detail
