#include "build/model/resample.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/sort.hpp"
#include "pose/rig.hpp"

namespace qam::detail {
namespace {

constexpr float kShortestInterval = 1.0f / 32000;  // A straight line so short follows 10 km/s² within 5 µm.
constexpr float kDensestKeys = 240;                // A second.

std::vector<float> findJumps(const spec::Clip& clip) {
  std::vector<float> jumps;
  for (const spec::Channel& channel : clip.channels) {
    const bool steps = channel.interpolation == spec::Interpolation::Step;
    for (std::size_t i = 1; i < channel.times.size(); ++i) {
      const bool jump =
          steps ? channel.values[i] != channel.values[i - 1] : channel.times[i] == channel.times[i - 1];
      if (jump) jumps.push_back(channel.times[i]);
    }
  }
  return jumps;
}

/// The key times inside the clip. Where channels with times of their own add up to a flood, it is thinned.
std::vector<float> findKeys(const spec::Clip& clip, float length) {
  std::vector<float> all;
  for (const spec::Channel& channel : clip.channels)
    all.insert(all.end(), channel.times.begin(), channel.times.end());
  std::ranges::sort(all);
  const float gap = 0.9f / kDensestKeys;
  std::vector<float> keys;
  for (const float time : all) {
    if (time >= (keys.empty() ? 0 : keys.back()) + gap && time <= length - gap) keys.push_back(time);
  }
  return keys;
}

std::vector<Knot> findKnots(const spec::Clip& clip, std::span<const float> times) {
  const auto length = static_cast<float>(clip.length);
  std::vector<Knot> knots{{0}, {length}};
  for (const float time : times) knots.push_back({time});
  for (const float time : findKeys(clip, length)) knots.push_back({time});
  for (const float time : findJumps(clip)) {
    if (time > 0 && time <= length) knots.insert(knots.end(), {{time, true}, {time, false}});
  }
  std::ranges::sort(knots, {}, [](Knot knot) { return std::pair(knot.time, !knot.before); });
  knots.erase(std::ranges::unique(knots).begin(), knots.end());
  return knots;
}

/// A key that was thinned out. Its curve may have a corner there.
struct Corner {
  float time;
  const spec::Channel* channel;
};

std::vector<Corner> findCorners(const spec::Clip& clip, std::span<const Knot> knots) {
  std::vector<Corner> corners;
  for (const spec::Channel& channel : clip.channels) {
    if (channel.interpolation == spec::Interpolation::Step) continue;
    auto next = knots.begin();
    for (const float time : channel.times) {
      if (next != knots.end() && next->time < time) ++next;  // Most channels have a key at each.
      if (next != knots.end() && next->time < time)
        next = std::ranges::lower_bound(next, knots.end(), time, {}, &Knot::time);
      if (next != knots.end() && next->time != time) corners.push_back({time, &channel});
    }
  }
  sortBy(corners, &Corner::time);
  return corners;
}

/// About how many metres a corner alone takes the skin from a straight mix between two times.
float depthOf(const Corner& corner, float from, float to, const PoseError& error) {
  using enum spec::Channel::Property;
  const spec::Channel& channel = *corner.channel;
  const glm::vec4 value = valueAt(channel, {corner.time});
  const auto end = [&](Knot at) {
    const glm::vec4 own = valueAt(channel, at);
    return channel.property == Rotation && glm::dot(own, value) < 0 ? -own : own;
  };
  const float depth =
      glm::distance(value, glm::mix(end({from}), end({to, true}), (corner.time - from) / (to - from)));
  if (channel.property == MorphWeight) return depth;
  if (channel.property == Translation) return depth * error.leverage(channel.joint, 0);
  return depth * error.leverage(channel.joint, channel.property == Rotation ? kRotationRow : kScaleRow);
}

class Resampler {
 public:
  Resampler(const spec::Clip& clip, const LocalPose& rest, const PoseError& error, float tolerance,
            std::size_t mostFrames)
      : clip_(clip), rest_(rest), error_(error), tolerance_(tolerance), mostFrames_(mostFrames) {}

  std::optional<Frames> run(std::span<const Knot> knots, const Progress& progress) {
    corners_ = findCorners(clip_, knots);
    for (std::size_t i = 0; i < knots.size() && frames_.times.size() <= mostFrames_; ++i) {
      progress(i, knots.size());
      reach(knots[i].time, poseAt(knots[i]));
    }
    if (frames_.times.size() > mostFrames_) return std::nullopt;
    return std::move(frames_);
  }

 private:
  [[nodiscard]] LocalPose poseAt(Knot knot) const {
    LocalPose pose = rest_;
    applyClip(clip_, knot, pose);
    return pose;
  }

  /// Adds a frame, after any that are needed on the way to it.
  void reach(float time, LocalPose pose) {
    if (frames_.times.size() > mostFrames_) return;
    Errors strays = error_.none();
    if (const std::optional<float> stop =
            frames_.times.empty() ? std::nullopt : stopOnWayTo(time, pose, strays)) {
      reach(*stop, poseAt({*stop}));
      reach(time, std::move(pose));
      return;
    }
    frames_.times.push_back(time);
    frames_.poses.push_back(std::move(pose));
    frames_.strays.push_back(std::move(strays));
  }

  /// The time of a frame that must come first. With none, `worst` is raised to the strays on the way.
  [[nodiscard]] std::optional<float> stopOnWayTo(float time, const LocalPose& pose, Errors& worst) const {
    const float start = frames_.times.back();
    const float margin = std::max(kShortestInterval, time * 5e-7f);
    if (time - start < 2 * margin) return std::nullopt;
    const auto holdsAt = [&](float at) {
      const LocalPose mixed = mix(frames_.poses.back(), pose, (at - start) / (time - start));
      const Errors errors = error_.between(error_.see(poseAt({at})), error_.see(mixed));
      for (std::size_t i = 0; i < worst.size(); ++i) worst[i] = std::max(worst[i], errors[i]);
      return std::ranges::max(errors) <= tolerance_;
    };
    if (const std::optional<float> corner = deepestCorner(start, time); corner && !holdsAt(*corner))
      return std::clamp(*corner, start + margin, std::max(start + margin, time - margin));
    // A spline strays most near the middle.
    // A straight mix of rotations is right there, and worst near the other two probes.
    for (const float fraction : {0.21f, 0.5f, 0.79f}) {
      if (!holdsAt(std::lerp(start, time, fraction))) return std::midpoint(start, time);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<float> deepestCorner(float from, float to) const {
    std::optional<float> deepest;
    float depth = tolerance_ / 100;
    for (auto corner = std::ranges::upper_bound(corners_, from, {}, &Corner::time);
         corner != corners_.end() && corner->time < to; ++corner) {
      if (const float own = depthOf(*corner, from, to, error_); own > depth)
        std::tie(deepest, depth) = std::pair(corner->time, own);
    }
    return deepest;
  }

  const spec::Clip& clip_;
  const LocalPose& rest_;
  const PoseError& error_;
  float tolerance_;
  std::size_t mostFrames_;
  std::vector<Corner> corners_;
  Frames frames_;
};

}  // namespace

std::optional<Frames> resample(const spec::Clip& clip, const LocalPose& rest, const PoseError& error,
                               float tolerance, std::size_t mostFrames, const Progress& progress,
                               std::span<const float> times) {
  return Resampler(clip, rest, error, tolerance, mostFrames).run(findKnots(clip, times), progress);
}

}  // namespace qam::detail
