#include "build/puppet/segments.hpp"

#include <algorithm>
#include <set>

#include "base/limits.hpp"

namespace qam::detail {
namespace {

constexpr Ticks kPoseDuration{kTicksPerSecond / 30};
const TimedSegment kStandIn{{}, std::chrono::seconds{1}};

Segment segmentOf(ClipId clip, const ClipInfo& info, Ticks from, Ticks to) {
  const double length = toSeconds(info.length);
  return {clip,          from, to,     toSeconds(from),
          toSeconds(to), 0,    length, info.cycle && length > 0 ? 1 / length : 0};
}

}  // namespace

SegmentFinder::SegmentFinder(const spec::Puppet& puppet, const Model& model, const Fallbacks& fallbacks,
                             Report& report)
    : puppet_(puppet), model_(model), fallbacks_(fallbacks), report_(report), curves_(puppet, report) {
  for (std::size_t i = 0; i < model.clips().size(); ++i) clips_.emplace(model.clips()[i].name, ClipId(i));
  for (const spec::Animation& animation : puppet.animations) {
    if (mappedNames_.find(animation.name)) {
      report.error(animation.where, concat("animation ", quote(animation.name), " is defined twice"));
      continue;
    }
    const std::string& clipName = animation.clip.empty() ? animation.name : animation.clip;
    if (!model.joints().empty() && !findClip(clipName) && fallbacks.covers(animation.name)) continue;
    mappedNames_.intern(animation.name);
    if (model.joints().empty()) {
      mapped_.add(timeOnly(animation));
    } else if (const ClipId clip = findClip(clipName)) {
      mapped_.add(cut(animation, clip));
    } else {
      report.error(animation.where,
                   concat("animation ", quote(animation.name), " needs the clip ", quote(clipName),
                          ", which the model does not have"),
                   model.clips().empty() ? "it has no clips"
                                         : report.nearest(clipName, model.clips(), &ClipInfo::name));
      mapped_.add(kStandIn);
    }
    mapped_.back().source = &animation;
    Segment& segment = mapped_.back().segment;
    segment.curves = curves_.curvesOf(animation);
    segment.cycle = animation.cycle;
    if (animation.cycle) segment.goRound();
    if (animation.cycle == false) segment.lapsPerSecond = 0;
  }
  // The first release took such files, so they load. `qam check` makes this an error.
  std::set<std::string_view> blends;
  for (const spec::BlendSpace& blend : puppet.blends) {
    if (blends.insert(blend.name).second) continue;
    report.warning(blend.where, concat("blend ", quote(blend.name), " is defined twice"),
                   "only the first plays, so rename or remove one",
                   {Diagnostic::Kind::Duplicate, blend.name});
  }
}

const spec::BlendSpace* SegmentFinder::findBlend(std::string_view animation) const {
  const auto blendNamed = [&](std::string_view name) {
    const auto found = std::ranges::find(puppet_.blends, name, &spec::BlendSpace::name);
    return found == puppet_.blends.end() ? nullptr : &*found;
  };
  if (const spec::BlendSpace* const own = blendNamed(animation)) return own;
  animation = fallbacks_.resolve(animation,
                                 [&](std::string_view name) { return hasSegment(name) || blendNamed(name); });
  return hasSegment(animation) ? nullptr : blendNamed(animation);
}

std::vector<std::string_view> SegmentFinder::names() const {
  std::vector<std::string_view> names(mappedNames_.begin(), mappedNames_.end());
  for (const spec::BlendSpace& blend : puppet_.blends) names.emplace_back(blend.name);
  for (const ClipInfo& clip : model_.clips()) names.emplace_back(clip.name);
  return names;
}

TimedSegment SegmentFinder::find(std::string_view animation, const Location& use) {
  animation = fallbacks_.resolve(animation, [&](std::string_view name) { return hasSegment(name); });
  if (const AnimationId mapped = mappedNames_.find(animation)) return mapped_[mapped];
  if (const ClipId clip = findClip(animation))
    return cut({.name = std::string(animation), .where = use}, clip);

  std::vector<std::string_view> valid(mappedNames_.begin(), mappedNames_.end());
  for (const ClipInfo& clip : model_.clips()) valid.push_back(clip.name);
  const std::string_view lack =
      model_.joints().empty() ? ", which has no model" : " and is no clip of its model";
  report_.error(
      use, concat("animation ", quote(animation), " is not defined by puppet ", quote(puppet_.name), lack),
      report_.nearest(animation, valid), {Diagnostic::Kind::UnknownAnimation, animation});
  return kStandIn;
}

TimedSegment SegmentFinder::cut(const spec::Animation& animation, ClipId clip) {
  const ClipInfo& info = model_.clips()[clip.index()];
  const Ticks from = readTime(animation, "from", animation.from).value_or(Ticks{});
  const Ticks to = readTime(animation, "to", animation.to).value_or(info.length);
  const std::string subject = "animation " + quote(animation.name);
  if (std::max(from, to) > info.length + kWrittenRounding) {
    report_.error(animation.where,
                  concat(subject, " reaches ", toSeconds(std::max(from, to)), " s, but clip ",
                         quote(info.name), " ends at ", toSeconds(info.length), " s"));
    return kStandIn;
  }
  if (animation.to && from > to) {
    report_.error(animation.where, subject + " ends before it starts",
                  "to play it backwards, give playAnimation a negative speed");
    return kStandIn;
  }
  const Segment segment = segmentOf(clip, info, std::min(from, info.length), std::min(to, info.length));
  const Ticks natural = segment.to > segment.from ? segment.to - segment.from : kPoseDuration;
  return {segment, readTime(animation, "duration", animation.duration).value_or(natural)};
}

TimedSegment SegmentFinder::timeOnly(const spec::Animation& animation) {
  if (!animation.duration) {
    report_.error(animation.where, concat("animation ", quote(animation.name), " has no duration"),
                  "a puppet with no model gives one to each animation");
  }
  const Ticks duration = readTime(animation, "duration", animation.duration).value_or(kStandIn.duration);
  return {{.clip = {}, .end = toSeconds(duration), .lapLength = toSeconds(duration)}, duration};
}

std::optional<Ticks> SegmentFinder::readTime(const spec::Animation& animation, std::string_view attribute,
                                             std::optional<double> seconds) {
  if (!seconds) return {};
  const std::optional<Ticks> ticks = toTicks(*seconds);
  if (ticks && *ticks <= limits::kLongestSegment) return ticks;
  report_.error(animation.where,
                concat("animation ", quote(animation.name), " has ", attribute, "=\"", *seconds, "\""),
                concat("it must be from 0 to ", toSeconds(limits::kLongestSegment), " s"));
  return {};
}

ClipId SegmentFinder::findClip(std::string_view name) const {
  const auto found = clips_.find(name);
  return found == clips_.end() ? ClipId() : found->second;
}

}  // namespace qam::detail
