#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <variant>
#include <vector>

#include <qam/event.hpp>

#include "base/limits.hpp"
#include "base/strip_set_id.hpp"
#include "machine/blend_field.hpp"

/// What a state plays. A playable says how long it lasts, which clips it has and where its markers are.
/// showing.hpp says what it shows at a time. A clip is only an id and a length; nothing here knows what is in
/// it.
namespace qam::detail {

using TextId = Id<struct TextTag>;

struct Curve {
  struct Key {
    double time;  ///< In the clip.
    float value;
  };

  CurveId id;
  std::vector<Key> keys;  ///< At least one, in order.

  [[nodiscard]] float at(double time) const;
};

/// A part of a clip.
struct Segment {
  ClipId clip;  ///< None with no model.
  Ticks from{};
  Ticks to{};
  // These are in seconds, for sampling.
  double start = 0;
  double end = 0;
  // The stretch of the clip that it can show. That is all of it, unless the segment goes round by itself.
  double lapStart = 0;
  double lapLength = 0;
  double lapsPerSecond = 0;     ///< 0 unless it goes on into another lap when it runs past the end of that.
  std::optional<bool> cycle{};  ///< What its author says.
  std::vector<Curve> curves{};

  /// Makes its laps those of the segment itself.
  void goRound() {
    lapStart = std::min(start, end);
    lapLength = std::abs(end - start);
    lapsPerSecond = lapLength > 0 ? 1 / lapLength : 0;
  }

  /// The time in the clip, before it is wrapped. `progress` passes 1 while the segment fades out.
  [[nodiscard]] double timeAt(double progress, bool reverse) const {
    return reverse ? end + (start - end) * progress : start + (end - start) * progress;
  }

  /// Brings a time into the clip: round to an earlier or later lap, or else to the nearer end.
  [[nodiscard]] float wrap(double time) const { return static_cast<float>(wrapExactly(time)); }
  [[nodiscard]] double wrapExactly(double time) const {
    const double within = time - lapStart;
    if (within >= 0 && within <= lapLength) return time;
    const double laps = within * lapsPerSecond;
    const std::int64_t whole =
        static_cast<std::int64_t>(laps * (1 - 1e-9)) - static_cast<std::int64_t>(laps < -1e-9);
    return lapStart + std::clamp(within - static_cast<double>(whole) * lapLength, 0.0, lapLength);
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
  std::array<float, limits::kBlendClips> parts;
  float total;

  float operator[](std::size_t point) const { return parts[point] / total; }
};

/// Segments that are mixed by parameters. Those of the blends inside it are its own points too.
struct BlendSpace {
  struct Point {
    Ticks duration{};
    Segment segment{};   ///< It always wraps, since keeping in step may take it past either end.
    bool cycle = false;  ///< If not, it stops when the blend ends.
    /// Its phase at each footstep of the blend, and at the first again a lap on. These increase, and so may
    /// lie outside 0 to 1.
    std::vector<double> syncTrack{};
    std::vector<Marker> markers{};  ///< In order of phase.
  };

  std::vector<BlendField> fields;  ///< The outermost first.
  std::vector<Point> points;
  bool needsSync = false;  ///< The points' footsteps fall at different phases.

  /// `valueOf` takes a `ParameterId`.
  [[nodiscard]] BlendWeights weights(const auto& valueOf) const {
    Places places;
    for (std::size_t i = 0; i < fields.size(); ++i)
      places[i] = {valueOf(fields[i].x), fields[i].y ? valueOf(fields[i].y) : 0};
    BlendWeights weights;
    weights.total = weigh(0, places, weights.parts);
    return weights;
  }

 private:
  using Places = std::array<std::array<float, 2>, limits::kBlendsInOne>;

  /// Fills in the parts of one field's clips, and returns their sum.
  float weigh(std::size_t index, const Places& places, std::span<float> parts) const;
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

  /// Whether it stops at its end, where its author or its lack of clips decides that.
  [[nodiscard]] std::optional<bool> playsOnce() const {
    const auto* const segment = std::get_if<Segment>(&source);
    if (segment == nullptr) return blend() ? std::nullopt : std::optional(false);
    if (segment->cycle) return !*segment->cycle;
    return segment->clip || !segment->curves.empty() ? std::nullopt : std::optional(false);
  }

  [[nodiscard]] bool has(CurveId curve) const {
    const auto hasIt = [&](const Segment& own) {
      return std::ranges::count(own.curves, curve, &Curve::id) > 0;
    };
    if (const auto* const segment = std::get_if<Segment>(&source)) return hasIt(*segment);
    return blend() != nullptr && std::ranges::any_of(blend()->points, hasIt, &BlendSpace::Point::segment);
  }

  /// All that it can show.
  [[nodiscard]] std::vector<const Segment*> segments() const;
};

}  // namespace qam::detail
