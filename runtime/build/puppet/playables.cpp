#include "build/puppet/playables.hpp"

#include "base/checksum.hpp"
#include "build/puppet/blends.hpp"
#include "build/puppet/marks.hpp"

namespace qam::detail {

Timing findPlayable(std::string_view name, const Location& use, SegmentFinder& segments, Report& report) {
  if (const spec::BlendSpace* const space = segments.findBlend(name))
    return buildBlend(*space, segments, report);
  const TimedSegment found = segments.find(name, use);
  Timing timing{{found.duration}, marksOf(found, report), found.segment};
  Writer signature;
  sign(found, timing.marks, segments.model(), signature);
  timing.signature = checksum(signature.output);
  return timing;
}

}  // namespace qam::detail
