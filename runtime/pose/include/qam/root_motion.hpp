#pragma once

#include <glm/vec3.hpp>

namespace qam {

/// A move: first `translation`, in the model's space as it was, and then a turn about Y.
struct RootMotion {
  glm::vec3 translation{0};  ///< Metres. Its y is 0 unless a clip takes that out.
  float yaw = 0;             ///< Radians, anticlockwise from above.
};

}  // namespace qam
