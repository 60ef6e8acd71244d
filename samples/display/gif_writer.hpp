#pragma once

#include <memory>
#include <ostream>

#include <glm/vec2.hpp>

#include "color_table.hpp"

struct GifFileType;

namespace display {

/// Writes a looping GIF, frame by frame. Each frame holds only the pixels that changed, with a colour table
/// of its own for them. A failure shows in the state of the stream.
class GifWriter {
 public:
  GifWriter(std::ostream& out, const glm::ivec2& size, int framesPerSecond);

  /// 8-bit RGB, bottom row first.
  void add(std::span<const std::uint8_t> pixels);
  /// Nothing may be added after this.
  void finish() { gif_.reset(); }

 private:
  struct Close {
    void operator()(GifFileType* gif) const;
  };

  void writeHeader();
  void writeDelay();
  void writeImage(std::span<const Color> colors, std::span<std::uint8_t> indices);
  void check(int status);

  std::ostream& out_;
  std::unique_ptr<GifFileType, Close> gif_;
  glm::ivec2 size_;
  int framesPerSecond_;
  int frames_ = 0;
  std::vector<Color> written_;  // Each pixel as it was when last written, top row first.
};

}  // namespace display
