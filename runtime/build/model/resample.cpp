#include "build/model/resample.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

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

std::vector<Knot> findKnots(const spec::Clip& clip) {
  const auto length = static_cast<float>(clip.length);
  std::vector<Knot> knots{{0}, {length}};
  for (const float time : findKeys(clip, length)) knots.push_back({time});
  for (const float time : findJumps(clip)) {
    if (time > 0 && time <= length) knots.insert(knots.end(), {{time, true}, {time, false}});
  }
  std::ranges::sort(knots, {}, [](Knot knot) { return std::pair(knot.time, !knot.before); });
  knots.erase(std::ranges::unique(knots).begin(), knots.end());
  return knots;
}

class Resampler {
 public:
  Resampler(const spec::Clip& clip, const LocalPose& rest, const PoseError& error, float tolerance,
            std::size_t mostFrames)
      : clip_(clip), rest_(rest), error_(error), tolerance_(tolerance), mostFrames_(mostFrames) {}

  std::optional<Frames> run(const Progress& progress) {
    const std::vector<Knot> knots = findKnots(clip_);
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
    std::optional<Errors> strays = frames_.times.empty() ? error_.none() : straysOnWayTo(time, pose);
    if (!strays) {
      const float middle = std::midpoint(frames_.times.back(), time);
      reach(middle, poseAt({middle}));
      reach(time, std::move(pose));
      return;
    }
    frames_.times.push_back(time);
    frames_.poses.push_back(std::move(pose));
    frames_.strays.push_back(*std::move(strays));
  }

  /// Nothing if they are too far.
  [[nodiscard]] std::optional<Errors> straysOnWayTo(float time, const LocalPose& pose) const {
    const float start = frames_.times.back();
    Errors worst = error_.none();
    if (time - start < std::max(2 * kShortestInterval, time * 1e-6f)) return worst;
    // A spline strays most near the middle.
    // A straight mix of rotations is right there, and worst near the other two probes.
    for (const float fraction : {0.21f, 0.5f, 0.79f}) {
      const float at = std::lerp(start, time, fraction);
      const LocalPose mixed = mix(frames_.poses.back(), pose, (at - start) / (time - start));
      const Errors errors = error_.between(error_.see(poseAt({at})), error_.see(mixed));
      if (std::ranges::max(errors) > tolerance_) return std::nullopt;
      for (std::size_t i = 0; i < worst.size(); ++i) worst[i] = std::max(worst[i], errors[i]);
    }
    return worst;
  }

  const spec::Clip& clip_;
  const LocalPose& rest_;
  const PoseError& error_;
  float tolerance_;
  std::size_t mostFrames_;
  Frames frames_;
};

}  // namespace

std::optional<Frames> resample(const spec::Clip& clip, const LocalPose& rest, const PoseError& error,
                               float tolerance, std::size_t mostFrames, const Progress& progress) {
  return Resampler(clip, rest, error, tolerance, mostFrames).run(progress);
}

}  // namespace qam::detail
