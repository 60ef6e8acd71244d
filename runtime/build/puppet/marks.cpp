#include "build/puppet/marks.hpp"

#include <algorithm>

#include "base/sort.hpp"

namespace qam::detail {

std::vector<Mark> marksOf(const TimedSegment& found, Report& report) {
  std::vector<Mark> marks;
  if (found.source == nullptr) return marks;
  const double from = toSeconds(found.segment.from);
  const double length =
      found.segment.to > found.segment.from ? toSeconds(found.segment.to) - from : toSeconds(found.duration);
  const auto phaseOf = [&](double time) {
    return length > 0 ? std::clamp((time - from) / length, 0.0, 1.0) : 0.0;
  };
  for (const spec::Marker& marker : found.source->markers) {
    constexpr double kSlack = toSeconds(kWrittenRounding);
    const double last = marker.until.value_or(marker.time);
    if (marker.name.empty() ||
        !(marker.time >= from - kSlack && last >= marker.time && last <= from + length + kSlack)) {
      report.error(marker.where,
                   concat(marker.until ? "window " : "marker ", quote(marker.name),
                          marker.name.empty() ? " has no name, in animation " : " is not inside animation ",
                          quote(found.source->name)),
                   concat("its times must be in order, from ", from, " to ", from + length, " s"));
      continue;
    }
    marks.push_back({marker.name, marker.data, phaseOf(marker.time),
                     marker.until ? std::optional(phaseOf(last)) : std::nullopt});
  }
  sortBy(marks, &Mark::phase);
  return marks;
}

void sign(const TimedSegment& found, const std::vector<Mark>& marks, const Model& model, Writer& signature) {
  const Segment& segment = found.segment;
  signature.write(segment.clip ? model.clips()[segment.clip.index()].name : std::string(), segment.from,
                  segment.to, found.duration, std::uint64_t{marks.size()});
  for (const Mark& mark : marks)
    signature.write(std::string(mark.name), std::string(mark.data), mark.phase, mark.until);
}

}  // namespace qam::detail
