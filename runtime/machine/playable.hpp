#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <variant>
#include <vector>

#include <qam/event.hpp>

#include "base/limits.hpp"
#include "base/strip_set_id.hpp"

/// What a state plays. A playable says how long it lasts, which clips it has and where its markers are.
/// showing.hpp says what it shows at a time. A clip is only an id and a length; nothing here knows what is in
/// it.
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

/// An event inside an animation, or one end of a window.
struct Marker {
  double phase = 0;
  EventKind kind = EventKind::Event;
  TextId name;
  TextId data;
  bool isStep = false;
  std::size_t twin = 0;      ///< The other end of its window.
  std::uint32_t window = 0;  ///< Which of the animation's windows that is.

  // Markers of one name, data and kind are a family. Those of two points of a blend are the same marker if
  // their families have one size, and they have one rank.
  std::uint32_t familySize = 1;
  std::int32_t rank = 0;
  std::int32_t rankShift = 0;  ///< Added to the rank while the points are held in step.
};

/// A weight for each point of a blend, and no more.
struct BlendWeights {
  std::array<float, limits::kBlendPoints> parts;
  float total;

  float operator[](std::size_t point) const { return parts[point] / total; }
};

/// Clips that are mixed by one or two parameters.
struct BlendSpace {
  struct Point {
    float x = 0;
    float y = 0;
    Ticks duration{};
    Segment segment{};   ///< It always wraps, since keeping in step may take it past either end.
    bool cycle = false;  ///< If not, it stops when the blend ends.
    /// Its phase at each footstep of the blend, and at the first again a lap on. These increase, and so may
    /// lie outside 0 to 1.
    std::vector<double> syncTrack{};
    std::vector<Marker> markers{};  ///< In order of phase.
  };

  ParameterId x;
  ParameterId y;  ///< None for a line.
  std::vector<Point> points;
  /// One over the extent of the points on each axis, so that parameters of different scales mix alike.
  std::array<float, 2> perUnit{};
  bool needsSync = false;  ///< The points' footsteps fall at different phases.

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

struct Playable {
  using Source = std::variant<Segment, BlendSpace, SpriteStrips>;

  Source source;
  std::vector<Marker> markers{};  ///< In order of phase. A blend has those of its points instead.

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

  /// True for any blend, so that one has the same markers with no model.
  [[nodiscard]] bool hasClips() const {
    const auto* const segment = std::get_if<Segment>(&source);
    return segment ? static_cast<bool>(segment->clip) : blend() != nullptr;
  }

  /// Every clip that it can show.
  [[nodiscard]] std::vector<ClipId> clips() const;
};

}  // namespace qam::detail
