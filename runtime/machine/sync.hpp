#pragma once

#include "machine/playable.hpp"

namespace qam::detail {

/// Holds the points of a looping blend in step. Each stride of the blend lasts the weighted mean of that
/// stride in its points, and all points are equally far through it. So at a point the blend's phase is that
/// point's own, and between points its speed lies between theirs.
///
/// Places in the cycle are counted in strides from the first footstep. Phases and strides may be in any lap.
class Sync {
 public:
  /// For what needs none. Each phase is then every point's.
  Sync() {}  // NOLINT(modernize-use-equals-default): `Sync()` would then clear all the shares.
  Sync(const BlendSpace& space, const BlendWeights& weights);

  /// `valueOf` gives the parameters that the playable is timed for.
  static Sync of(const Playable& playable, bool playsOnce, const auto& valueOf) {
    const BlendSpace* const space = playable.blend();
    return space != nullptr && space->needsSync && !playsOnce ? Sync(*space, space->weights(valueOf))
                                                              : Sync();
  }

  explicit operator bool() const { return space_ != nullptr; }

  [[nodiscard]] double phaseOfPoint(std::size_t point, double phase) const {
    return space_ ? warp(point, phase) : phase;
  }
  [[nodiscard]] double phaseOfBlend(std::size_t point, double pointPhase) const;
  /// The phase at which the points are where they were at `phase` under other weights.
  [[nodiscard]] double phaseAfter(const Sync& before, double phase) const;

 private:
  [[nodiscard]] double warp(std::size_t point, double phase) const;
  [[nodiscard]] double strideAt(double phase) const;
  [[nodiscard]] double phaseAt(double stride) const;
  [[nodiscard]] double footstep(std::size_t index) const;

  struct Share {
    const double* syncTrack;
    double ofTime;
  };

  const BlendSpace* space_ = nullptr;
  std::size_t strides_ = 0;
  std::size_t count_ = 0;
  // A pose asks for the same phase once for each point.
  mutable double lastPhase_ = NAN;
  mutable double lastStride_ = 0;
  std::array<Share, limits::kBlendClips> shares_;  // Of the first `count_`, which are the points that show.
};

/// Where a sync track is at a stride, and the reverse. `footstep(i)` gives its entries, from 0 to `strides`.
double phaseAlong(const auto& footstep, std::size_t strides, double stride) {
  const auto count = static_cast<double>(strides);
  const double lap = stride >= 0 && stride < count ? 0 : std::floor(stride / count);
  const double within = std::max(stride - lap * count, 0.0);
  const std::size_t whole = std::min(static_cast<std::size_t>(within), strides - 1);
  const double from = footstep(whole);
  return lap + from + (footstep(whole + 1) - from) * (within - static_cast<double>(whole));
}

double strideAlong(const auto& footstep, std::size_t strides, double phase) {
  double from = footstep(0);
  const double lap = phase >= from && phase < from + 1 ? 0 : std::floor(phase - from);
  std::size_t whole = 0;
  double to = footstep(1);
  while (phase - lap >= to && whole + 1 < strides) {
    from = to;
    to = footstep(++whole + 1);
  }
  const double through = to > from ? (phase - lap - from) / (to - from) : 0;
  return lap * static_cast<double>(strides) + static_cast<double>(whole) + through;
}

}  // namespace qam::detail
