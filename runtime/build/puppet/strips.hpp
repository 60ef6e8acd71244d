#pragma once

#include "base/report.hpp"
#include "build/machine/compile.hpp"
#include "build/puppet/fallbacks.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Finds what each layer of a sprite shows for a logical animation. The first layer that has the animation,
/// with the fewest fallbacks, sets its duration, and the others are stretched to stay in step.
class StripFinder {
 public:
  StripFinder(const spec::Puppet& puppet, const Sprite& sprite, const Fallbacks& fallbacks, Report& report);

  /// After an error it gives a stand-in, so that checking can go on.
  Timing find(std::string_view animation, const Location& use);
  /// Of its animations and strips.
  [[nodiscard]] std::vector<std::string_view> names() const;

 private:
  [[nodiscard]] StripSetId stripSetOf(const SpriteLayer& layer, std::string_view animation) const;

  const SpriteData& sprite_;
  const Fallbacks& fallbacks_;
  Report& report_;
  std::map<std::string_view, const spec::Animation*> mapped_;
};

}  // namespace qam::detail
