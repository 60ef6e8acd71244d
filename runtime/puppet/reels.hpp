#pragma once

#include "base/report.hpp"
#include "puppet/asset_data.hpp"
#include "puppet/fallbacks.hpp"

namespace qam::detail {

struct TimedReels {
  std::vector<ReelId> reels;     ///< For each layer; none for one that shows nothing.
  std::vector<Ticks> durations;  ///< For each direction.
};

/// Finds what each layer of a sprite shows for a logical animation. The first layer that has the animation,
/// with the fewest fallbacks, sets its duration, and the others are stretched to stay in step.
class ReelFinder {
 public:
  ReelFinder(const spec::Puppet& puppet, const Sprite& sprite, const Fallbacks& fallbacks, Report& report);

  /// After an error it gives a stand-in, so that checking can go on.
  TimedReels find(std::string_view animation, const Location& use);

 private:
  [[nodiscard]] ReelId reelOf(const SpriteLayer& layer, std::string_view animation) const;

  const SpriteData& sprite_;
  const Fallbacks& fallbacks_;
  Report& report_;
  std::unordered_map<std::string_view, const spec::Animation*> mapped_;
};

}  // namespace qam::detail
