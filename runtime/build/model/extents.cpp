#include "build/model/extents.hpp"

#include <numeric>

#include "build/model/lay_out_rig.hpp"

namespace qam::detail {

Track Extent::trackOf(std::uint8_t bits) const {
  if (bits == Track::kFloat) return {joint, row, bits, 0, 1};
  if (bits == 0 || least == most) return {joint, row, 0, std::midpoint(least, most), 0};
  return {joint, row, bits, least, (most - least) / static_cast<float>((1U << bits) - 1)};
}

std::vector<Extent> measureExtents(const std::vector<LocalPose>& poses, const LocalPose& rest) {
  std::vector<Extent> extents;
  for (std::size_t joint = 0; joint < rest.joints.size(); ++joint) {
    for (std::uint8_t row = 0; row < kRowsPerBlock; ++row)
      extents.push_back({JointId(joint), row, INFINITY, -INFINITY, componentOf(rest.joints[joint], row)});
  }
  for (const LocalPose& pose : poses) {
    for (Extent& extent : extents) {
      const float value = componentOf(pose.joints[extent.joint.index()], extent.row);
      extent.least = std::min(extent.least, value);
      extent.most = std::max(extent.most, value);
    }
  }
  std::erase_if(extents, [](const Extent& e) { return e.least == e.rest && e.most == e.rest; });
  return extents;
}

void encodeSamples(const std::vector<LocalPose>& poses, QuantisedClip& clip) {
  clip.setSamples([&](std::size_t frame, std::size_t index) {
    const Track& track = clip.tracks[index];
    return track.sampleFor(componentOf(poses[frame].joints[track.joint.index()], track.row));
  });
}

}  // namespace qam::detail
