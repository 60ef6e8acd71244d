#include "scaffold/footsteps.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>

#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

constexpr double kSamplesPerSecond = 120;
constexpr double kMostSamples = 100'000;
constexpr double kSeamSeconds = 0.05;  // A landing this near a cycle's seam is on it.
constexpr double kLeastGap = 0.12;     // Seconds. Two landings that are nearer sound as one.
constexpr double kLongTake = 2.5;      // Seconds. It is longer than one cycle of any gait.
constexpr double kAround = 0.7;        // Seconds, before and after. That holds a whole cycle of a walk.

// Shares of the highest that a foot rises. The gap between them keeps a wobble from counting as a step.
constexpr float kLifted = 0.5f;
constexpr float kLanded = 0.13f;

// Shares of the distance from hips to foot.
constexpr float kLeastLift = 0.02f;
constexpr float kLeastStride = 0.1f;
constexpr float kSeamGap = 0.1f;

struct Legs {
  JointId hips;
  std::array<JointId, 2> feet;  // Left, right. They may be invented.
  bool areStiff = false;

  explicit operator bool() const { return feet[0] && feet[1]; }
};

/// For a creature that is no human figure: the lowest joint that is named as of that side's leg.
JointId lowestLegJoint(const detail::Body& body, detail::Side side) {
  JointId lowest;
  for (std::size_t i = 0; i < body.realCount(); ++i) {
    const detail::NameHint& hint = body.hint(JointId(i));
    const bool isLeg = hint.side == side && hint.names(detail::kShin | detail::kFoot) && !hint.isControl;
    if (isLeg && (!lowest || body.placeOf(JointId(i)).y < body.placeOf(lowest).y)) lowest = JointId(i);
  }
  return lowest;
}

Legs findLegs(const detail::Figure& figure) {
  const auto& [left, right] = figure.parts.halves;
  if (figure.parts) return {figure.parts.hips, {left.foot, right.foot}, !figure.body.isReal(left.lowerLeg)};
  const std::array feet{lowestLegJoint(figure.body, detail::Side::Left),
                        lowestLegJoint(figure.body, detail::Side::Right)};
  return {detail::commonAncestor(figure.body.joints(), feet[0], feet[1]), feet};
}

/// A foot at one moment.
struct Sample {
  float height = 0;
  glm::vec3 fromHips{0};  // Which is the same whether a clip travels or stays in place.
};

/// Evenly spaced, from the clip's start to its end.
using Track = std::vector<Sample>;

std::array<Track, 2> trackFeet(const Model& model, const detail::Body& body, ClipId clip, const Legs& legs) {
  const double length = toSeconds(model.clips()[clip.index()].length);
  const double intervals = std::clamp(std::round(length * kSamplesPerSecond), 1.0, kMostSamples);
  std::vector<glm::mat4> joints(model.joints().size());
  const auto positionOf = [&](JointId joint) {
    glm::vec3 offset(0);
    for (; joint && !body.isReal(joint); joint = body.parentOf(joint))
      offset += body.joints()[joint.index()].rest.translation;
    return joint ? glm::vec3(joints[joint.index()] * glm::vec4(offset, 1)) : glm::vec3(0);
  };
  std::array<Track, 2> tracks;
  for (int i = 0; i <= static_cast<int>(intervals); ++i) {
    model.pose(clip, toTicks(length * i / intervals).value_or(Ticks{}), {.joints = joints});
    for (std::size_t side = 0; side < 2; ++side) {
      const glm::vec3 foot = positionOf(legs.feet[side]);
      tracks[side].push_back({foot.y, foot - positionOf(legs.hips)});
    }
  }
  return tracks;
}

float legLength(const Track& track) {
  float longest = 0;
  for (const Sample& sample : track) longest = std::max(longest, glm::length(sample.fromHips));
  return longest;
}

bool repeats(const Track& track) {
  return glm::distance(track.front().fromHips, track.back().fromHips) <= kSeamGap * legLength(track);
}

/// How the foot moves over the ground plane from sample `i` to the next.
glm::vec3 sweepAt(const Track& track, std::size_t i) {
  return (track[i + 1].fromHips - track[i].fromHips) * glm::vec3(1, 0, 1);
}

/// How a foot steps in one stretch of a clip.
struct Gait {
  float ground = 0;  // The height below which it is down.
  float air = 0;     // And that above which it is lifted.
  glm::vec3 stride{
      0};  // The way that it moves under the hips while planted. Zero if the character goes nowhere.
};

/// From sample `first` to `last`.
Gait findGait(const Track& track, std::size_t first, std::size_t last, float leg) {
  const auto [lowest, highest] =
      std::ranges::minmax(std::span(track).subspan(first, last - first + 1), {}, &Sample::height);
  const float lift = highest.height - lowest.height;
  Gait gait{lowest.height + kLanded * lift,
            lift > kLeastLift * leg ? lowest.height + kLifted * lift : INFINITY};
  for (std::size_t i = first; i < last; ++i) {
    if (track[i].height <= gait.ground) gait.stride += sweepAt(track, i);
  }
  if (glm::length(gait.stride) <= kLeastStride * leg) gait.stride = glm::vec3(0);
  return gait;
}

