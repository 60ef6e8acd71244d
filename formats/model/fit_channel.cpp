// Between two corners, the cubic through four evenly spaced samples is tried against three more, and the span
// is halved if it strays. A cubic's error falls with the fourth power of the span, so keys are seldom added,
// and the compressor is left to decide how many frames the clip needs.

#include "model/fit_channel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace qam::detail {
namespace {

constexpr double kInstant = 1e-8;  // Seconds: far above the rounding of a time, and far below any frame.

class ChannelFitter {
 public:
  ChannelFitter(const ExactMotion& motion, ModelBudget& budget) : motion_(motion), budget_(budget) {
    channel_.property = motion.property;
    channel_.interpolation = spec::Interpolation::CubicSpline;
  }

  spec::Channel run() {
    const std::vector<Corner>& corners = motion_.corners;
    last_ = first_ = motion_.valueAt(corners.front().time + (corners.front().jumps ? kInstant : 0));
    time_ = corners.front().time;
    addKey(glm::dvec4(0));
    for (std::size_t i = 1; i < corners.size(); ++i) reachCorner(corners[i], corners[i - 1].straight);
    if (still_) return {.property = motion_.property, .times = {0}, .values = {glm::vec4(first_)}};
    return std::move(channel_);
  }

 private:
  /// A quaternion and its negative are one rotation, so it is given the sign that is nearer to `near`.
  [[nodiscard]] glm::dvec4 sample(double time, const glm::dvec4& near) const {
    const glm::dvec4 value = motion_.valueAt(time);
    const bool flipped = motion_.property == spec::Channel::Property::Rotation && glm::dot(value, near) < 0;
    return flipped ? -value : value;
  }

  [[nodiscard]] bool differ(const glm::dvec4& a, const glm::dvec4& b) const {
    return glm::any(glm::greaterThan(glm::abs(a - b), glm::dvec4(motion_.tolerance)));
  }

  void addKey(const glm::dvec4& arrival) {
    budget_.spendNumbers(13);
    still_ = still_ && glm::all(glm::lessThanEqual(glm::abs(last_ - first_), glm::dvec4(motion_.tolerance)));
    channel_.times.push_back(static_cast<float>(time_ - motion_.corners.front().time));
    channel_.values.insert(channel_.values.end(), {glm::vec4(arrival), glm::vec4(last_), glm::vec4(0)});
  }

  /// The slopes are for the whole span, and not for a second.
  void addSpan(double time, const glm::dvec4& value, const glm::dvec4& departure, const glm::dvec4& arrival) {
    const double span = time - time_;
    channel_.values.back() = departure / span;
    time_ = time;
    last_ = value;
    addKey(arrival / span);
  }

  void reachCorner(const Corner& corner, bool straight) {
    const double before = corner.time - (corner.jumps ? kInstant : 0);
    if (straight) {
      const glm::dvec4 value = sample(before, last_);
      addSpan(corner.time, value, value - last_, value - last_);
    } else {
      reach(corner.time, before);
    }
    if (!corner.jumps) return;
    const glm::dvec4 after = sample(corner.time + kInstant, last_);
    if (!differ(after, last_)) return;
    last_ = after;
    addKey(glm::dvec4(0));
  }

  /// Adds a key at `time` with the value at `sampled`, after any that are needed on the way.
  void reach(double time, double sampled) {
    constexpr double kShortestSpan = 1.0 / 2000;
    const auto at = [&](double fraction) { return std::lerp(time_, time, fraction); };
    const glm::dvec4 a = last_;
    const glm::dvec4 b = sample(at(1.0 / 3), a);
    const glm::dvec4 c = sample(at(2.0 / 3), b);
    const glm::dvec4 d = sample(sampled, c);
    const glm::dvec4 departure = -5.5 * a + 9.0 * b - 4.5 * c + d;
    const glm::dvec4 arrival = 5.5 * d - 9.0 * c + 4.5 * b - a;
    const auto strays = [&](double t) {
      const double s = 1 - t;
      const glm::dvec4 fitted =
          s * s * ((1 + 2 * t) * a + t * departure) + t * t * ((1 + 2 * s) * d - s * arrival);
      return differ(fitted, sample(at(t), fitted));
    };
    // The probes are uneven, so that whole turns cannot hide between the samples.
    if (time - time_ > kShortestSpan && std::ranges::any_of(std::array{0.523, 0.137, 0.871}, strays)) {
      const double middle = std::midpoint(time_, time);
      reach(middle, middle);
      reach(time, sampled);
      return;
    }
    still_ = still_ && !differ(b, first_) && !differ(c, first_);
    addSpan(time, d, departure, arrival);
  }

  const ExactMotion& motion_;
  ModelBudget& budget_;
  spec::Channel channel_;
  double time_ = 0;  // Of the last key.
  glm::dvec4 last_{0};
  glm::dvec4 first_{0};
  bool still_ = true;
};

}  // namespace

void tidyCorners(std::vector<Corner>& corners, double start, double end) {
  constexpr double kSameTime = 1e-6;
  std::erase_if(corners, [&](const Corner& c) { return !(c.time >= start && c.time <= end); });
  std::ranges::sort(corners, {}, &Corner::time);
  corners.push_back({end});
  std::vector<Corner> tidy{{start}};
  for (const Corner& corner : corners) {
    if (corner.time - tidy.back().time > kSameTime) {
      tidy.push_back(corner);
    } else if (corner.jumps && tidy.size() > 1) {
      tidy.back() = corner;
    } else {
      tidy.back().jumps |= corner.jumps;
    }
  }
  corners = std::move(tidy);
}

spec::Channel fitChannel(const ExactMotion& motion, ModelBudget& budget) {
  return ChannelFitter(motion, budget).run();
}

}  // namespace qam::detail
