// Root motion. Each clip that the root machine shows says how far it travels between two times, and those
// moves are mixed by the clips' weights. That is exact while the weights stand still. While they change, time
// is cut on a fixed grid, so that the host's frame rate hardly matters.

#include "puppet/root_motion.hpp"

#include "machine/showing.hpp"

namespace qam::detail {

void TravelObserver::passTime(Ticks until) {
  constexpr Ticks kGrid{kTicksPerSecond / 240};
  const MachineState& root = tree_.machines[kRootMachine];
  if (!root.active() || root.clock.rate == 0) return;
  for (Ticks now = tree_.header.now; now < until;) {
    const Ticks from = root.clock.read(now);
    now = isMixing(from) ? std::min(until, (now / kGrid + 1) * kGrid) : until;
    total = total.then(travelBetween(from, root.clock.read(now)));
  }
}

bool TravelObserver::isMixing(Ticks rootTime) const {
  const Playback& playback = tree_.machines[kRootMachine].playback;
  if (playback.count == 0) return false;
  const ShownSegment& newest = playback.newest();
  const Playable& playable = asset_.graph.playables[asset_.graph.plays[PlayId(newest.play)].animation];
  return newest.opacity(rootTime) < 1 || (newest.still == 0 && playable.blend() != nullptr);
}

Travel TravelObserver::travelBetween(Ticks from, Ticks to) const {
  const ModelData& model = ModelData::of(asset_.model);
  Travel sum;
  forEachShownClip(
      asset_.graph, tree_, kRootMachine, from + (to - from) / 2, from,
      [&](const Segment& segment, const auto& timeAt, double weight) {
        const Travel own =
            travelOf(model.clips[segment.clip], timeAt(from), timeAt(to), segment.lapsPerSecond > 0);
        // Recorded games depend on each bit, so the rounding of the two weights must stay.
        sum = {sum.shift + own.shift * double{static_cast<float>(weight)}, sum.yaw + own.yaw * weight};
      });
  return sum;
}

}  // namespace qam::detail
