// Root motion. Each clip that shows in a machine that carries the body says how far it travels between two
// times, and those moves are mixed by the clips' weights. One clip alone is exact over any time. A mixture is
// summed in the cells of a fixed grid. A step that ends inside a cell takes the difference of two moves from
// that cell's start, so all ways of slicing time add up to the same.

#include "puppet/root_motion.hpp"

#include "machine/mixing.hpp"

namespace qam::detail {
namespace {

struct TravelSource {
  const AssetData& asset;
  const TreeState& tree;
  Ticks from;  // These two are on the root's clock.
  Ticks to;

  [[nodiscard]] Part partOf(MachineId id) const {
    if (!asset.graph.machines[id].carries) return Part::None;
    return asset.adds[id.index()] ? Part::Adds : Part::Replaces;
  }
  [[nodiscard]] Part partOf(const OneOff& one) const { return partOf(one.machine); }

  [[nodiscard]] Travel ofClip(MachineId id, const Segment& segment, const auto& timeAt, Ticks /*now*/) const {
    return travelOf(ModelData::of(asset.model).clips[segment.clip],
                    timeAt(tree.timeOf(asset.graph, id, from)), timeAt(tree.timeOf(asset.graph, id, to)),
                    {segment.lapStart, segment.lapsPerSecond > 0 ? segment.lapLength : 0});
  }
};

}  // namespace

void TravelObserver::passTime(Ticks until) {
  constexpr Ticks kCell = kPaceStep;
  const MachineState& root = tree_.machines[kRootMachine];
  if (!root.active()) return;
  // What is known of the weights holds only from their last change on.
  Ticks known = root.playback.count > 0 ? root.playback.newest().fadeStart : Ticks{};
  for (const ParameterState& parameter : tree_.parameters) known = std::max(known, parameter.start);

  Travel moved;
  const Ticks last = root.clock.read(until);
  for (Ticks now = root.clock.read(tree_.header.now); now < last;) {
    const Ticks cell = now - now % kCell;
    const Ticks start = std::clamp(known, cell, now);
    const bool mixing = isMixing(start);
    const Ticks end = mixing ? std::min(last, cell + kCell) : last;
    moved = moved.then(!mixing || start == now ? travelBetween(now, end)
                                               : travelBetween(start, now).to(travelBetween(start, end)));
    now = end;
  }
  total = total.then(moved);
  if (place_ != nullptr) place_->move(moved);
}

bool TravelObserver::isMixing(Ticks rootTime) const {
  const Graph& graph = asset_.graph;
  if (tree_.header.oneOffCount > 0) return true;
  for (const MachineId sub : graph.machines[kRootMachine].descendants) {
    if (graph.machines[sub].carries &&
        (tree_.machines[sub].active() || tree_.weightOf(graph, sub, rootTime) > 0))
      return true;
  }
  const Playback& playback = tree_.machines[kRootMachine].playback;
  if (playback.count == 0) return false;
  const ShownSegment& newest = playback.newest();
  const Playable& playable = graph.playables[graph.plays[PlayId(newest.play)].animation];
  return newest.opacity(rootTime) < 1 || (newest.still == 0 && playable.blend() != nullptr);
}

Travel TravelObserver::travelBetween(Ticks from, Ticks to) const {
  return Mixer<Travel, TravelSource>(asset_.graph, tree_, from + (to - from) / 2, {asset_, tree_, from, to})
      .mix();
}

}  // namespace qam::detail
