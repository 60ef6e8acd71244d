#pragma once

#include <string>

namespace qam::test {

/// The bytes of a grey PPM image. By default it has two rows of five 40-pixel squares.
inline std::string sheetImage(std::size_t width = 200, std::size_t height = 80) {
  return "P6 " + std::to_string(width) + ' ' + std::to_string(height) + " 255\n" +
         std::string(3 * width * height, 'x');
}

}  // namespace qam::test
