#include "build/puppet/strips.hpp"

#include "base/archive.hpp"
#include "base/checksum.hpp"
#include "base/limits.hpp"

namespace qam::detail {

StripFinder::StripFinder(const spec::Puppet& puppet, const Sprite& sprite, const Fallbacks& fallbacks,
                         Report& report)
    : sprite_(SpriteData::of(sprite)), fallbacks_(fallbacks), report_(report) {
  for (const spec::Animation& animation : puppet.animations) {
    const std::string subject = "animation " + quote(animation.name);
    if (!mapped_.emplace(animation.name, &animation).second)
      report.error(animation.where, subject + " is defined twice");
    if (!animation.markers.empty())
      report.error(animation.where, subject + " has markers, which a strip cannot have",
                   "give its frames properties");
    if (!animation.curves.empty())
      report.error(animation.where, subject + " has curves, which a strip cannot have",
                   "give its frames properties");
    if (animation.from || animation.to)
      report.error(animation.where, subject + " cuts a strip with from or to",
                   "give that part a strip of its own");
    if (toTicks(animation.duration.value_or(0)).value_or(kNever) > limits::kLongestSegment) {
      report.error(animation.where, subject + " has a negative duration, or lasts longer than a day");
    }
  }
}

StripSetId StripFinder::stripSetOf(const SpriteLayer& layer, std::string_view animation) const {
  const auto mapped = mapped_.find(animation);
  return layer.animations.find(
      mapped == mapped_.end() || mapped->second->clip.empty() ? animation : mapped->second->clip);
}

std::vector<std::string_view> StripFinder::names() const {
  std::vector<std::string_view> names;
  names.reserve(mapped_.size());
  for (const auto& [name, animation] : mapped_) names.emplace_back(name);
  for (const SpriteLayer& layer : sprite_.layers)
    names.insert(names.end(), layer.animations.begin(), layer.animations.end());
  return names;
}

Timing StripFinder::find(std::string_view animation, const Location& use) {
  const std::string_view name = fallbacks_.resolve(animation, [&](std::string_view candidate) {
    return std::ranges::any_of(sprite_.layers, [&](const SpriteLayer& layer) {
      return static_cast<bool>(stripSetOf(layer, candidate));
    });
  });
  Timing found;
  SpriteStrips strips;
  for (const SpriteLayer& layer : sprite_.layers) {
    strips.layers.push_back(stripSetOf(layer, fallbacks_.resolve(name, [&](std::string_view candidate) {
      return static_cast<bool>(stripSetOf(layer, candidate));
    })));
    if (!found.durations.empty() || !stripSetOf(layer, name)) continue;
    for (const StripId strip : layer.stripSets[strips.layers.back()])
      found.durations.push_back(sprite_.strips[strip].back().end);
  }
  if (const auto mapped = mapped_.find(name); mapped != mapped_.end() && mapped->second->duration) {
    found.durations = {
        std::min(toTicks(mapped->second->duration.value_or(0)).value_or(kNever), limits::kLongestSegment)};
  }
  if (found.durations.empty()) {
    std::vector<std::string_view> valid;
    for (const SpriteLayer& layer : sprite_.layers)
      valid.insert(valid.end(), layer.animations.begin(), layer.animations.end());
    report_.error(use, concat("animation ", quote(animation), " has no strip in any layer"),
                  report_.nearest(animation, valid), {Diagnostic::Kind::UnknownAnimation, animation});
    found.durations = {std::chrono::seconds(1)};
  }
  if (std::ranges::count(found.durations, found.durations.front()) == std::ssize(found.durations))
    found.durations.resize(1);
  Writer signature;
  signature.write(found.durations, strips.layers);
  found.signature = checksum(signature.output);
  found.source = std::move(strips);
  return found;
}

}  // namespace qam::detail
