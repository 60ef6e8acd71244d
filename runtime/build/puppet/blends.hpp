#pragma once

#include "build/machine/compile.hpp"
#include "build/puppet/segments.hpp"

namespace qam::detail {

/// Flattens a blend, and the blends among its points, into one list of segments that share a phase.
Timing buildBlend(const spec::BlendSpace& source, SegmentFinder& segments, Report& report);

}  // namespace qam::detail
