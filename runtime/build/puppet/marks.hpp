#pragma once

#include "base/archive.hpp"
#include "build/machine/compile.hpp"
#include "build/puppet/segments.hpp"

namespace qam::detail {

using Mark = Timing::Mark;

/// A segment's markers and windows, in order of phase.
std::vector<Mark> marksOf(const TimedSegment& found, Report& report);

/// Adds what a segment was described as to a playable's signature.
void sign(const TimedSegment& found, const std::vector<Mark>& marks, const Model& model, Writer& signature);

}  // namespace qam::detail
