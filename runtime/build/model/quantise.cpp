#include "build/model/quantise.hpp"

#include <algorithm>

#include "build/model/choose_tracks.hpp"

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

}  // namespace

QuantisedClip quantise(Frames frames, const LocalPose& rest, const PoseError& error, float tolerance,
                       const Progress& progress) {
  if (frames.times.size() == 1) {
    frames.times.push_back(frames.times.front());
    frames.poses.push_back(frames.poses.front());
    frames.strays.push_back(frames.strays.front());
  }
  alignRotations(frames.poses, rest);
  QuantisedClip clip{frames.times, {}, {}, {}, std::move(frames.path), std::move(frames.rises), frames.pivot};
  chooseTracks(frames, rest, error, tolerance, progress, clip);
  if (std::ranges::any_of(frames.poses, [&](const LocalPose& pose) { return pose.morphs != rest.morphs; })) {
    for (const LocalPose& pose : frames.poses)
      clip.morphs.insert(clip.morphs.end(), pose.morphs.begin(), pose.morphs.end());
  }
  return clip;
}

}  // namespace qam::detail
