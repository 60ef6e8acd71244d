#include "puppet/asset_data.hpp"

#include <algorithm>

namespace qam::detail {
namespace {

Sweep sweepOf(const Play& play, const Segment& segment, const ModelData& model) {
  if (!segment.clip) return {&model.rest};
  const ClipInfo& info = model.clipInfos[segment.clip];
  const double start = toSeconds(play.reverse ? segment.to : segment.from);
  const double end = toSeconds(play.reverse ? segment.from : segment.to);
  const double length = toSeconds(info.length);
  if (play.duration == Ticks{}) return {&model.clips[segment.clip], end, 0, length};
  return {&model.clips[segment.clip], start, (end - start) / static_cast<double>(play.duration.count()),
          length, info.cycle && length > 0 ? 1 / length : 0};
}

}  // namespace

PuppetAsset AssetData::share(AssetData data) {
  for (const Play& play : data.graph.plays)
    data.sweeps.add(sweepOf(play, data.segments[play.animation], ModelData::of(data.model)));
  const std::vector<bool>& rootJoints = data.bindings[kRootMachine].joints;
  data.rootIsPartial = std::ranges::find(rootJoints, false) != rootJoints.end();
  return PuppetAsset(std::make_shared<const AssetData>(std::move(data)));
}

}  // namespace qam::detail
