#pragma once

#include <qam/model.hpp>

#include "build/model/resample.hpp"

namespace qam::detail {

struct PathSource {
  JointId joint;
  bool withYaw;
  RootMotionOptions::Travel travel;
};

/// Takes the travel of a joint out of the poses and into the path: the parts that `travel` names, or else
/// those over the ground in which it ends away from where it started. The velocity of `travel` is added.
///
/// Where the path turns, it and the pose are mixed apart, which adds to the strays. This returns the times of
/// frames that would keep those within `tolerance`: the present ones, and any that are lacking.
std::vector<float> extractPath(Frames& frames, const PoseError& error, float tolerance,
                               const PathSource& source, const Progress& progress);

}  // namespace qam::detail
