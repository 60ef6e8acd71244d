#include "puppet/root_travel.hpp"

#include "puppet/samples.hpp"

namespace qam::detail {
namespace {

/// While weights change, travel is summed in steps on this grid, so the host's frame rate hardly matters.
constexpr Ticks kGrid{kTicksPerSecond / 240};

bool isMixing(const AssetData& asset, const TreeState& tree) {
  const Playback& playback = tree.machines[kRootMachine].playback;
  if (playback.count == 0 || !tree.machines[kRootMachine].active() ||
      tree.machines[kRootMachine].clock.rate == 0)
    return false;
  const Layer& newest = playback.newest();
  return newest.opacity(tree.rootTime()) < 1 ||
         (newest.still == 0 && asset.sweeps[PlayId(newest.play)].clip == nullptr);
}

/// No action is due before `until`.
Travel travelUntil(const AssetData& asset, const TreeState& tree, Ticks until) {
  const MachineState& root = tree.machines[kRootMachine];
  Travel sum;
  if (!root.active()) return sum;
  const Ticks from = tree.rootTime();
  const Ticks to = root.clock.read(until);
  root.playback.forEachShowing(from + (to - from) / 2, [&](const Layer& layer, float weight) {
    forEachClip(asset, tree, layer, [&](const auto& sampleAt, float share) {
      const Sample start = sampleAt(progressOf(layer, from));
      const Travel own =
          travelOf(*start.clip, start.time, sampleAt(progressOf(layer, to)).time, start.lapsPerSecond > 0);
      sum = {sum.shift + own.shift * double{weight * share}, sum.yaw + own.yaw * weight * share};
    });
  });
  return sum;
}

}  // namespace

bool advanceAndTravel(const AssetData& asset, Runner& runner, Ticks step, Travel& total) {
  const TreeState& tree = runner.tree();
  if (!runner.canAdvance(step)) return false;
  total = {};
  runner.advance(Ticks{});
  for (const Ticks target = tree.header.now + step; tree.header.now < target;) {
    Ticks until = std::min(target, tree.header.nextDue);
    if (isMixing(asset, tree)) until = std::min(until, (tree.header.now / kGrid + 1) * kGrid);
    total = total.then(travelUntil(asset, tree, until));
    runner.advance(until - tree.header.now);
  }
  return true;
}

}  // namespace qam::detail
