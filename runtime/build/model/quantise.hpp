#pragma once

#include "build/model/quantised_clip.hpp"
#include "build/model/resample.hpp"

namespace qam::detail {

/// Turns frames into tracks that keep the skin within `tolerance` metres of the authored curves.
QuantisedClip quantise(Frames frames, const LocalPose& rest, const PoseError& error, float tolerance,
                       const Progress& progress);

}  // namespace qam::detail
