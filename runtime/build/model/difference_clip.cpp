#include "build/model/difference_clip.hpp"

#include <set>

#include "build/model/extents.hpp"

namespace qam::detail {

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
    if (track.bits > 0) moved.insert(track.joint);
  }

  for (std::size_t i = 0; i < given.size(); ++i) moved.emplace(i);

  std::vector<LocalPose> poses(clip.times.size(), identity);
  for (std::size_t frame = 0; frame < poses.size(); ++frame) {
    clip.applyFrame(frame, own);
    for (const JointId joint : moved) {
      const Transform& from = reference[joint.index()];
      const Transform& to = own[joint.index()];
      poses[frame].joints[joint.index()] = {to.translation - from.translation,
                                            glm::normalize(glm::conjugate(from.rotation) * to.rotation),
                                            to.scale - from.scale + 1.0f};
    }
  }

  QuantisedClip difference{clip.times, {}, {}, {}};
  for (const Extent& extent : measureExtents(poses, identity)) {
    constexpr float kRounding = 1e-6f;
    if (extent.furthestFromRest() >= kRounding)
      difference.tracks.push_back(extent.trackOf(clip.floats() ? Track::kFloat : 16));
  }
  encodeSamples(poses, difference);
  return difference;
}

}  // namespace qam::detail
