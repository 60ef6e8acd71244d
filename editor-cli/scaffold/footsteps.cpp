#include "scaffold/footsteps.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>

#include "retarget/humanoid.hpp"

namespace qam::cli {
namespace {

constexpr double kSamplesPerSecond = 120;
constexpr double kMostSamples = 100'000;
constexpr double kSeamSeconds = 0.05;  // A landing this near a cycle's seam is on it.

// Shares of the highest that a foot rises. The gap between them keeps a wobble from counting as a step.
constexpr float kLifted = 0.5f;
constexpr float kLanded = 0.13f;

// Shares of the distance from hips to foot.
constexpr float kLeastLift = 0.02f;
constexpr float kLeastStride = 0.1f;
constexpr float kSeamGap = 0.1f;

struct Legs {
  JointId hips;
  std::array<JointId, 2> feet;  // Left, right.

  explicit operator bool() const { return feet[0] && feet[1]; }
};

/// For rigs that number their leg joints: the lowest one of a side at rest.
JointId lowestLegJoint(const Model& model, detail::Side side) {
  const detail::SkeletonPose rest(model.joints());
  JointId lowest;
  for (std::size_t i = 0; i < model.joints().size(); ++i) {
    const detail::JointLabel label = detail::labelOf(model.joints()[i].name);
    const bool isLeg = label.side == side && label.part.find("leg") != std::string::npos;
    if (isLeg && (!lowest || rest.position(JointId(i)).y < rest.position(lowest).y)) lowest = JointId(i);
  }
  return lowest;
}

Legs findLegs(const Model& model) {
  const detail::Humanoid figure = detail::guessHumanoid(model.joints());
  Legs legs{figure.hips, {figure.halves[0].foot, figure.halves[1].foot}};
  if (!legs)
    legs = {{}, {lowestLegJoint(model, detail::Side::Left), lowestLegJoint(model, detail::Side::Right)}};
  if (!legs.hips) legs.hips = detail::commonAncestor(model.joints(), legs.feet[0], legs.feet[1]);
  return legs;
}

/// A foot at one moment.
struct Sample {
  float height = 0;
  glm::vec3 fromHips{0};  // Which is the same whether a clip travels or stays in place.
};

/// Evenly spaced, from the clip's start to its end.
using Track = std::vector<Sample>;

std::array<Track, 2> trackFeet(const Model& model, ClipId clip, const Legs& legs) {
  const double length = toSeconds(model.clips()[clip.index()].length);
  const double intervals = std::clamp(std::round(length * kSamplesPerSecond), 1.0, kMostSamples);
  std::vector<glm::mat4> joints(model.joints().size());
  const auto positionOf = [&](JointId joint) {
    return joint ? glm::vec3(joints[joint.index()][3]) : glm::vec3(0);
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

/// The way that a planted foot moves under the hips, or zero if the character goes nowhere.
glm::vec3 findStride(const Track& track, float groundHeight) {
  glm::vec3 stride{0};
  for (std::size_t i = 0; i + 1 < track.size(); ++i) {
    if (track[i].height <= groundHeight) stride += sweepAt(track, i);
  }
  return glm::length(stride) > kLeastStride * legLength(track) ? stride : glm::vec3(0);
}

/// The samples at which a lifted foot has come down and stopped swinging. It may skim the ground before that.
std::vector<std::size_t> findLandings(const Track& track, bool cycle) {
  const auto [lowest, highest] = std::ranges::minmax_element(track, {}, &Sample::height);
  const float lift = highest->height - lowest->height;
  if (lift <= kLeastLift * legLength(track)) return {};
  const float groundHeight = lowest->height + kLanded * lift;
  const glm::vec3 stride = findStride(track, groundHeight);

  // A cycle is read from its peak, where the foot is surely in the air.
  const std::size_t start = cycle ? static_cast<std::size_t>(highest - track.begin()) : 0;
  const std::size_t intervals = track.size() - 1;
  std::vector<std::size_t> landings;
  bool lifted = false;
  for (std::size_t n = 0; n < intervals; ++n) {
    const std::size_t i = (start + n) % intervals;
    lifted |= track[i].height > lowest->height + kLifted * lift;
    if (!lifted || track[i].height > groundHeight || glm::dot(sweepAt(track, i), stride) < 0) continue;
    landings.push_back(i);
    lifted = false;
  }
  return landings;
}

}  // namespace

bool hasFeet(const Model& model) {
  return static_cast<bool>(findLegs(model));
}

std::vector<Footstep> findFootsteps(const Model& model, ClipId clip) {
  const Legs legs = findLegs(model);
  if (!legs) return {};
  const std::array<Track, 2> tracks = trackFeet(model, clip, legs);
  const double length = toSeconds(model.clips()[clip.index()].length);
  const bool cycle = std::ranges::all_of(tracks, repeats);

  std::vector<Footstep> steps;
  for (const Foot foot : {Foot::Left, Foot::Right}) {
    const Track& track = tracks[static_cast<std::size_t>(foot)];
    for (const std::size_t i : findLandings(track, cycle)) {
      const double time = length * static_cast<double>(i) / static_cast<double>(track.size() - 1);
      const bool onSeam = cycle && std::min(time, length - time) < kSeamSeconds;
      steps.push_back({onSeam ? 0 : std::round(time * 1000) / 1000, foot});
    }
  }
  std::ranges::stable_sort(steps, {}, &Footstep::time);
  return steps;
}

}  // namespace qam::cli
