#include "puppet/pose_memory.hpp"

namespace qam::detail {

SinceLastPose PoseMemory::beginPose(Ticks now) {
  if (header.moments[header.newer].time != now) header.newer = 1 - header.newer;
  header.moments[header.newer] = {now, header.place};

  const Moment& last = older();
  const double seconds = toSeconds(now - last.time);
  if (last.time < Ticks{} || seconds <= 0 || seconds > SinceLastPose::kLongestSeconds) return {};
  SinceLastPose since{static_cast<float>(seconds), false};
  constexpr double kTeleportMetres = 1;
  constexpr double kFastest = 50;
  const glm::dvec3 moved = header.place.position - last.place.position;
  glm::dvec3& velocity = header.moments[header.newer].velocity;
  if (glm::length(moved) > kTeleportMetres + kFastest * seconds) {
    velocity = last.velocity;  // No character moves so fast. It was teleported, and has gone on as before.
  } else {
    const glm::dquat back = glm::conjugate(header.place.rotation);
    since.rotation = back * last.place.rotation;
    velocity = back * moved / seconds;
  }
  since.shift = -velocity * seconds;
  return since;
}

}  // namespace qam::detail
