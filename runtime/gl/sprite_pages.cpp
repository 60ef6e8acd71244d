#include "sprite_pages.hpp"

#include <algorithm>
#include <string>

#include "state_scope.hpp"

namespace qam::gl::detail {
namespace {

/// Sheets, one below the other.
struct Page {
  glm::ivec2 size{0};
  std::int64_t usedTexels = 0;

  [[nodiscard]] Page with(const glm::ivec2& sheet) const {
    return {{std::max(size.x, sheet.x), size.y + sheet.y}, usedTexels + std::int64_t{sheet.x} * sheet.y};
  }

  /// As a wide sheet above a tall one would be.
  [[nodiscard]] bool wasteful() const {
    constexpr std::int64_t kSpareTexels = std::int64_t{2048} * 2048;
    return std::int64_t{size.x} * size.y > 2 * usedTexels + kSpareTexels;
  }
};

Diagnostics findExcesses(const Sprite& sprite, int limit) {
  Diagnostics errors;
  for (const Sheet& sheet : sprite.sheets()) {
    const Texture& image = sheet.image;
    if (image.pixels.empty() || std::cmp_less_equal(std::max(image.width, image.height), limit)) continue;
    errors.push_back({.file = sheet.file,
                      .cause = "sheet \"" + sheet.name + "\" is " + std::to_string(image.width) + "x" +
                               std::to_string(image.height) + " pixels, and this GPU allows " +
                               std::to_string(limit) + " a side",
                      .remedy = "wrap its frames into rows, or split it"});
  }
  return errors;
}

SpritePages::Slot findRoom(const Texture& image, int limit, std::vector<Page>& pages) {
  if (image.pixels.empty()) return {};
  const glm::ivec2 size(image.width, image.height);
  auto page = std::ranges::find_if(pages, [&](const Page& candidate) {
    const Page grown = candidate.with(size);
    return grown.size.y <= limit && !grown.wasteful();
  });
  if (page == pages.end()) page = pages.emplace(page);
  const int top = std::exchange(*page, page->with(size)).size.y;
  return {static_cast<std::size_t>(page - pages.begin()), top, size};
}

// The format is not sRGB, so that a sheet's bytes reach the framebuffer as they are.
Object allocate(const Api& gl, const Page& page) {
  Object texture = generate(gl.GenTextures, gl.DeleteTextures);
  gl.BindTexture(GL_TEXTURE_2D, texture);
  gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, page.size.x, page.size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  return texture;
}

}  // namespace

Result<SpritePages> uploadSprite(const Api& gl, const Sprite& sprite) {
  const int limit = getInteger(gl, GL_MAX_TEXTURE_SIZE);
  if (Diagnostics errors = findExcesses(sprite, limit); !errors.empty()) return errors;

  SpritePages uploaded;
  std::vector<Page> pages;
  for (const Sheet& sheet : sprite.sheets()) uploaded.slots.push_back(findRoom(sheet.image, limit, pages));

  const StateScope<Bindings> bindings(gl);
  const StateScope<Unpacking> unpacking(gl);
  for (const Page& page : pages) uploaded.textures.push_back(allocate(gl, page));
  for (std::size_t sheet = 0; sheet < uploaded.slots.size(); ++sheet) {
    const auto& [page, top, size] = uploaded.slots[sheet];
    if (size.x == 0) continue;
    gl.BindTexture(GL_TEXTURE_2D, uploaded.textures[page]);
    gl.TexSubImage2D(GL_TEXTURE_2D, 0, 0, top, size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE,
                     sprite.sheets()[sheet].image.pixels.data());
  }
  return uploaded;
}

}  // namespace qam::gl::detail
