#include "pose/clip.hpp"

namespace qam::detail {
namespace {

/// Neighbouring frames then mix along the shorter arc with no test in the kernel.
void alignRotations(std::vector<LocalPose>& poses) {
  for (std::size_t frame = 1; frame < poses.size(); ++frame) {
    for (std::size_t joint = 0; joint < poses[frame].joints.size(); ++joint) {
      glm::quat& rotation = poses[frame].joints[joint].rotation;
      if (glm::dot(rotation, poses[frame - 1].joints[joint].rotation) < 0) rotation = -rotation;
    }
  }
}

void indexTimes(Clip& clip) {
  const std::size_t slices = 2 * clip.times.size();
  clip.slicesPerSecond = clip.times.back() > 0 ? static_cast<float>(slices) / clip.times.back() : 0;
  std::uint32_t frame = 0;
  for (std::size_t slice = 0; slice < slices; ++slice) {
    // The same rounding as in `locate`, so that a slice never starts in too late a frame.
    while (frame + 2 < clip.times.size() &&
           static_cast<std::size_t>(clip.times[frame + 1] * clip.slicesPerSecond) < slice) {
      ++frame;
    }
    clip.firstFrame.push_back(frame);
  }
}

}  // namespace

Clip packClip(Frames frames, const Rig& rig) {
  if (frames.times.size() == 1) {
    frames.times.push_back(frames.times.front());
    frames.poses.push_back(frames.poses.front());
  }
  alignRotations(frames.poses);

  Clip clip;
  clip.times = std::move(frames.times);
  indexTimes(clip);
  clip.rows.resize(frames.poses.size() * rig.blockCount() * kRowsPerBlock);
  Row* rows = clip.rows.data();
  for (const LocalPose& pose : frames.poses) {
    for (std::size_t lane = 0; lane < rig.blockCount() * kBlock; ++lane) {
      const auto [t, q, s] =
          lane < rig.jointOfLane.size() ? pose.joints[rig.jointOfLane[lane].index()] : Transform{};
      const std::array components{t.x, t.y, t.z, q.x, q.y, q.z, q.w, s.x, s.y, s.z};
      for (std::size_t row = 0; row < kRowsPerBlock; ++row) {
        rows[lane / kBlock * kRowsPerBlock + row].lanes[lane % kBlock] = components[row];
      }
    }
    rows += rig.blockCount() * kRowsPerBlock;
    clip.morphs.insert(clip.morphs.end(), pose.morphs.begin(), pose.morphs.end());
  }
  return clip;
}

}  // namespace qam::detail
