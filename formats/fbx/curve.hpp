#pragma once

#include <vector>

#include "fbx/scene.hpp"
#include "model/fit_channel.hpp"

namespace qam::detail::fbx {

/// One key of a curve, and how the curve goes on to the next.
struct Key {
  enum class Shape { Hold, TakeNext, Linear, Cubic };

  /// One end of a Bézier span. `reach` is the share of the span's time at which its control point stands.
  struct Tangent {
    double slope = 0;  ///< For each second.
    double reach = 1.0 / 3;
  };

  double time = 0;  ///< Seconds.
  double value = 0;
  Shape shape = Shape::Linear;
  Tangent in{};
  Tangent out{};
};

/// The keys of an AnimationCurve, in order of time, with their automatic tangents worked out.
std::vector<Key> readKeys(const Object& curve, const Scene& scene);

/// One animated number.
class Curve {
 public:
  Curve(const Object& curve, const Scene& scene);

  [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }
  /// It must have keys.
  [[nodiscard]] double valueAt(double time) const;
  /// Adds at least those between `start` and `end`.
  void addCorners(double start, double end, std::vector<Corner>& corners, ModelBudget& budget) const;

 private:
  /// What the curve does before its first key or after its last.
  struct Extrapolation {
    enum class Mode : char { Constant = 'C', Slope = 'K', Repeat = 'R', Mirror = 'M', Accumulate = 'A' };
    Mode mode = Mode::Constant;
    double cycles = 0;  ///< How often it repeats before it holds. May be infinite.
  };

  static Extrapolation readExtrapolation(const Record& record);
  [[nodiscard]] double period() const { return keys_.back().time - keys_.front().time; }
  [[nodiscard]] double interpolate(double time) const;
  [[nodiscard]] double extrapolate(double time) const;

  std::vector<Key> keys_;
  Extrapolation before_;
  Extrapolation after_;
  bool flat_ = true;
};

}  // namespace qam::detail::fbx
