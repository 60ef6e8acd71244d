#include "build/puppet/blends.hpp"

#include <algorithm>
#include <cmath>

#include "base/checksum.hpp"
#include "base/sort.hpp"
#include "build/puppet/marks.hpp"
#include "build/puppet/triangulate.hpp"

namespace qam::detail {
namespace {

constexpr double kLeastTravel = 0.01;

bool isStep(const Mark& mark) {
  return mark.name == kFootstep && !mark.until;
}

void reverse(std::vector<Mark>& marks) {
  for (Mark& mark : marks) {
    const double last = mark.until.value_or(mark.phase);
    if (mark.until) mark.until = 1 - mark.phase;
    mark.phase = 1 - last;
  }
  sortBy(marks, &Mark::phase);
}

class BlendBuilder {
 public:
  BlendBuilder(SegmentFinder& segments, Report& report) : segments_(segments), report_(report) {}

  Timing build(const spec::BlendSpace& source) {
    if (!addField(source, 1, {})) return {{std::chrono::seconds(1)}};
    // Times are written to a few digits, and so little does not put feet out of step.
    const auto isAlike = [](double a, double b) { return std::abs(a - b) < 1e-5; };
    for (BlendSpace::Point& point : space_.points) {
      if (point.syncTrack.empty()) point.syncTrack = firstTrack_;
      space_.needsSync |= !std::ranges::equal(point.syncTrack, firstTrack_, isAlike);
    }
    return {{space_.points.front().duration}, {}, space_, checksum(signature_.output), fields_, marks_};
  }

 private:
  /// What a point of a velocity blend asks of its clips.
  struct Velocity {
    glm::dvec2 value;
    bool isOnLine;
  };

  /// False after a fault that leaves no blend to check further. The last two are from the points above it.
  bool addField(const spec::BlendSpace& source, double speed, std::optional<Velocity> velocity) {
    if (!fits(source)) return false;
    const std::size_t index = space_.fields.size();
    const bool byVelocity = source.pace == spec::BlendSpace::Pace::Velocity;
    space_.fields.emplace_back();
    fields_.push_back(&source);
    open_.push_back(&source);
    signature_.write(source.x, source.y);
    if (byVelocity) signature_.write(std::string("velocity"));

    BlendField field{.x = {}, .y = {}, .sites = {}, .isPlain = !byVelocity, .byVelocity = byVelocity};
    for (const spec::BlendPoint& point : source.points) {
      BlendField::Site site{static_cast<float>(point.x), source.y.empty() ? 0 : static_cast<float>(point.y),
                            clipCount()};
      if (!isSound(point, site, field)) return false;
      if (source.y.empty() && point.y != 0) {
        report_.warning(point.where,
                        concat("the point ", quote(point.animation), " has a y, but its blend is a line"),
                        "give the blend a y parameter");
      }
      signature_.write(point.x, point.y);
      if (point.speed != 1) signature_.write(point.speed);
      if (byVelocity) velocity = {{site.x, site.y}, source.y.empty()};
      if (const spec::BlendSpace* const inner = segments_.findInnerBlend(point.animation)) {
        site.inner = static_cast<std::uint32_t>(space_.fields.size());
        field.isPlain = false;
        if (!addField(*inner, speed * point.speed, velocity)) return false;
      } else {
        addClip(point, speed, velocity);
      }
      site.lastClip = clipCount();
      field.sites.push_back(site);
    }
    const auto perUnit = [&](float BlendField::Site::* axis) {
      const auto [least, most] = std::ranges::minmax_element(field.sites, {}, axis);
      return 1 / std::max((*most).*axis - (*least).*axis, 1e-6f);
    };
    field.perUnit = {perUnit(&BlendField::Site::x), perUnit(&BlendField::Site::y)};
    if (byVelocity) triangulate(field);
    space_.fields[index] = std::move(field);
    open_.pop_back();
    if (clipCount() <= limits::kBlendClips) return true;
    report_.error(source.where,
                  concat("blend ", quote(open_.empty() ? source.name : open_.front()->name),
                         " mixes more than ", limits::kBlendClips, " animations in all, which is the limit"));
    return false;
  }

  bool fits(const spec::BlendSpace& source) {
    const std::string subject = "blend " + quote(source.name);
    if (source.points.empty() || source.points.size() > limits::kBlendPoints) {
      report_.error(source.where, concat(subject, " must have from 1 to ", limits::kBlendPoints, " points"));
    } else if (std::ranges::count(open_, &source) > 0) {
      report_.error(source.where, subject + " is among its own points, or those of one of them");
    } else if (space_.fields.size() == limits::kBlendsInOne) {
      report_.error(source.where, concat(subject, " makes more than ", limits::kBlendsInOne,
                                         " blends in one, which is the limit"));
    } else {
      return true;
    }
    return false;
  }

