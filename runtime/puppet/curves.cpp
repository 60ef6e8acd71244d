#include "puppet/curves.hpp"

#include "machine/mixing.hpp"

namespace qam::detail {
namespace {

struct CurveSource {
  const AssetData& asset;
  CurveId curve;

  [[nodiscard]] Part partOf(MachineId id) const {
    if (!asset.curvesOf[id][curve.index()]) return Part::None;
    return asset.adds[id.index()] ? Part::Adds : Part::Replaces;
  }

  [[nodiscard]] Part partOf(const OneOff& one) const {
    const Playable& playable = asset.graph.playables[asset.graph.plays[PlayId(one.segment.play)].animation];
    const bool isStance = curve.index() >= asset.curveNames.size();
    const bool counts = isStance ? partOf(one.machine) != Part::None
                                 : asset.graph.machines[one.machine].carries || playable.has(curve);
    return counts ? Part::Replaces : Part::None;
  }

  [[nodiscard]] double ofClip(MachineId /*id*/, const Segment& segment, const auto& timeAt, Ticks now) const {
    const auto own = std::ranges::find(segment.curves, curve, &Curve::id);
    return own == segment.curves.end() ? 0 : own->at(segment.wrap(timeAt(now)));
  }
};

}  // namespace

float blendCurve(const AssetData& asset, const TreeState& tree, CurveId curve) {
  return static_cast<float>(
      Mixer<double, CurveSource>(asset.graph, tree, tree.rootTime(), {asset, curve}).mix());
}

float curveValue(const AssetData& asset, const TreeState& tree, const InertiaState& inertia, CurveId curve) {
  float value = blendCurve(asset, tree, curve);
  for (std::size_t slot = 0; slot < asset.inertia.size(); ++slot) {
    const Fade& tween = inertia.tweens[slot];
    const float progress =
        tweenProgress(tween.start, tween.length, tree.timeOf(asset.graph, asset.inertia[slot].machine));
    value += inertia.curveJumps[slot * asset.curveNames.size() + curve.index()] *
             (1 - eased(spec::Ease::Smooth, progress));
  }
  return value;
}

}  // namespace qam::detail
