#include "build/puppet/find_windings.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail {
namespace {

/// At each frame, or just once if the clip never turns the joint.
std::vector<glm::quat> rotationsIn(const Clip& clip, std::size_t lane, const PoseBlock* defaults) {
  const auto rows = clip.rows.subspan(lane / kBlock * kRowsPerBlock + kRotationRow, 4);
  const bool turns = std::ranges::any_of(
      rows, [&](RowTracks row) { return (unsigned{row.lanes} >> lane % kBlock & 1U) != 0; });
  std::vector<glm::quat> rotations{clip.rotationAt({0, 0}, lane, defaults)};
  for (std::uint32_t frame = 0; turns && frame + 1 < clip.times.size(); ++frame)
    rotations.push_back(clip.rotationAt({frame, 1}, lane, defaults));
  return rotations;
}

glm::quat meanOf(const std::vector<std::vector<glm::quat>>& tracks) {
  glm::quat sum(0, 0, 0, 0);
  for (const std::vector<glm::quat>& track : tracks) {
    for (const glm::quat& q : track)
      sum += q * ((glm::dot(sum, q) < 0 ? -1.0f : 1.0f) / static_cast<float>(track.size()));
  }
  return glm::normalize(sum);
}

/// A track that passes the far side of the centre reaches all the way.
std::uint8_t reachFrom(glm::quat centre, const std::vector<glm::quat>& track) {
  const float side = glm::dot(centre, track.front()) < 0 ? -1 : 1;
  float least = 1;
  for (const glm::quat& q : track) least = std::min(least, side * glm::dot(centre, glm::normalize(q)));
  return static_cast<std::uint8_t>(std::ceil(glm::degrees(2 * std::acos(std::max(least, 0.0f)))));
}

}  // namespace

Windings findWindings(const Table<ClipId, Clip>& clips, const std::set<ClipId>& played,
                      const PoseBlock* defaults, const Rig& rig) {
  Windings windings;
  std::vector<std::vector<std::uint8_t>> columns;
  for (std::size_t lane = 0; lane < rig.movingLanes; ++lane) {
    std::vector<std::vector<glm::quat>> tracks{{rotationOf(defaults, lane)}};
    for (const ClipId clip : played) tracks.push_back(rotationsIn(clips[clip], lane, defaults));
    const glm::quat centre = meanOf(tracks);
    std::vector<std::uint8_t> column(clips.size() + 1);
    auto track = tracks.begin();
    column[0] = reachFrom(centre, *track++);
    for (const ClipId clip : played) column[clip.index() + 1] = reachFrom(centre, *track++);
    if (std::ranges::max(column) < 90) continue;
    windings.lanes.push_back(static_cast<std::uint16_t>(lane));
    columns.push_back(std::move(column));
  }
  for (std::size_t row = 0; row <= clips.size(); ++row) {
    for (const std::vector<std::uint8_t>& column : columns) windings.reaches.push_back(column[row]);
  }
  return windings;
}

}  // namespace qam::detail
