#pragma once

#include "build/model/resample.hpp"

namespace qam::detail {

/// Leaves out the frames that a straight mix of their neighbours restores, as long as that then strays from
/// the curves by no more than `tolerance` metres. Steps stay.
void dropFrames(Frames& frames, const PoseError& error, float tolerance, const Progress& progress);

}  // namespace qam::detail
