#pragma once

#include "build/model/quantised_clip.hpp"
#include "build/model/resample.hpp"

namespace qam::detail {

/// Fills in the tracks and samples of a clip. Each track gets few bits, but enough that rounding and what the
/// frames stray by stay within `tolerance` metres together. The last resort is floats.
void chooseTracks(Frames& frames, const LocalPose& rest, const PoseError& error, float tolerance,
                  const Progress& progress, QuantisedClip& clip);

}  // namespace qam::detail
