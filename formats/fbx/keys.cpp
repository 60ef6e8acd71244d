// A curve stores times and values for each key, and flags and four numbers for each run of like keys. The
// numbers are a key's outgoing slope, the next key's incoming slope, both their weights, and both their
// velocities. An automatic key stores a bias in place of each slope, and a TCB key its tension, continuity
// and bias. Autodesk publishes neither the layout nor the rules for automatic slopes. These are as the ufbx
// project measured them.

#include <algorithm>
#include <bit>
#include <cmath>

#include "fbx/curve.hpp"

namespace qam::detail::fbx {
namespace {

struct KeyStyle {
  enum Flag : std::uint32_t {
    Constant = 0x2,
    Cubic = 0x8,
    TakesNext = 0x100,  // With `Constant`.
    Tcb = 0x200,
    UserSlopes = 0x400,
    FlatBesideAnEqual = 0x1000,
    TimeIndependent = 0x2000,
    NoOvershoot = 0x4000,
    OutWeighted = 0x100'0000,
    NextInWeighted = 0x200'0000,
  };

  std::uint32_t flags = 0;
  std::array<float, 4> numbers{};

  [[nodiscard]] bool has(Flag flag) const { return (flags & flag) != 0; }

  /// The third number's bits are two weights in ten-thousandths.
  [[nodiscard]] double weight(Flag flag) const {
    const auto both = std::bit_cast<std::uint32_t>(numbers[2]);
    return has(flag) ? 1e-4 * (flag == OutWeighted ? both & 0xFFFFU : both >> 16U) : 1.0 / 3;
  }
};

std::uint32_t toBits(double whole) {
  return std::abs(whole) < 0x1p32 ? static_cast<std::uint32_t>(static_cast<std::int64_t>(whole)) : 0;
}

/// One for each key. A curve that states none is linear.
std::vector<KeyStyle> readStyles(const Record& curve, std::size_t keyCount, const Scene& scene) {
  const std::vector<double> flags = scene.numbers(curve.child("KeyAttrFlags"));
  const std::vector<double> numbers = scene.numbers(curve.child("KeyAttrDataFloat"));
  const std::vector<double> runs = scene.numbers(curve.child("KeyAttrRefCount"));
  const bool asBits = scene.file().isText && scene.file().version >= 7200;
  std::vector<KeyStyle> styles;
  for (std::size_t run = 0; run < std::min({flags.size(), runs.size(), numbers.size() / 4}); ++run) {
    KeyStyle style{toBits(flags[run])};
    for (std::size_t i = 0; i < 4; ++i) {
      const double number = numbers[4 * run + i];
      const bool isBits = asBits && number == std::floor(number);
      style.numbers[i] = isBits ? std::bit_cast<float>(toBits(number)) : static_cast<float>(number);
    }
    styles.resize(std::min<std::size_t>(styles.size() + toBits(runs[run]), keyCount), style);
  }
  styles.resize(keyCount);
  return styles;
}

/// The straight line from a key to its neighbour.
struct Chord {
  double span = 0;  ///< 0 if there is no neighbour.
  double rise = 0;