/// The samples at which a lifted foot has come down and stopped swinging. It may skim the ground before that.
/// A long take turns, and changes its pace and its ground, so each moment is judged by the time around it.
std::vector<std::size_t> findLandings(const Track& track, double seconds, bool cycle) {
  const std::size_t intervals = track.size() - 1;
  const float leg = legLength(track);
  const bool isLong = seconds > kLongTake;
  const std::size_t around =
      isLong ? static_cast<std::size_t>(static_cast<double>(intervals) * kAround / seconds) : intervals;

  // A cycle is read from its peak, where the foot is surely in the air.
  const std::size_t start =
      cycle ? static_cast<std::size_t>(std::ranges::max_element(track, {}, &Sample::height) - track.begin())
            : 0;
  std::vector<std::size_t> landings;
  Gait gait;
  bool lifted = false;
  for (std::size_t n = 0; n < intervals; ++n) {
    const std::size_t i = (start + n) % intervals;
    if (n == 0 || isLong)
      gait = findGait(track, i - std::min(i, around), std::min(i + around, intervals), leg);
    lifted |= track[i].height > gait.air;
    if (!lifted || track[i].height > gait.ground || glm::dot(sweepAt(track, i), gait.stride) < 0) continue;
    landings.push_back(i);
    lifted = false;
  }
  return landings;
}

/// The samples at which a foot is furthest ahead of the other. A leg that cannot bend lands then, though it
/// is lowest in mid-swing.
std::vector<std::size_t> findReaches(const Track& own, const Track& other, const glm::vec3& forward,
                                     bool cycle) {
  std::vector<float> leads;
  leads.reserve(own.size());
  for (std::size_t i = 0; i < own.size(); ++i)
    leads.push_back(glm::dot(own[i].fromHips - other[i].fromHips, forward));
  const auto [least, most] = std::ranges::minmax_element(leads);
  if (*most - *least <= kLeastStride * legLength(own)) return {};
  const std::size_t intervals = leads.size() - 1;
  const std::size_t start = cycle ? static_cast<std::size_t>(least - leads.begin()) : 0;
  std::vector<std::size_t> reaches;
  bool wasBehind = false;
  for (std::size_t n = 0; n < intervals; ++n) {
    const std::size_t i = (start + n) % intervals;
    wasBehind |= leads[i] < std::lerp(*least, *most, 0.4f);
    if (!wasBehind || leads[i] < std::lerp(*least, *most, 0.7f) || leads[i + 1] > leads[i]) continue;
    reaches.push_back(i);
    wasBehind = false;
  }
  return reaches;
}

enum class Sign { Landing, Reach };

std::vector<Footstep> findSteps(const Model& model, const detail::Figure& figure, ClipId clip, Sign sign) {
  const Legs legs = findLegs(figure);
  if (!legs) return {};
  const std::array<Track, 2> tracks = trackFeet(model, figure.body, clip, legs);
  const double length = toSeconds(model.clips()[clip.index()].length);
  const bool cycle = std::ranges::all_of(tracks, repeats);
  const glm::vec3 across = figure.body.placeOf(legs.feet[0]) - figure.body.placeOf(legs.feet[1]);
  const glm::vec3 forward = figure.parts
                                ? facingOf(figure)[2]
                                : glm::vec3(-across.z, 0, across.x) / std::max(glm::length(across), 1e-9f);

  std::vector<Footstep> steps;
  for (const std::size_t side : {0U, 1U}) {
    const Track& track = tracks[side];
    const bool reaches = sign == Sign::Reach || legs.areStiff;
    for (const std::size_t i : reaches ? findReaches(track, tracks[1 - side], forward, cycle)
                                       : findLandings(track, length, cycle)) {
      const double time = length * static_cast<double>(i) / static_cast<double>(track.size() - 1);
      const bool onSeam = cycle && std::min(time, length - time) < kSeamSeconds;
      steps.push_back({onSeam ? 0 : std::round(time * 1000) / 1000, static_cast<Foot>(side)});
    }
  }
  std::ranges::stable_sort(steps, {}, &Footstep::time);
  return steps;
}

}  // namespace

bool hasFeet(const detail::Figure& figure) {
  return static_cast<bool>(findLegs(figure));
}

std::vector<Footstep> findFootsteps(const Model& model, const detail::Figure& figure, ClipId clip) {
  return findSteps(model, figure, clip, Sign::Landing);
}

std::vector<Footstep> findStrides(const Model& model, const detail::Figure& figure, ClipId clip) {
  const double length = toSeconds(model.clips()[clip.index()].length);
  for (const Sign sign : {Sign::Landing, Sign::Reach}) {
    std::vector<Footstep> steps = findSteps(model, figure, clip, sign);
    for (Footstep& step : steps) step.time = step.time > 0 ? std::min(step.time, length) : length;
    std::ranges::stable_sort(steps, {}, &Footstep::time);
    steps.erase(std::ranges::unique(steps, {}, &Footstep::foot).begin(), steps.end());
    if (steps.size() % 2 == 1) steps.pop_back();
    bool apart = !steps.empty();
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const double gap = steps[i].time - (i > 0 ? steps[i - 1].time : steps.back().time - length);
      apart &= gap > std::min(kLeastGap, 0.5 * length / static_cast<double>(steps.size()));
    }
    if (apart) return steps;
  }
  return {};
}

}  // namespace qam::cli
