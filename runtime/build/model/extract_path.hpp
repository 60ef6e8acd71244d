#pragma once

#include "build/model/resample.hpp"

namespace qam::detail {

/// Takes the ground path of `joint` out of the frames, and returns it as x, z and yaw for each. A joint that
/// ends where it started only sways, and keeps that. `velocity` is added, for a clip that was made in place.
std::vector<glm::vec3> extractPath(Frames& frames, std::span<const Joint> joints, JointId joint, bool withYaw,
                                   glm::vec2 velocity);

}  // namespace qam::detail
