#pragma once

#include <optional>
#include <span>

#include <glm/vec2.hpp>

#include <qam/result.hpp>
#include <qam/texture.hpp>

namespace qam::detail {

/// From the header of an image file's bytes, or nothing if they are no image.
std::optional<glm::ivec2> measureImage(std::span<const unsigned char> bytes);

/// An error's cause follows the image's name, as in " cannot be decoded".
Result<Texture> decodeImage(std::string name, std::span<const unsigned char> bytes);

inline std::span<const unsigned char> bytesOf(std::string_view file) {
  return {reinterpret_cast<const unsigned char*>(file.data()), file.size()};
}

}  // namespace qam::detail
