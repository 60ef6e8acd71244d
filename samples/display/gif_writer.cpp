#include "gif_writer.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <array>

#include <glm/common.hpp>
#include <glm/vec3.hpp>

namespace display {
namespace {

constexpr std::uint8_t kUnchanged = 255;  // The transparent index.

int append(GifFileType* gif, const GifByteType* bytes, int count) {
  std::ostream& out = *static_cast<std::ostream*>(gif->UserData);
  return out.write(reinterpret_cast<const char*>(bytes), count) ? count : 0;
}

bool looksAlike(const Color& a, const Color& b) {
  const glm::ivec3 difference = glm::abs(glm::ivec3(a) - glm::ivec3(b));
  return std::max({difference.x, difference.y, difference.z}) <= 2;
}

}  // namespace

void GifWriter::Close::operator()(GifFileType* gif) const {
  EGifCloseFile(gif, nullptr);
}

GifWriter::GifWriter(std::ostream& out, const glm::ivec2& size, int framesPerSecond)
    : out_(out), gif_(EGifOpen(&out, append, nullptr)), size_(size), framesPerSecond_(framesPerSecond) {
  check(gif_ ? GIF_OK : GIF_ERROR);
  if (out_) writeHeader();
}

void GifWriter::add(std::span<const std::uint8_t> pixels) {
  if (!out_) return;
  const auto width = static_cast<std::size_t>(size_.x);
  written_.resize(pixels.size() / 3);
  std::vector<std::size_t> places;
  std::vector<Color> changed;
  for (std::size_t place = 0; place < written_.size(); ++place) {
    const std::size_t flipped = written_.size() - (place / width + 1) * width + place % width;
    const Color color(pixels[3 * flipped], pixels[3 * flipped + 1], pixels[3 * flipped + 2]);
    if (frames_ > 0 && looksAlike(color, written_[place])) continue;
    written_[place] = color;
    places.push_back(place);
    changed.push_back(color);
  }

  const ColorTable table = reduceColors(changed, kUnchanged);
  std::vector<std::uint8_t> indices(written_.size(), kUnchanged);
  for (std::size_t i = 0; i < places.size(); ++i) indices[places[i]] = table.indices[i];
  writeDelay();
  writeImage(table.colors, indices);
  ++frames_;
}

void GifWriter::writeHeader() {
  constexpr std::string_view kLoopExtension = "NETSCAPE2.0";
  constexpr std::array<GifByteType, 3> kForever{1, 0, 0};
  EGifSetGifVersion(gif_.get(), true);
  check(EGifPutScreenDesc(gif_.get(), size_.x, size_.y, 8, 0, nullptr));
  check(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
  check(EGifPutExtensionBlock(gif_.get(), kLoopExtension.size(), kLoopExtension.data()));
  check(EGifPutExtensionBlock(gif_.get(), kForever.size(), kForever.data()));
  check(EGifPutExtensionTrailer(gif_.get()));
}

// A GIF counts hundredths of a second. Rounding the times, and not the delays, keeps the pace.
void GifWriter::writeDelay() {
  const auto startOf = [&](int frame) { return 100 * frame / framesPerSecond_; };
  const GraphicsControlBlock control{DISPOSE_DO_NOT, false, startOf(frames_ + 1) - startOf(frames_),
                                     kUnchanged};
  std::array<GifByteType, 4> bytes{};
  EGifGCBToExtension(&control, bytes.data());
  check(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, bytes.size(), bytes.data()));
}

void GifWriter::writeImage(std::span<const Color> colors, std::span<std::uint8_t> indices) {
  std::array<GifColorType, 256> table{};
  std::ranges::transform(colors, table.begin(), [](const Color& c) { return GifColorType{c.x, c.y, c.z}; });
  const ColorMapObject map{table.size(), 8, false, table.data()};
  check(EGifPutImageDesc(gif_.get(), 0, 0, size_.x, size_.y, false, &map));
  if (out_) check(EGifPutLine(gif_.get(), indices.data(), static_cast<int>(indices.size())));
}

void GifWriter::check(int status) {
  if (status != GIF_OK) out_.setstate(std::ios::failbit);
}

}  // namespace display