  [[nodiscard]] double slope() const { return span > 0 ? rise / span : 0; }
};

Chord chordAfter(const std::vector<Key>& keys, std::size_t i) {
  if (i + 1 >= keys.size()) return {};
  return {keys[i + 1].time - keys[i].time, keys[i + 1].value - keys[i].value};
}

/// What a bias of over 500 adds to a slope.
double steepening(double bias, double direction) {
  const double excess = std::max(std::abs(bias) / 100 - 5, 0.0);
  return std::copysign(40 * excess * excess, direction);
}

double automaticEndSlope(const KeyStyle& style, const Chord& chord, double bias) {
  if (style.has(KeyStyle::NoOvershoot) || (style.has(KeyStyle::FlatBesideAnEqual) && chord.rise == 0))
    return 0;
  return chord.slope() + (style.has(KeyStyle::TimeIndependent) ? 0 : steepening(bias, bias));
}

double automaticSlope(const KeyStyle& style, const Key& key, const Chord& in, const Chord& out, double bias) {
  if (style.has(KeyStyle::FlatBesideAnEqual) && (in.rise == 0 || out.rise == 0)) return 0;
  double slope = (in.rise + out.rise) / (in.span + out.span);
  if (!style.has(KeyStyle::TimeIndependent)) {
    slope = (slope + std::lerp(in.slope(), out.slope(), in.span / (in.span + out.span))) / 2;
    const double lean = (bias > 0 ? out : in).slope() - slope;
    slope += lean * std::abs(bias) / 100 + steepening(bias, std::abs(lean) > 1e-5 ? lean : bias);
  }
  if (!style.has(KeyStyle::NoOvershoot)) return slope;
  // Neither control point may pass the neighbour's value.
  const double sign = std::copysign(1, slope);
  const auto steepest = [&](const Chord& chord, double reach) {
    return reach > 0 ? std::max(sign * chord.slope() / reach, 0.0) : 0;
  };
  return sign * std::min({std::abs(slope), steepest(in, key.in.reach), steepest(out, key.out.reach)});
}

/// The key comes with its biases in place of its slopes.
void solveAutomatic(const KeyStyle& style, const Chord& in, const Chord& out, Key& key) {
  const double inBias = -key.in.slope;
  const double outBias = key.out.slope;
  if (in.span > 0 && out.span > 0) {
    key.in.slope = automaticSlope(style, key, in, out, inBias);
    key.out.slope = automaticSlope(style, key, in, out, outBias);
  } else if (in.span > 0) {
    key.in.slope = key.out.slope = automaticEndSlope(style, in, inBias);
  } else {
    key.in.slope = key.out.slope = automaticEndSlope(style, out, outBias);
  }
}

/// Kochanek and Bartels' spline.
void solveTcb(const KeyStyle& style, const Chord& in, const Chord& out, Key& key) {
  const auto [tension, continuity, bias, unused] = style.numbers;
  const double share = (in.span > 0 && out.span > 0 ? 0.5 : 1) * (1 - tension);
  const double behind = share * (1 + bias) * in.slope();
  const double ahead = share * (1 - bias) * out.slope();
  key.in.slope = behind * (1 - continuity) + ahead * (1 + continuity);
  key.out.slope = behind * (1 + continuity) + ahead * (1 - continuity);
}

/// Shapes the span that leaves key `i`, and returns how it arrives at the next.
Key::Tangent shapeKey(const KeyStyle& style, std::vector<Key>& keys, std::size_t i) {
  Key& key = keys[i];
  const Chord in = i > 0 ? chordAfter(keys, i - 1) : Chord();
  const Chord out = chordAfter(keys, i);
  if (style.has(KeyStyle::Constant)) {
    key.shape = style.has(KeyStyle::TakesNext) ? Key::Shape::TakeNext : Key::Shape::Hold;
    return {};
  }
  if (!style.has(KeyStyle::Cubic)) return key.out = {out.slope()};
  key.shape = Key::Shape::Cubic;
  key.out = {style.numbers[0], style.weight(KeyStyle::OutWeighted)};
  if (style.has(KeyStyle::Tcb)) {
    solveTcb(style, in, out, key);
    return {};
  }
  if (!style.has(KeyStyle::UserSlopes)) solveAutomatic(style, in, out, key);
  return {style.numbers[1], style.weight(KeyStyle::NextInWeighted)};
}

}  // namespace

std::vector<Key> readKeys(const Object& curve, const Scene& scene) {
  const Record& record = *curve.record;
  const std::vector<double> times = scene.numbers(record.child("KeyTime"));
  const std::vector<double> values = scene.numbers(record.child("KeyValueFloat"));
  if (times.size() != values.size())
    throw record.fault(concat("has ", times.size(), " times and ", values.size(), " values"));
  scene.budget().spendNumbers(8 * times.size());
  const double rate = scene.ticksPerSecond();
  std::vector<Key> keys;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!std::isfinite(times[i]) || (i > 0 && times[i] < times[i - 1]))
      throw record.fault("has keys that are out of order");
    keys.push_back({times[i] / rate, values[i]});
  }
  const std::vector<KeyStyle> styles = readStyles(record, keys.size(), scene);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const Key::Tangent arrival = shapeKey(styles[i], keys, i);
    if (i + 1 < keys.size()) keys[i + 1].in = arrival;
  }
  return keys;
}

}  // namespace qam::detail::fbx
