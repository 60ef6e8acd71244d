#include "puppet/asset_data.hpp"

#include <algorithm>

namespace qam::detail {
namespace {

Sweep sweepOf(const Play& play, const Segment& segment, const Model& model) {
  if (!segment.clip) return {};
  const ClipInfo& clip = model.clips()[segment.clip.index()];
  const double start = toSeconds(play.reverse ? segment.to : segment.from);
  const double end = toSeconds(play.reverse ? segment.from : segment.to);
  if (play.duration == Ticks{}) return {segment.clip, false, end, 0, toSeconds(clip.length)};
  return {segment.clip, clip.cycle, start, (end - start) / static_cast<double>(play.duration.count()),
          toSeconds(clip.length)};
}

}  // namespace

PuppetAsset AssetData::share(AssetData data) {
  for (const Play& play : data.graph.plays)
    data.sweeps.add(sweepOf(play, data.segments[play.animation], data.model));
  const std::vector<bool>& rootJoints = data.bindings[kRootMachine].joints;
  data.rootIsPartial = std::ranges::find(rootJoints, false) != rootJoints.end();
  return PuppetAsset(std::make_shared<const AssetData>(std::move(data)));
}

}  // namespace qam::detail
