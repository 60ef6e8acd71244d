#pragma once

#include <vector>

#include "figure/figure.hpp"

namespace qam::detail {

/// A figure's joints, hung together as a body is. A rig may hang its feet from the root, or its thighs from a
/// control; here each part is below the one that carries it. The rest pose is the figure's stance.
struct Armature {
  explicit Armature(const Figure& figure);

  std::vector<Joint> joints;
  Humanoid parts;
  /// The lowest joint that really holds the whole figure, and so can carry its travel. It may be the hips.
  JointId base;
  std::vector<JointId> toBody;    ///< For each joint, the same one in the figure's body.
  std::vector<JointId> fromBody;  ///< The reverse.
};

}  // namespace qam::detail
