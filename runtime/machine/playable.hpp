#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <variant>
#include <vector>

#include <qam/event.hpp>

#include "base/limits.hpp"
#include "base/strip_set_id.hpp"

/// What a state plays. A playable says how long it lasts, which clips it shows at a phase and how strongly,
/// and where its markers are. The interpreter, the pose and root motion all ask here, so they cannot
/// disagree. A clip is only an id and a length; nothing here knows what is in it.
namespace qam::detail {

using TextId = Id<struct TextTag>;

/// A part of a clip.
struct Segment {
  ClipId clip;  ///< None with no model.
  Ticks from{};
  Ticks to{};
  // These are in seconds, for sampling.
  double start = 0;
  double end = 0;
  double clipLength = 0;
  double lapsPerSecond = 0;  ///< 0 unless it goes on into another lap of its clip when it runs past the end.

  /// The time in the clip, before it is wrapped. `progress` passes 1 while the segment fades out.
  [[nodiscard]] double timeAt(double progress, bool reverse) const {
    return reverse ? end + (start - end) * progress : start + (end - start) * progress;
  }

  /// Brings a time into the clip: round to an earlier or later lap, or else to the nearer end.
  [[nodiscard]] float wrap(double time) const {
    if (time >= 0 && time <= clipLength) return static_cast<float>(time);
    const double laps = time * lapsPerSecond;
    const std::int64_t whole =
        static_cast<std::int64_t>(laps * (1 - 1e-9)) - static_cast<std::int64_t>(laps < -1e-9);
    const auto wrapped = static_cast<float>(time - static_cast<double>(whole) * clipLength);
    return std::min(std::max(wrapped, 0.0f), static_cast<float>(clipLength));
  }
};

/// A weight for each point of a blend, and no more.
struct BlendWeights {
  std::array<float, limits::kBlendPoints> parts;
  float total;

  float operator[](std::size_t point) const { return parts[point] / total; }
};

/// Cycles that are mixed by one or two parameters.
struct BlendSpace {
  struct Point {
    float x = 0;
    float y = 0;
    Ticks duration{};
    Segment segment{};
    /// Its own phase at even steps of the blend's, from 0 to 1. That holds its footsteps to the others'.
    std::vector<double> syncTrack{};

    [[nodiscard]] double timeAt(double progress, bool reverse) const;
  };

  ParameterId x;
  ParameterId y;  ///< None for a line.
  std::vector<Point> points;
  /// One over the extent of the points on each axis, so that parameters of different scales mix alike.
  std::array<float, 2> perUnit{};

  /// They sum to 1, change continuously, and give a point all the weight at its own place.
  [[nodiscard]] BlendWeights weightsAt(float atX, float atY) const;
  /// `valueOf` takes a `ParameterId`.
  [[nodiscard]] BlendWeights weights(const auto& valueOf) const {
    return weightsAt(valueOf(x), y ? valueOf(y) : 0);
  }
};

/// What each layer of a sprite shows, or none for nothing.
struct SpriteStrips {
  std::vector<StripSetId> layers;
};

/// An event inside a playable, or one end of a window.
struct Marker {
  static constexpr std::uint32_t kAllPoints = UINT32_MAX;

  double phase = 0;
  EventKind kind = EventKind::Event;
  TextId name;
  TextId data;
  std::uint32_t points = kAllPoints;  ///< A bit for each point of a blend that raises it when it leads.
  std::size_t twin = 0;               ///< The other end of its window.
  bool isStep = false;
};

struct Playable {
  using Source = std::variant<Segment, BlendSpace, SpriteStrips>;

  Source source;
  std::vector<Marker> markers{};  ///< In order of phase.

  /// Null unless it is one.
  [[nodiscard]] const BlendSpace* blend() const { return std::get_if<BlendSpace>(&source); }

  /// How many times as long it lasts as it was timed for. A blend is timed for its first point, and lasts the
  /// weighted mean of them all.
  [[nodiscard]] double stretch(const auto& valueOf) const {
    const BlendSpace* const space = blend();
    if (space == nullptr) return 1;
    const BlendWeights weights = space->weights(valueOf);
    double mean = 0;
    for (std::size_t i = 0; i < space->points.size(); ++i)
      mean += weights[i] * toSeconds(space->points[i].duration);
    return mean / toSeconds(space->points.front().duration);
  }

  /// Whether one of its markers is raised when it is passed.
  [[nodiscard]] bool raises(const Marker& marker, const auto& valueOf) const {
    if (marker.points == Marker::kAllPoints) return true;
    const BlendWeights weights = blend()->weights(valueOf);
    std::size_t leader = 0;
    for (std::size_t i = 1; i < blend()->points.size(); ++i)
      leader = weights[i] > weights[leader] ? i : leader;
    return (marker.points >> leader & 1U) != 0;
  }

  /// Calls `visit(segment, pacer, weight)` for each clip that it shows. The pacer has a `timeAt`, as a
  /// segment does. The weights sum to 1.
  void forEachClip(const auto& valueOf, const auto& visit) const {
    if (const auto* const segment = std::get_if<Segment>(&source)) {
      visit(*segment, *segment, 1.0f);
    } else if (const BlendSpace* const space = blend()) {
      const BlendWeights weights = space->weights(valueOf);
      for (std::size_t i = 0; i < space->points.size(); ++i) {
        if (weights.parts[i] > 0) visit(space->points[i].segment, space->points[i], weights[i]);
      }
    }
  }

  /// Every clip that it can show.
  [[nodiscard]] std::vector<ClipId> clips() const;
};

}  // namespace qam::detail
