#include "puppet/pose_memory.hpp"

namespace qam::detail {

SinceLastPose PoseMemory::beginPose(Ticks now) {
  if (header.moments[header.newer].time != now) header.newer = 1 - header.newer;
  header.moments[header.newer] = {now, header.place};

  const Moment& last = older();
  const double seconds = toSeconds(now - last.time);
  if (last.time < Ticks{} || seconds <= 0 || seconds > SinceLastPose::kLongestSeconds) return {};
  SinceLastPose since{static_cast<float>(seconds), false};
  // No character moves so fast, so this is a teleport, and all that hangs from it goes along.
  constexpr double kTeleportMetres = 1;
  constexpr double kFastest = 50;
  const glm::dvec3 moved = last.place.position - header.place.position;
  if (glm::length(moved) > kTeleportMetres + kFastest * seconds) return since;
  const glm::dquat back = glm::conjugate(header.place.rotation);
  since.rotation = back * last.place.rotation;
  since.shift = back * moved;
  return since;
}

}  // namespace qam::detail
