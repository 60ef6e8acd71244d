#pragma once

#include <vector>

#include <qam/sprite.hpp>

#include "objects.hpp"

namespace qam::gl::detail {

/// What a `GpuSprite` holds. Sheets share a texture, a page, so that layers can share a draw call.
struct SpritePages {
  /// Where a sheet is. It starts at the left edge of its page.
  struct Slot {
    std::size_t page = 0;
    int top = 0;
    glm::ivec2 size{0};  ///< 0 for a sheet with no pixels.
  };
  std::vector<Slot> slots{};  ///< In the order of the sprite's sheets.
  std::vector<Object> textures{};
};

Result<SpritePages> uploadSprite(const Api& gl, const Sprite& sprite);

}  // namespace qam::gl::detail
