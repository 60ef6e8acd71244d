#include "sprite_figure.hpp"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include "sprite_measures.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

constexpr float kFill = 0.9f;  // How much of the room the frames may take.
constexpr float kLargestZoom = 256;
constexpr float kFarthest = 1e9f;  // In pixels. An int holds it.

glm::ivec2 toPixels(const glm::vec2& point) {
  return glm::round(glm::clamp(point, -kFarthest, kFarthest));
}

/// The columns and rows in which `count` cells come nearest to the shape of the room.
glm::vec2 arrange(std::size_t count, const glm::vec2& cell, const glm::vec2& room) {
  const auto cells = static_cast<float>(count);
  const glm::vec2 fitting = room / cell;
  const float columns = std::clamp(std::round(std::sqrt(cells * fitting.x / fitting.y)), 1.0f, cells);
  return {columns, std::ceil(cells / columns)};
}

}  // namespace

SpriteFigure::SpriteFigure(const Sprite& sprite, gl::GpuSprite sheets)
    : sheets_(std::move(sheets)), extent_(measureFrames(sprite)) {}

void SpriteFigure::addTo(Shot& shot, std::span<const Puppet> puppets) {
  const Area extent = extent_.value_or(Area());
  const glm::vec2 cell = glm::max(extent.size(), 1.0f);
  const glm::vec2 room = glm::max(kFill * shot.flat.room.size() * shot.flat.scale, 1.0f);
  const glm::vec2 grid = arrange(puppets.size(), cell, room);
  // A crowd that does not fit at a zoom of 1 stands closer together.
  const glm::vec2 spacing = glm::min(cell, room / grid);
  const glm::vec2 span = spacing * (grid - 1.0f);

  frames_.clear();
  const auto columns = static_cast<std::size_t>(grid.x);
  const std::size_t variants = puppets.front().asset().sprite().variantCount();
  for (std::size_t index = 0; index < puppets.size(); ++index) {
    const std::size_t row = index / columns;
    addFrames(puppets[index], (variant + index) % variants,
              toPixels(spacing * glm::vec2(index % columns, row)));
  }

  const glm::vec2 fit = room / (span + cell);
  const float zoom =
      std::clamp(std::floor(std::min(fit.x, fit.y) * shot.flat.magnification), 1.0f, kLargestZoom);
  const glm::vec2 middle = (shot.flat.room.center() + shot.flat.pan) * shot.flat.scale;
  const glm::ivec2 origin = toPixels(middle - zoom * (extent.center() + span / 2.0f));
  shot.sprites = {sheets_, frames_, {.origin = origin, .zoom = static_cast<int>(zoom)}};
}

void SpriteFigure::addFrames(const Puppet& puppet, std::size_t ownVariant, const glm::ivec2& position) {
  for (std::size_t layer = 0; layer < puppet.asset().sprite().layerCount(); ++layer) {
    if (const std::optional<SpriteFrame> frame = puppet.frame(LayerId(layer), ownVariant))
      frames_.push_back({*frame, position});
  }
}

void SpriteFigure::showOutlines(const Shot& shot) const {
  if (!shot.sprites || !hasPicture()) return;
  const gl::SpriteOptions& view = shot.sprites->options;
  const auto at = [&](const glm::vec2& pixel) {
    return toImGui((glm::vec2(view.origin) + pixel * static_cast<float>(view.zoom)) / shot.flat.scale);
  };
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  for (const gl::PlacedFrame& placed : frames_) {
    const Area area = areaOf(placed.frame);
    list.AddRect(at(area.min), at(area.max), kAccentColor);
  }
  list.AddCircleFilled(at({0, 0}), 4, kWarningColor);
}

}  // namespace qam::viewer
