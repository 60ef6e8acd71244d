#include "build/puppet/curve_table.hpp"

#include <algorithm>
#include <cmath>

#include "base/sort.hpp"

namespace qam::detail {
namespace {

void check(const spec::Curve& curve, const spec::Animation& animation, Report& report) {
  const std::string subject = concat("curve ", quote(curve.name), " of animation ", quote(animation.name));
  if (curve.name.empty() || curve.keys.empty())
    report.error(curve.where, subject + " needs a name and a <key>");
  if (&*std::ranges::find(animation.curves, curve.name, &spec::Curve::name) != &curve)
    report.error(curve.where, subject + " is defined twice");
  double earliest = 0;
  for (const spec::CurveKey& key : curve.keys) {
    if (!(key.time >= earliest && key.time <= toSeconds(limits::kLongestSegment) &&
          std::abs(key.value) <= limits::kParameter)) {
      report.error(key.where, subject + " has a key that is out of order or out of range",
                   "times start at 0 and do not fall, and values are up to 10 million either way");
      return;
    }
    earliest = key.time;
  }
}

/// 1 from each footstep of a foot to its next lift. With no lift, that is until another foot lands.
std::vector<Curve::Key> stanceOf(std::string_view foot, const spec::Animation& animation) {
  const bool hasLifts = std::ranges::any_of(
      animation.markers, [&](const spec::Marker& m) { return m.name == kLift && m.data == foot; });
  std::vector<Curve::Key> changes;
  for (const spec::Marker& marker : animation.markers) {
    const bool own = marker.data == foot;
    if (marker.name == kFootstep && (own || !hasLifts)) changes.push_back({marker.time, own ? 1.0f : 0.0f});
    if (marker.name == kLift && own) changes.push_back({marker.time, 0});
  }
  sortBy(changes, [](Curve::Key key) { return std::pair(key.time, key.value); });
  // It starts as a cycle ends, unless its first change says otherwise.
  float first = 0;
  if (!changes.empty()) first = hasLifts ? 1 - changes.front().value : changes.back().value;
  std::vector<Curve::Key> keys{{0, first}};
  for (const Curve::Key change : changes) keys.insert(keys.end(), {{change.time, keys.back().value}, change});
  return keys;
}

}  // namespace

CurveTable::CurveTable(const spec::Puppet& puppet, Report& report) {
  for (const spec::Animation& animation : puppet.animations) {
    for (const spec::Curve& curve : animation.curves) {
      check(curve, animation, report);
      names_.intern(curve.name);
    }
  }
  for (const spec::Ik& ik : puppet.ik) {
    if (!ik.lock.empty()) lockedFeet_.emplace_back(ik.lock);
  }
}

std::vector<Curve> CurveTable::curvesOf(const spec::Animation& animation) const {
  std::vector<Curve> curves;
  for (const spec::Curve& source : animation.curves) {
    Curve& curve = curves.emplace_back(Curve{names_.find(source.name), {}});
    for (const spec::CurveKey& key : source.keys)
      curve.keys.push_back({key.time, static_cast<float>(key.value)});
  }
  if (lockedFeet_.empty()) return curves;
  const StanceCurves stance{names_.size()};
  const auto isStride = [](const spec::Marker& m) {
    return !m.until && (m.name == kFootstep || m.name == kLift);
  };
  if (std::ranges::any_of(animation.markers, isStride)) {
    curves.push_back({stance.stepping(), {{0, 1}}});
    for (std::size_t i = 0; i < lockedFeet_.size(); ++i)
      curves.push_back({stance.down(i), stanceOf(lockedFeet_[i], animation)});
  } else if (animation.standing) {
    curves.push_back({stance.standing(), {{0, 1}}});
  }
  return curves;
}

void findCurvesOfMachines(const Origins& origins, AssetData& data) {
  const std::size_t named = data.curveNames.size();
  const std::size_t count =
      data.footLocks.feet.empty() ? named : StanceCurves{named}.down(data.footLocks.feet.size()).index();
  for (const MachineId id : idsOf(data.graph.machines)) {
    const Machine& machine = data.graph.machines[id];
    const bool isWhole =
        machine.carries || (!origins.machines[id]->binding && machine.parent == kRootMachine);
    std::vector<bool>& own = data.curvesOf.emplace_back(count, isWhole);
    for (const AnimationId animation : data.animations[id]) {
      for (std::size_t i = 0; i < named; ++i)
        own[i] = own[i] || data.graph.playables[animation].has(CurveId(i));
    }
    // The feet belong to whichever machine has them.
    const auto hasFoot = [&](const FootLockRig::Foot& foot) {
      return data.bindings[id].weights[std::get<Limb>(data.ik.constraints[foot.ik]).end.index()] > 0;
    };
    data.adds[id.index()] =
        machine.blend == spec::Blend::Additive ||
        (machine.blend == spec::Blend::Override && machine.parent && data.adds[machine.parent.index()]);
    std::fill(own.begin() + static_cast<std::ptrdiff_t>(named), own.end(),
              !data.adds[id.index()] && std::ranges::any_of(data.footLocks.feet, hasFoot));
  }
}

}  // namespace qam::detail