  bool isSound(const spec::BlendPoint& point, const BlendField::Site& site, const BlendField& field) {
    const std::string subject = "the point " + quote(point.animation);
    const auto isAtSite = [&](const BlendField::Site& other) {
      return other.x == site.x && other.y == site.y;
    };
    if (!(std::abs(point.x) + std::abs(point.y) <= limits::kParameter)) {
      report_.error(point.where, subject + " needs a finite place");
    } else if (!(std::abs(point.speed) >= 1 / limits::kSpeed && std::abs(point.speed) <= limits::kSpeed)) {
      report_.error(point.where, concat(subject, " has the speed ", point.speed),
                    "it must be from 0.001 to 1,000, either way");
    } else if (field.byVelocity && std::ranges::any_of(field.sites, isAtSite)) {
      report_.error(point.where, subject + " has the velocity of another");
    } else {
      return true;
    }
    return false;
  }

  /// A clip that travels is timed to have the speed of `velocity`.
  void addClip(const spec::BlendPoint& point, double outerSpeed, const std::optional<Velocity>& velocity) {
    const TimedSegment found = segments_.find(point.animation, point.where);
    std::vector<Mark>& marks = marks_.emplace_back(marksOf(found, report_));
    sign(found, marks, segments_.model(), signature_);
    if (found.duration == Ticks{})
      report_.error(point.where, concat("the point ", quote(point.animation), " takes no time"));

    Segment segment = found.segment;
    const bool cycle =
        segment.cycle.value_or(segment.lapsPerSecond > 0 && segment.end - segment.start == segment.lapLength);
    double ticks = static_cast<double>(found.duration.count()) / std::abs(point.speed);
    if (velocity && segment.clip) {
      const glm::dvec2 shift =
          travelOf(ModelData::of(segments_.model()).clips[segment.clip], segment.start, segment.end, {})
              .shift;
      checkTravel(point, outerSpeed * point.speed < 0 ? -shift : shift, *velocity);
      if (velocity->value != glm::dvec2(0) && glm::length(shift) > kLeastTravel)
        ticks = glm::length(shift) / glm::length(velocity->value) * kTicksPerSecond;
    }
    if (outerSpeed * point.speed < 0) {
      std::swap(segment.start, segment.end);
      reverse(marks);
    }
    segment.goRound();
    const Ticks duration{
        std::llround(std::clamp<double>(ticks / std::abs(outerSpeed), 1, limits::kLongestSegment.count()))};
    space_.points.push_back({duration, segment, cycle, findSyncTrack(point, marks)});
  }

  void checkTravel(const spec::BlendPoint& point, glm::dvec2 shift, const Velocity& asked) {
    constexpr double kNearlyParallel = 0.996;  // 5 degrees
    const std::string subject = "the point " + quote(point.animation);
    const bool travels = glm::length(shift) > kLeastTravel;
    if (asked.value == glm::dvec2(0)) {
      if (travels) report_.warning(point.where, subject + " is at rest in a velocity blend, but it travels");
    } else if (!travels) {
      report_.warning(point.where, subject + " has a velocity, but it does not travel",
                      "add <rootMotion>, with a <travel> for a clip that was made in place");
    } else if (asked.isOnLine
                   ? asked.value.x < 0 && shift.y > std::abs(shift.x)
                   : glm::dot(glm::normalize(shift), glm::normalize(asked.value)) < kNearlyParallel) {
      report_.warning(
          point.where, subject + " does not travel in the direction of its velocity",
          "a blend's x is the model's X, its y is the model's Z, and speed=\"-1\" turns a clip back");
    }
  }

  [[nodiscard]] std::uint32_t clipCount() const { return static_cast<std::uint32_t>(space_.points.size()); }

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

  SegmentFinder& segments_;
  Report& report_;
  BlendSpace space_;
  Writer signature_;
  std::vector<const spec::BlendSpace*> fields_;
  std::vector<const spec::BlendSpace*> open_;  // The one that is being added, and those that it is in.
  std::vector<std::vector<Mark>> marks_;
  std::vector<Mark> steps_;
  std::string stepsFrom_;
  std::vector<double> firstTrack_;
};

}  // namespace

Timing buildBlend(const spec::BlendSpace& source, SegmentFinder& segments, Report& report) {
  return BlendBuilder(segments, report).build(source);
}

}  // namespace qam::detail
