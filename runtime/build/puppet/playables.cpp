#include "build/puppet/playables.hpp"

#include <algorithm>
#include <cmath>

#include "base/archive.hpp"
#include "base/checksum.hpp"

namespace qam::detail {
namespace {

using Mark = Timing::Mark;

/// In order of phase.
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
                   concat("marker ", quote(marker.name), " has no name, or is not inside animation ",
                          quote(found.source->name)),
                   concat("its times must be in order, from ", from, " to ", from + length, " s"));
      continue;
    }
    marks.push_back({marker.name, marker.data, phaseOf(marker.time),
                     marker.until ? std::optional(phaseOf(last)) : std::nullopt});
  }
  std::ranges::stable_sort(marks, {}, &Mark::phase);
  return marks;
}

void sign(const TimedSegment& found, const std::vector<Mark>& marks, const Model& model, Writer& signature) {
  const Segment& segment = found.segment;
  signature.write(segment.clip ? model.clips()[segment.clip.index()].name : std::string(), segment.from,
                  segment.to, found.duration, std::uint64_t{marks.size()});
  for (const Mark& mark : marks)
    signature.write(std::string(mark.name), std::string(mark.data), mark.phase, mark.until);
}

bool isStep(const Mark& mark) {
  return mark.name == kFootstep && !mark.until;
}

/// Builds a blend space, and gives each point its sync track.
class SpaceBuilder {
 public:
  SpaceBuilder(const spec::BlendSpace& source, const Model& model, Report& report)
      : source_(source), model_(model), report_(report) {
    signature_.write(source.x, source.y);
  }

  void add(const spec::BlendPoint& point, const TimedSegment& found) {
    const std::vector<Mark>& marks = marks_.emplace_back(marksOf(found, report_));
    signature_.write(point.x, point.y);
    sign(found, marks, model_, signature_);
    const std::vector<double> syncTrack = findSyncTrack(point, marks);
    if (found.duration == Ticks{} || !(std::abs(point.x) + std::abs(point.y) <= limits::kParameter) ||
        (found.source != nullptr && (found.source->from || found.source->to))) {
      report_.error(point.where, concat("the point ", quote(point.animation),
                                        " needs a whole clip with a length, and a finite place"));
    }
    Segment segment = found.segment;
    segment.lapsPerSecond = segment.clipLength > 0 ? 1 / segment.clipLength : 0;
    space_.points.push_back({static_cast<float>(point.x), source_.y.empty() ? 0 : static_cast<float>(point.y),
                             found.duration, segment, found.segment.lapsPerSecond > 0, syncTrack});
  }

  Timing finish() {
    if (space_.points.empty()) return {{std::chrono::seconds(1)}};
    const auto perUnit = [&](float BlendSpace::Point::* axis) {
      const auto [least, most] = std::ranges::minmax_element(space_.points, {}, axis);
      return 1 / std::max((*most).*axis - (*least).*axis, 1e-6f);
    };
    space_.perUnit = {perUnit(&BlendSpace::Point::x), perUnit(&BlendSpace::Point::y)};
    // Times are written to a few digits, and so little does not put feet out of step.
    const auto isAlike = [](double a, double b) { return std::abs(a - b) < 1e-5; };
    for (BlendSpace::Point& point : space_.points) {
      if (point.syncTrack.empty()) point.syncTrack = firstTrack_;
      space_.needsSync |= !std::ranges::equal(point.syncTrack, firstTrack_, isAlike);
    }
    return {{space_.points.front().duration}, {},    space_, source_.x, source_.y, source_.where,
            checksum(signature_.output),      marks_};
  }

 private:
  /// Empty if it has no footsteps. The first point that has any decides which of them comes first.
  std::vector<double> findSyncTrack(const spec::BlendPoint& point, const std::vector<Mark>& marks) {
    std::vector<Mark> own;
    std::ranges::copy_if(marks, std::back_inserter(own), isStep);
    if (own.empty()) return {};
    if (steps_.empty()) {
      steps_ = own;
      stepsFrom_ = point.animation;
    }
    const auto first = std::ranges::find(own, steps_.front().data, &Mark::data);
    std::ranges::rotate(own, first);
    if (!std::ranges::equal(own, steps_, {}, &Mark::data, &Mark::data)) {
      report_.error(
          point.where,
          concat(quote(point.animation), " does not have the same footsteps as ", quote(stepsFrom_)),
          "give each as many, with the same data, or none");
      return {};
    }
    // In the lap that is nearest to the first track's, a change of weights moves the blend's start least.
    const double laps = std::round(own.front().phase - steps_.front().phase);
    std::vector<double> track;
    track.reserve(own.size() + 1);
    for (const Mark& step : own)
      track.push_back(step.phase + (step.phase < own.front().phase ? 1 : 0) - laps);
    track.push_back(track.front() + 1);
    if (firstTrack_.empty()) firstTrack_ = track;
    return track;
  }

  const spec::BlendSpace& source_;
  const Model& model_;
  Report& report_;
  BlendSpace space_;
  Writer signature_;
  std::vector<std::vector<Mark>> marks_;
  std::vector<Mark> steps_;
  std::string stepsFrom_;
  std::vector<double> firstTrack_;
};

}  // namespace

Timing findPlayable(std::string_view name, const Location& use, SegmentFinder& segments, Report& report) {
  const spec::BlendSpace* const space = segments.findBlend(name);
  if (space == nullptr) {
    const TimedSegment found = segments.find(name, use);
    Timing timing{{found.duration}, marksOf(found, report), found.segment};
    Writer signature;
    sign(found, timing.marks, segments.model(), signature);
    timing.signature = checksum(signature.output);
    return timing;
  }
  SpaceBuilder builder(*space, segments.model(), report);
  if (space->points.empty() || space->points.size() > limits::kBlendPoints) {
    report.error(space->where, concat("blend ", quote(space->name), " must have from 1 to ",
                                      limits::kBlendPoints, " points"));
    return builder.finish();
  }
  for (const spec::BlendPoint& point : space->points)
    builder.add(point, segments.find(point.animation, point.where));
  return builder.finish();
}

}  // namespace qam::detail
