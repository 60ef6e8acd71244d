#pragma once

#include "machine/compile.hpp"
#include "puppet/segments.hpp"

namespace qam::detail {

/// What the machine is told of an animation or a blend space, and what the blend stack keeps of it.
struct TimedAnimation {
  Timing timing;
  Segment segment;
};

TimedAnimation timeAnimation(std::string_view name, const Location& use, const spec::Puppet& puppet,
                             SegmentFinder& segments, Report& report);

}  // namespace qam::detail
