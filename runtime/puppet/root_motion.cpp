// Root motion. Each clip that the root machine shows says how far it travels between two times, and those
// moves are mixed by the clips' weights. One clip alone is exact over any time. A mixture is summed in the
// cells of a fixed grid. A step that ends inside a cell takes the difference of two moves from that cell's
// start, so all ways of slicing time add up to the same.

#include "puppet/root_motion.hpp"

#include "machine/showing.hpp"

namespace qam::detail {

void TravelObserver::passTime(Ticks until) {
  constexpr Ticks kCell = kPaceStep;
  const MachineState& root = tree_.machines[kRootMachine];
  if (!root.active() || root.playback.count == 0) return;
  // What is known of the weights holds only from their last change on.
  Ticks known = root.playback.newest().fadeStart;
  for (const ParameterState& parameter : tree_.parameters) known = std::max(known, parameter.start);

  const Ticks last = root.clock.read(until);
  for (Ticks now = root.clock.read(tree_.header.now); now < last;) {
    const Ticks cell = now - now % kCell;
    const Ticks start = std::clamp(known, cell, now);
    if (!isMixing(start)) {
      total = total.then(travelBetween(now, last));
      return;
    }
    const Ticks end = std::min(last, cell + kCell);
    const Travel fromStart = travelBetween(start, end);
    total = total.then(start == now ? fromStart : travelBetween(start, now).to(fromStart));
    now = end;
  }
}

bool TravelObserver::isMixing(Ticks rootTime) const {
  const ShownSegment& newest = tree_.machines[kRootMachine].playback.newest();
  const Playable& playable = asset_.graph.playables[asset_.graph.plays[PlayId(newest.play)].animation];
  return newest.opacity(rootTime) < 1 || (newest.still == 0 && playable.blend() != nullptr);
}

Travel TravelObserver::travelBetween(Ticks from, Ticks to) const {
  const ModelData& model = ModelData::of(asset_.model);
  const Ticks middle = from + (to - from) / 2;
  Travel sum;
  forEachShownClip(asset_.graph, tree_, kRootMachine, middle, middle,
                   [&](const Segment& segment, const auto& timeAt, double weight) {
                     const Travel own = travelOf(model.clips[segment.clip], timeAt(from), timeAt(to),
                                                 segment.lapsPerSecond > 0);
                     sum = {sum.shift + own.shift * weight, sum.yaw + own.yaw * weight};
                   });
  return sum;
}

}  // namespace qam::detail
