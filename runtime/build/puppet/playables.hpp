#pragma once

#include "build/machine/compile.hpp"
#include "build/puppet/segments.hpp"

namespace qam::detail {

/// What a logical animation plays on a model, or on none: a segment or a blend.
Timing findPlayable(std::string_view name, const Location& use, SegmentFinder& segments, Report& report);

}  // namespace qam::detail
