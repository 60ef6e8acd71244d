#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include <qam/machine_status.hpp>

#include "machine/graph.hpp"

namespace qam::detail {

/// How far a tween of `length` ticks that began at `start` has come, from 0 to 1.
inline float tweenProgress(Ticks start, float length, Ticks now) {
  const auto elapsed = static_cast<float>(std::max(now - start, Ticks{}).count());
  return elapsed >= length ? 1 : elapsed / length;
}

inline float eased(spec::Ease ease, float t) {
  if (ease == spec::Ease::Linear) return t;
  if (ease == spec::Ease::In) return t * t;
  return ease == spec::Ease::Out ? t * (2 - t) : t * t * (3 - 2 * t);
}

/// A weight as a function of a machine's clock.
struct Fade {
  Ticks start{};
  float length = 0;
  float from = 0;
  float to = 0;
  spec::Ease ease = spec::Ease::Linear;

  [[nodiscard]] float weight(Ticks now) const {
    const float progress = tweenProgress(start, length, now);
    return progress == 1 ? to : from + (to - from) * eased(ease, progress);
  }
  void fadeTo(float target, Ticks now, Ticks tween, spec::Ease curve = spec::Ease::Linear) {
    *this = {now, static_cast<float>(tween.count()), weight(now), target, curve};
  }
};

/// A segment that a machine shows, and its fade over those beneath it.
struct ShownSegment {
  static constexpr std::uint32_t kLastPlay = (1U << 27U) - 1;

  Ticks start{};  ///< For a still segment, how far into the segment it stopped.
  Ticks duration{};
  Ticks fadeStart{};
  float fadeLength = 0;
  std::uint32_t play : 27 = 0;
  std::uint32_t ease : 3 = 0;
  std::uint32_t still : 1 = 0;
  std::uint32_t once : 1 = 0;  ///< The machine would not have come round to play it again.

  [[nodiscard]] Ticks elapsed(Ticks now) const { return still != 0 ? start : now - start; }
  /// 0 at its start and 1 at its end.
  [[nodiscard]] double progress(Ticks now) const {
    return duration > Ticks{}
               ? static_cast<double>(elapsed(now).count()) / static_cast<double>(duration.count())
               : 1;
  }
  /// The same, except that one that plays once stops at its end.
  [[nodiscard]] double shownProgress(Ticks now) const {
    return once != 0 ? std::min(progress(now), 1.0) : progress(now);
  }
  [[nodiscard]] bool isFadingIn(Ticks now) const {
    return static_cast<float>(std::max(now - fadeStart, Ticks{}).count()) < fadeLength;
  }
  [[nodiscard]] float opacity(Ticks now) const {
    return eased(static_cast<spec::Ease>(ease), tweenProgress(fadeStart, fadeLength, now));
  }
};

/// The segments that one machine shows, oldest first. Weights are functions of the machine's clock, so time
/// passes with no work here.
struct Playback {
  static constexpr std::size_t kCapacity = SegmentList::kCapacity;

  std::uint32_t count = 0;
  std::uint32_t unused = 0;  ///< In place of padding, since states are compared as bytes.
  std::array<ShownSegment, kCapacity> segments{};

  /// With no tween it takes the place of the newest segment, whose fade goes on.
  void show(PlayId play, Ticks now, Tween tween, spec::Ease ease = spec::Ease::Linear);
  /// Stops the newest segment where it is.
  void freeze(Ticks now);
  /// There must be one.
  [[nodiscard]] const ShownSegment& newest() const { return segments[count - 1]; }
  ShownSegment& newest() { return segments[count - 1]; }
  void clear() { *this = {}; }

  /// Calls `visit(segment, weight)` for each segment that shows, newest first. Returns the weight that is
  /// left for whatever is beneath this machine.
  float forEachShowing(Ticks now, auto&& visit) const {
    float left = 1;
    for (std::size_t i = count; i > 0 && left > 0; --i) {
      const ShownSegment& segment = segments[i - 1];
      const float weight = left * segment.opacity(now);
      visit(segment, weight);
      left -= weight;
    }
    return left;
  }

 private:
  void erase(std::size_t first, std::size_t last);
  void dropCovered(Ticks now);
  void dropFaintest(Ticks now);
};

}  // namespace qam::detail
