#include "build/model/quantise.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <numeric>
#include <set>

#include "build/model/lay_out_rig.hpp"

namespace qam::detail {
namespace {

/// Neighbouring frames then mix along the shorter arc with no test in the kernel, and a joint at rest has the
/// same numbers as the rest pose.
void alignRotations(std::vector<LocalPose>& poses, const LocalPose& rest) {
  const LocalPose* before = &rest;
  for (LocalPose& pose : poses) {
    for (std::size_t joint = 0; joint < pose.joints.size(); ++joint) {
      glm::quat& rotation = pose.joints[joint].rotation;
      if (glm::dot(rotation, before->joints[joint].rotation) < 0) rotation = -rotation;
    }
    before = &pose;
  }
}

/// A component that differs from its rest value somewhere.
struct Extent {
  JointId joint;
  std::uint8_t row;
  float least;
  float most;
  float rest;
};

std::vector<Extent> measureExtents(const std::vector<LocalPose>& poses, const LocalPose& rest) {
  std::vector<Extent> extents;
  for (std::size_t joint = 0; joint < rest.joints.size(); ++joint) {
    for (std::uint8_t row = 0; row < kRowsPerBlock; ++row) {
      Extent extent{JointId(joint), row, INFINITY, -INFINITY, componentOf(rest.joints[joint], row)};
      for (const LocalPose& pose : poses) {
        extent.least = std::min(extent.least, componentOf(pose.joints[joint], row));
        extent.most = std::max(extent.most, componentOf(pose.joints[joint], row));
      }
      if (extent.least != extent.rest || extent.most != extent.rest) extents.push_back(extent);
    }
  }
  return extents;
}

/// With a `budget` of 0 the tracks are floats.
std::vector<Track> chooseTracks(const std::vector<Extent>& extents, const PoseError& error, float budget) {
  std::vector<Track> tracks;
  for (const auto& [joint, row, least, most, rest] : extents) {
    const float leverage = error.leverage(joint, row);  // The metres that the skin moves by for each unit.
    const float range = most - least;
    if (budget == 0) {
      tracks.push_back({joint, row, 4, 0, 1});
    } else if (range / 2 * leverage >
               budget / 4) {  // Dropping a track errs one way in every frame, so it gets less.
      const bool narrow = range / (2 * 255) * leverage <= budget;
      tracks.push_back({joint, row, static_cast<std::uint8_t>(narrow ? 1 : 2), least,
                        range / (narrow ? 255.0f : 65'535.0f)});
    } else if (std::max(most - rest, rest - least) * leverage > budget / 4) {
      tracks.push_back({joint, row, 0, std::midpoint(least, most), 0});
    }
  }
  return tracks;
}

void encodeSamples(const std::vector<LocalPose>& poses, QuantisedClip& clip) {
  clip.samples.resize(poses.size() * clip.frameBytes());
  std::uint8_t* next = clip.samples.data();
  for (const LocalPose& pose : poses) {
    for (const Track& track : clip.tracks) {
      if (track.width == 0) continue;
      const float value = componentOf(pose.joints[track.joint.index()], track.row);
      const float steps = std::fmin(std::fmax((value - track.offset) / track.scale, 0.0f),
                                    track.width == 1 ? 255.0f : 65'535.0f);
      const auto bits = track.width == 4 ? std::bit_cast<std::uint32_t>(value)
                                         : static_cast<std::uint32_t>(std::lround(steps));
      std::memcpy(next, &bits, track.width);
      next += track.width;
    }
  }
}

bool fits(const QuantisedClip& clip, const std::vector<LocalPose>& poses, const LocalPose& rest,
          PoseError& error, float tolerance) {
  LocalPose decoded = rest;
  for (std::size_t frame = 0; frame < poses.size(); ++frame) {
    decoded.joints = rest.joints;
    decoded.morphs = poses[frame].morphs;
    clip.applyFrame(frame, decoded.joints);
    for (Transform& joint : decoded.joints) joint.rotation = glm::normalize(joint.rotation);
    if (error.between(decoded, poses[frame]) > tolerance) return false;
  }
  return true;
}

}  // namespace

static_assert(std::endian::native == std::endian::little, "samples are copied as little-endian bytes");

std::size_t QuantisedClip::frameBytes() const {
  return std::transform_reduce(tracks.begin(), tracks.end(), std::size_t{0}, std::plus(),
                               [](const Track& t) { return std::size_t{t.width}; });
}

void QuantisedClip::applyFrame(std::size_t frame, std::vector<Transform>& joints) const {
  std::size_t next = frame * (samples.size() / times.size());
  for (const Track& track : tracks) {
    std::uint32_t bits = 0;
    for (std::size_t byte = 0; byte < track.width; ++byte)
      bits |= std::uint32_t{samples[next++]} << (8 * byte);
    const float sample = track.width == 4 ? std::bit_cast<float>(bits) : static_cast<float>(bits);
    componentOf(joints[track.joint.index()], track.row) = track.offset + track.scale * sample;
  }
}

QuantisedClip quantise(Frames frames, const LocalPose& rest, PoseError& error, float tolerance) {
  if (frames.times.size() == 1) {
    frames.times.push_back(frames.times.front());
    frames.poses.push_back(frames.poses.front());
  }
  alignRotations(frames.poses, rest);
  QuantisedClip clip;
  clip.times = std::move(frames.times);
  if (std::ranges::any_of(frames.poses, [&](const LocalPose& pose) { return pose.morphs != rest.morphs; })) {
    for (const LocalPose& pose : frames.poses)
      clip.morphs.insert(clip.morphs.end(), pose.morphs.begin(), pose.morphs.end());
  }

  // The errors of a chain's tracks add up by chance, so each one's budget is found by trial.
  // The last resort is floats.
  const std::vector<Extent> extents = measureExtents(frames.poses, rest);
  for (const float share : {1.0f, 0.85f, 0.72f, 0.61f, 0.52f, 0.44f, 0.37f, 0.3f, 0.2f, 0.1f, 0.02f, 0.0f}) {
    clip.tracks = chooseTracks(extents, error, share * tolerance);
    encodeSamples(frames.poses, clip);
    if (share == 0 || fits(clip, frames.poses, rest, error, tolerance)) break;
  }
  return clip;
}

QuantisedClip differenceClip(const QuantisedClip& clip, std::span<const Joint> joints,
                             std::span<const Transform> given) {
  std::vector<Transform> own;
  own.reserve(joints.size());
  for (const Joint& joint : joints) own.push_back(joint.rest);
  clip.applyFrame(0, own);
  const std::vector<Transform> reference = given.empty() ? own : std::vector(given.begin(), given.end());
  const LocalPose identity{std::vector<Transform>(joints.size()), {}};
  std::set<JointId> moved;
  for (const Track& track : clip.tracks) {
    if (track.width > 0) moved.insert(track.joint);
  }

  for (std::size_t i = 0; i < given.size(); ++i) moved.emplace(i);

  std::vector<LocalPose> poses(clip.times.size(), identity);
  for (std::size_t frame = 0; frame < poses.size(); ++frame) {
    clip.applyFrame(frame, own);
    for (const JointId joint : moved) {
      const Transform& from = reference[joint.index()];
      const Transform& to = own[joint.index()];
      poses[frame].joints[joint.index()] = {to.translation - from.translation,
                                            glm::conjugate(glm::normalize(from.rotation)) * to.rotation,
                                            to.scale - from.scale + 1.0f};
    }
  }

  QuantisedClip difference{clip.times, {}, {}, {}};
  const bool floats = !clip.tracks.empty() && clip.tracks.front().width == sizeof(float);
  for (const Extent& e : measureExtents(poses, identity)) {
    constexpr float kRounding = 1e-6f;
    if (std::max(e.most - e.rest, e.rest - e.least) < kRounding) continue;
    const float step = (e.most - e.least) / 65'535.0f;
    difference.tracks.push_back(
        floats ? Track{e.joint, e.row, 4, 0, 1}
               : Track{e.joint, e.row, static_cast<std::uint8_t>(step > 0 ? 2 : 0), e.least, step});
  }
  encodeSamples(poses, difference);
  return difference;
}

}  // namespace qam::detail
