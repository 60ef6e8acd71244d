#pragma once

#include <memory>
#include <vector>

#include <qam/sprite.hpp>
#include <qam/time.hpp>

#include "base/name_table.hpp"
#include "base/strip_set_id.hpp"
#include "base/table.hpp"

namespace qam::detail {

using StripId = Id<struct StripTag>;

struct Frame {
  const spec::Frames* source;
  SheetId sheet;
  std::uint32_t cell;
  Ticks end;  ///< From the start of its strip.
};

/// A strip played over some duration, forwards or backwards. It counts frames in the order that they show.
struct TimedStrip {
  std::span<const Frame> frames;
  Ticks duration;
  bool reverse;

  [[nodiscard]] Ticks startOf(std::size_t step) const;
  /// The last frame goes on showing past the end.
  [[nodiscard]] std::size_t stepAt(Ticks elapsed) const;
  /// From the order of showing to that of the strip, or back.
  [[nodiscard]] std::size_t flip(std::size_t step) const { return reverse ? frames.size() - 1 - step : step; }
};

struct SpriteLayer {
  LayerId offsets;
  NameTable<StripSetId> animations;
  Table<StripSetId, std::vector<StripId>> stripSets;  ///< For each animation, its strip in each direction.
};

/// What a `Sprite` shares.
struct SpriteData {
  spec::Sprite description;
  NameTable<LayerId> layerNames;
  NameTable<DirectionId> directionNames;
  Table<LayerId, SpriteLayer> layers;
  Table<StripId, std::pmr::vector<Frame>> strips;

  /// A frame's rectangle, offset and properties. A variant that its sheet lacks counts as the first.
  [[nodiscard]] SpriteFrame place(const Frame& frame, std::size_t variant) const;

  static const SpriteData& of(const Sprite& sprite) { return *sprite.data_; }
  static Sprite share(std::shared_ptr<const SpriteData> data) { return Sprite(std::move(data)); }
};

}  // namespace qam::detail
