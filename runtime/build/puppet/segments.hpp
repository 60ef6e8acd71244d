#pragma once

#include "base/name_table.hpp"
#include "base/report.hpp"
#include "build/puppet/curve_table.hpp"
#include "build/puppet/fallbacks.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// People write 1.07 for the end of a 1.0667 s clip.
inline constexpr Ticks kWrittenRounding = std::chrono::milliseconds{5};

struct TimedSegment {
  Segment segment;
  Ticks duration{};
  const spec::Animation* source = nullptr;  ///< If the puppet maps it.
};

/// Finds the segment of each logical animation.
class SegmentFinder {
 public:
  /// Checks every animation that the puppet maps, used or not.
  SegmentFinder(const spec::Puppet& puppet, const Model& model, const Fallbacks& fallbacks, Report& report);

  /// After an error it gives a stand-in, so that checking can go on.
  TimedSegment find(std::string_view animation, const Location& use);

  /// The blend that an animation stands for, itself or through fallbacks, or null.
  [[nodiscard]] const spec::BlendSpace* findBlend(std::string_view animation) const;

  /// The same for a blend's point, which means a segment if there is one of that name.
  [[nodiscard]] const spec::BlendSpace* findInnerBlend(std::string_view animation) const {
    return hasSegment(animation) ? nullptr : findBlend(animation);
  }

  /// Of all its segments and blends, and its model's clips.
  [[nodiscard]] std::vector<std::string_view> names() const;
  [[nodiscard]] const CurveTable& curves() const { return curves_; }
  [[nodiscard]] const Model& model() const { return model_; }

 private:
  TimedSegment cut(const spec::Animation& animation, ClipId clip);
  TimedSegment timeOnly(const spec::Animation& animation);
  std::optional<Ticks> readTime(const spec::Animation& animation, std::string_view attribute,
                                std::optional<double> seconds);
  [[nodiscard]] bool hasSegment(std::string_view name) const {
    return mappedNames_.find(name) || findClip(name);
  }
  [[nodiscard]] ClipId findClip(std::string_view name) const;

  const spec::Puppet& puppet_;
  const Model& model_;
  const Fallbacks& fallbacks_;
  Report& report_;
  CurveTable curves_;
  NameTable<AnimationId> mappedNames_;
  Table<AnimationId, TimedSegment> mapped_;
  std::map<std::string_view, ClipId> clips_;
};

}  // namespace qam::detail
