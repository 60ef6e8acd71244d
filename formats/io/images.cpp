#include "io/images.hpp"

#include <algorithm>
#include <memory>
#include <utility>

// A private copy, because Draco, which Assimp loads, and many a game export an stb_image of their own.
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STBI_NO_STDIO
#ifdef __clang_analyzer__
#undef STB_IMAGE_IMPLEMENTATION  // Its findings there are not ours to mend.
#endif
#include <stb_image.h>
#include <webp/decode.h>

#include "base/text.hpp"
#include "io/limits.hpp"

namespace qam::detail {
namespace {

int sizeOf(std::span<const unsigned char> bytes) {
  return static_cast<int>(std::min(bytes.size(), limits::kModelBytes));
}

using Pixels = std::unique_ptr<unsigned char, void (*)(void*)>;

/// Null if they cannot be decoded.
Pixels decodePixels(std::span<const unsigned char> bytes, glm::ivec2& size) {
  if (WebPGetInfo(bytes.data(), bytes.size(), nullptr, nullptr) != 0)
    return {WebPDecodeRGBA(bytes.data(), bytes.size(), &size.x, &size.y), WebPFree};
  return {stbi_load_from_memory(bytes.data(), sizeOf(bytes), &size.x, &size.y, nullptr, 4), stbi_image_free};
}

}  // namespace

std::optional<glm::ivec2> measureImage(std::span<const unsigned char> bytes) {
  glm::ivec2 size(0);
  const bool known = WebPGetInfo(bytes.data(), bytes.size(), &size.x, &size.y) != 0 ||
                     stbi_info_from_memory(bytes.data(), sizeOf(bytes), &size.x, &size.y, nullptr) != 0;
  return known ? std::optional(size) : std::nullopt;
}

Result<Texture> decodeImage(std::string name, std::span<const unsigned char> bytes) {
  glm::ivec2 size = measureImage(bytes).value_or(glm::ivec2(0));
  if (std::cmp_greater(std::max(size.x, size.y), limits::kTextureSide)) {
    return Diagnostic{.cause = concat(" is ", size.x, " by ", size.y, " pixels"),
                      .remedy = concat("the limit is ", limits::kTextureSide, " a side")};
  }
  const Pixels pixels = decodePixels(bytes, size);
  if (!pixels || size.x <= 0 || size.y <= 0)
    return Diagnostic{.cause = " cannot be decoded", .remedy = "save it as PNG, JPEG, WebP, TGA or BMP"};
  Texture texture{std::move(name), static_cast<std::uint32_t>(size.x), static_cast<std::uint32_t>(size.y)};
  texture.pixels.assign(pixels.get(), pixels.get() + std::size_t{4} * texture.width * texture.height);
  return texture;
}

}  // namespace qam::detail
