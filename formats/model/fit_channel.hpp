#pragma once

#include <functional>
#include <vector>

#include <qam/model_spec.hpp>

#include "model/model_fault.hpp"

namespace qam::detail {

/// A time at which a motion may have a corner.
struct Corner {
  double time = 0;
  bool jumps = false;     ///< The value just before it may differ from the value just after.
  bool straight = false;  ///< From here to the next corner, the shortest way is wanted, whatever the motion.
};

/// Sorts corners and merges those at one time. It leaves those between `start` and `end`, and one at each.
void tidyCorners(std::vector<Corner>& corners, double start, double end);

/// A motion that can be evaluated at any time, and is smooth between its corners.
struct ExactMotion {
  spec::Channel::Property property;
  std::function<glm::dvec4(double time)> valueAt;
  std::vector<Corner> corners;  ///< Tidy. The first is the clip's start.
  double tolerance;             ///< For each component.
};

/// A spline channel that follows the motion, with a key at each corner and as few between as will do. A
/// motion that stands still gets a single key. The caller says which joint or morph it is for.
spec::Channel fitChannel(const ExactMotion& motion, ModelBudget& budget);

}  // namespace qam::detail
