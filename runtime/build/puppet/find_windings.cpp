#include "build/puppet/find_windings.hpp"

#include <algorithm>
#include <cmath>

namespace qam::detail {
namespace {

/// At each frame, or just once if the clip never turns the joint.
std::vector<glm::quat> rotationsIn(const Clip& clip, std::size_t lane, const PoseBlock* defaults) {
  const std::span rows(clip.rows + lane / kBlock * kRowsPerBlock + kRotationRow, 4);
  const bool turns = std::ranges::any_of(
      rows, [&](RowTracks row) { return (unsigned{row.lanes} >> lane % kBlock & 1U) != 0; });
  std::vector<glm::quat> rotations{glm::normalize(clip.rotationAt({0, 0}, lane, defaults))};
  for (std::uint32_t frame = 0; turns && frame + 1 < clip.times.size(); ++frame)
    rotations.push_back(glm::normalize(clip.rotationAt({frame, 1}, lane, defaults)));
  return rotations;
}

/// Its centre is halfway between two rotations that are far apart, as in Ritter's bounding sphere, and on the
/// side of `rest`.
RotationCone coneAround(const std::vector<glm::quat>& track, glm::quat rest) {
  const auto furthestFrom = [&](glm::quat from) {
    return std::ranges::min(track, {}, [&](glm::quat q) { return glm::dot(from, q); });
  };
  const glm::quat one = furthestFrom(track.front());
  const glm::quat centre = glm::normalize(one + furthestFrom(one));
  const float cosine = std::clamp(glm::dot(centre, furthestFrom(centre)), 0.0f, 1.0f);
  return {glm::dot(centre, rest) < 0 ? -centre : centre, cosine, std::sqrt(1 - cosine * cosine)};
}

bool allStayNear(const std::vector<RotationCone>& cones) {
  for (std::size_t i = 0; i < cones.size(); ++i) {
    if (!std::ranges::all_of(std::span(cones).first(i + 1),
                             [&](const RotationCone& c) { return c.staysNear(cones[i]); }))
      return false;
  }
  return true;
}

}  // namespace

Windings findWindings(const Table<ClipId, Clip>& clips, const std::set<ClipId>& played,
                      const PoseBlock* defaults, const Rig& rig) {
  Windings windings;
  std::vector<std::vector<RotationCone>> columns;
  for (std::size_t lane = 0; lane < rig.movingLanes; ++lane) {
    std::vector<RotationCone> cones{{rotationOf(defaults, lane)}};
    for (const ClipId clip : played)
      cones.push_back(coneAround(rotationsIn(clips[clip], lane, defaults), cones[0].centre));
    if (allStayNear(cones)) continue;
    windings.lanes.push_back(static_cast<std::uint16_t>(lane));
    columns.push_back(std::move(cones));
  }
  windings.cones.resize((clips.size() + 1) * columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    auto cone = columns[i].begin();
    windings.cones[i] = *cone++;
    for (const ClipId clip : played) windings.cones[(clip.index() + 1) * columns.size() + i] = *cone++;
  }
  return windings;
}

}  // namespace qam::detail
