#include "fbx/curve.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail::fbx {
namespace {

/// A key that takes the next key's value still has its own at its own time. This is how long it keeps it.
constexpr double kOwnMoment = 1e-4;

double bezier(double a, double b, double c, double d, double t) {
  const double s = 1 - t;
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
}

/// Where tangents are weighted, time is itself a Bézier curve of the parameter. It rises, so halving finds
/// it.
double parameterAt(double fraction, double outReach, double inReach) {
  if (std::abs(outReach - 1.0 / 3) + std::abs(inReach - 1.0 / 3) < 1e-9) return fraction;
  double t = 0.5;
  for (int halvings = 2; halvings < 32; ++halvings)
    t += std::ldexp(bezier(0, outReach, 1 - inReach, 1, t) < fraction ? 1 : -1, -halvings);
  return t;
}

}  // namespace

Curve::Curve(const Object& curve, const Scene& scene) : keys_(readKeys(curve, scene)) {
  flat_ = std::ranges::all_of(keys_, [&](const Key& key) {
    const bool bends = key.in.slope != 0 || key.out.slope != 0;
    return key.value == keys_.front().value && (!bends || keys_.size() == 1);
  });
  if (flat_ || period() < 1e-6) return;
  before_ = readExtrapolation(curve.record->child("Pre-Extrapolation"));
  after_ = readExtrapolation(curve.record->child("Post-Extrapolation"));
}

Curve::Extrapolation Curve::readExtrapolation(const Record& record) {
  using Mode = Extrapolation::Mode;
  const Record& type = record.child("Type");
  const auto mode =
      static_cast<Mode>(type.text(0).empty() ? static_cast<char>(type.integer(0)) : type.text(0)[0]);
  if (mode == Mode::Slope) return {mode};
  const double cycles = record.child("Repetition").number(0).value_or(-1);
  if (cycles == 0 || (mode != Mode::Repeat && mode != Mode::Mirror && mode != Mode::Accumulate)) return {};
  return {mode, cycles > 0 ? std::ceil(cycles) : double{INFINITY}};
}

double Curve::valueAt(double time) const {
  if (flat_) return keys_.front().value;
  return time < keys_.front().time || time > keys_.back().time ? extrapolate(time) : interpolate(time);
}

double Curve::interpolate(double time) const {
  const auto next = std::ranges::upper_bound(keys_, time, {}, &Key::time);
  if (next == keys_.begin()) return next->value;
  const Key& key = next[-1];
  if (next == keys_.end() || key.shape == Key::Shape::Hold) return key.value;
  if (key.shape == Key::Shape::TakeNext) return time < key.time + kOwnMoment ? key.value : next->value;
  const double span = next->time - key.time;
  const double fraction = (time - key.time) / span;
  if (key.shape == Key::Shape::Linear) return std::lerp(key.value, next->value, fraction);
  return bezier(key.value, key.value + key.out.slope * key.out.reach * span,
                next->value - next->in.slope * next->in.reach * span, next->value,
                parameterAt(fraction, key.out.reach, next->in.reach));
}

double Curve::extrapolate(double time) const {
  using Mode = Extrapolation::Mode;
  const bool early = time < keys_.front().time;
  const auto& [mode, cycles] = early ? before_ : after_;
  const Key& edge = early ? keys_.front() : keys_.back();
  if (mode == Mode::Constant) return edge.value;
  if (mode == Mode::Slope) return edge.value + (early ? edge.out : edge.in).slope * (time - edge.time);

  // The keys themselves are cycle 0.
  const double periods = (time - keys_.front().time) / period();
  const double cycle = std::clamp(std::floor(periods), -cycles, cycles);
  double phase = std::clamp(periods - cycle, 0.0, 1.0);
  if (mode == Mode::Mirror && std::fmod(cycle, 2) != 0) phase = 1 - phase;
  const double gain = mode == Mode::Accumulate ? keys_.back().value - keys_.front().value : 0;
  return interpolate(std::lerp(keys_.front().time, keys_.back().time, phase)) + gain * cycle;
}

void Curve::addCorners(double start, double end, std::vector<Corner>& corners, ModelBudget& budget) const {
  if (flat_) return;
  const double origin = keys_.front().time;
  const auto cycleAt = [&](double time) {
    constexpr double kPastAnyBudget = 1e15;
    const double cycle = period() > 0 ? std::floor((time - origin) / period()) : 0;
    return static_cast<std::int64_t>(std::clamp(cycle, -std::min(before_.cycles, kPastAnyBudget),
                                                std::min(after_.cycles, kPastAnyBudget)));
  };
  for (std::int64_t cycle = cycleAt(start), last = cycleAt(end); cycle <= last; ++cycle) {
    budget.spendNumbers(4 * keys_.size());
    const bool mirrored =
        (cycle < 0 ? before_ : after_).mode == Extrapolation::Mode::Mirror && cycle % 2 != 0;
    const auto add = [&](double time, bool jumps) {
      const double within = mirrored ? origin + keys_.back().time - time : time;
      corners.push_back({within + static_cast<double>(cycle) * period(), jumps});
    };
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      const Key& key = keys_[i];
      const bool steps = i > 0 && (keys_[i - 1].shape == Key::Shape::Hold || keys_[i - 1].time == key.time);
      add(key.time, steps || i == 0 || i + 1 == keys_.size());
      if (key.shape == Key::Shape::TakeNext) add(key.time + kOwnMoment, true);
    }
  }
}

}  // namespace qam::detail::fbx
