#include "sprite_measures.hpp"

#include <algorithm>

#include <glm/common.hpp>

#include "inspection/inspection.hpp"

namespace qam::viewer {
namespace {

void include(std::optional<Area>& all, const Area& part) {
  all = all ? Area{glm::min(all->min, part.min), glm::max(all->max, part.max)} : part;
}

/// What all the frames of a layer span.
struct Reach {
  std::optional<Area> pictures;
  std::optional<Area> offsets;
};

Reach measureLayer(const Sprite& sprite, LayerId layer) {
  Reach reach;
  for (const SpriteFrame& frame : inspection::framesOf(sprite, layer)) {
    include(reach.offsets, {frame.offset, frame.offset});
    if (frame.sheet && !sprite.sheets()[frame.sheet.index()].image.pixels.empty())
      include(reach.pictures, areaOf(frame));
  }
  return reach;
}

}  // namespace

Area areaOf(const SpriteFrame& frame) {
  // A frame stands on the middle of its bottom edge.
  const glm::vec2 corner = glm::vec2(frame.offset) - glm::vec2(frame.size / glm::ivec2(2, 1));
  return {corner, corner + glm::vec2(frame.size)};
}

std::optional<Area> measureFrames(const Sprite& sprite) {
  detail::Table<LayerId, Reach> reaches;
  for (std::size_t layer = 0; layer < sprite.layerCount(); ++layer)
    reaches.add(measureLayer(sprite, LayerId(layer)));
  std::optional<Area> extent;
  for (const LayerId layer : idsOf(reaches)) {
    const LayerId lender = inspection::offsetsOf(sprite, layer);
    const Area lent = lender ? reaches[lender].offsets.value_or(Area()) : Area();
    if (const std::optional<Area>& own = reaches[layer].pictures)
      include(extent, {own->min + lent.min, own->max + lent.max});
  }
  return extent;
}

}  // namespace qam::viewer
