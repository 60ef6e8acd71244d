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

/// Builds a blend space, in whose phase the footsteps of all points fall at the same, even, places.
class SpaceBuilder {
 public:
  SpaceBuilder(const spec::BlendSpace& source, const Model& model, Report& report)
      : source_(source), model_(model), report_(report) {
    signature_.write(source.x, source.y);
  }

  void add(const spec::BlendPoint& point, const TimedSegment& found) {
    const auto bit = static_cast<std::uint32_t>(1U << space_.points.size());
    const std::vector<Mark> marks = marksOf(found, report_);
    signature_.write(point.x, point.y);
    sign(found, marks, model_, signature_);
    const std::vector<double> knots = findKnots(point, marks, bit);
    if (found.duration == Ticks{} || !(std::abs(point.x) + std::abs(point.y) <= limits::kParameter) ||
        (found.source != nullptr && (found.source->from || found.source->to))) {
      report_.error(point.where, concat("the point ", quote(point.animation),
                                        " needs a whole clip with a length, and a finite place"));
    }
    for (Mark mark : marks) {
      // A window must close for the point that opened it, so only the first point has any.
      if (isStep(mark) || (mark.until && bit != 1)) continue;
      mark.phase = toSpacePhase(knots, mark.phase);
      if (mark.until)
        mark.until = toSpacePhase(knots, *mark.until) < mark.phase ? 1 : toSpacePhase(knots, *mark.until);
      if (!mark.until) mark.points = bit;
      others_.push_back(mark);
    }
    // Each point goes round and round with the blend.
    Segment segment = found.segment;
    segment.lapsPerSecond = segment.clipLength > 0 ? 1 / segment.clipLength : 0;
    space_.points.push_back({static_cast<float>(point.x), source_.y.empty() ? 0 : static_cast<float>(point.y),
                             found.duration, segment, knots});
  }

  Timing finish() {
    if (space_.points.empty()) return {{std::chrono::seconds(1)}};
    const auto perUnit = [&](float BlendSpace::Point::* axis) {
      const auto [least, most] = std::ranges::minmax_element(space_.points, {}, axis);
      return 1 / std::max((*most).*axis - (*least).*axis, 1e-6f);
    };
    space_.perUnit = {perUnit(&BlendSpace::Point::x), perUnit(&BlendSpace::Point::y)};
    steps_.insert(steps_.end(), others_.begin(), others_.end());
    return {{space_.points.front().duration}, steps_, space_, source_.x, source_.y, source_.where,
            checksum(signature_.output)};
  }

 private:
  /// The point's own phase at each footstep of the space, and once more a lap on.
  std::vector<double> findKnots(const spec::BlendPoint& point, const std::vector<Mark>& marks,
                                std::uint32_t bit) {
    std::vector<Mark> own;
    std::ranges::copy_if(marks, std::back_inserter(own), isStep);
    if (own.empty()) return {0, 1};
    for (std::size_t i = 0; stepsFrom_.empty() && i < own.size(); ++i) {
      steps_.push_back(
          {own[i].name, own[i].data, static_cast<double>(i) / static_cast<double>(own.size()), {}, 0});
    }
    if (stepsFrom_.empty()) stepsFrom_ = point.animation;
    const auto first = std::ranges::find(own, steps_.front().data, &Mark::data);
    const double start = first == own.end() ? 0 : first->phase;
    std::ranges::rotate(own, first);
    if (!std::ranges::equal(own, steps_, {}, &Mark::data, &Mark::data)) {
      report_.error(
          point.where,
          concat(quote(point.animation), " does not have the same footsteps as ", quote(stepsFrom_)),
          "give each as many, with the same data, or none");
      return {0, 1};
    }
    std::vector<double> knots;
    knots.reserve(own.size() + 1);
    for (const Mark& step : own) knots.push_back(step.phase + (step.phase < start ? 1 : 0));
    knots.push_back(start + 1);
    for (Mark& step : steps_) step.points |= bit;
    return knots;
  }

  static double toSpacePhase(const std::vector<double>& knots, double own) {
    if (own < knots.front()) own += 1;
    const auto stride =
        static_cast<std::size_t>(std::upper_bound(knots.begin(), knots.end() - 1, own) - knots.begin()) - 1;
    const double within = (own - knots[stride]) / std::max(knots[stride + 1] - knots[stride], 1e-9);
    return std::min((static_cast<double>(stride) + within) / static_cast<double>(knots.size() - 1), 1.0);
  }

  const spec::BlendSpace& source_;
  const Model& model_;
  Report& report_;
  BlendSpace space_;
  Writer signature_;
  std::vector<Mark> steps_;
  std::string stepsFrom_;
  std::vector<Mark> others_;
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
