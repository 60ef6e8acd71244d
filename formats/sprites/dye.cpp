// The dyes of the ManaPlus client. An artist paints what may be recoloured in shades of a pure colour, such
// as red or grey, and a palette gives a ramp that takes the place of those shades. The channels S and A
// instead list pairs of exact colours.

#include "sprites/dye.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <optional>
#include <span>

namespace qam::detail {
namespace {

using Colour = std::array<std::uint8_t, 4>;
using Palette = std::vector<Colour>;
using Pixel = std::span<std::uint8_t, 4>;

/// The first seven are in the order of their bits, from 1: red is 1, green 2 and blue 4.
constexpr std::string_view kChannels = "RGYBMCWSA";
constexpr std::size_t kRamps = 7;
constexpr std::size_t kSwap = kChannels.find('S');
constexpr std::size_t kSwapWithAlpha = kChannels.find('A');
constexpr std::size_t kBrightest = 255;

using Palettes = std::array<std::optional<Palette>, kChannels.size()>;

std::size_t componentsOf(std::size_t channel) {
  return channel == kSwapWithAlpha ? 4 : 3;
}

Colour readColour(std::string_view digits, std::size_t components, const Location& where, Report& report) {
  Colour colour{};
  bool sound = digits.size() == 2 * components;
  for (std::size_t i = 0; i < 2 * components; ++i) {
    unsigned digit = 0;
    if (i >= digits.size() || std::from_chars(&digits[i], &digits[i] + 1, digit, 16).ec != std::errc())
      sound = false;
    colour[i / 2] = static_cast<std::uint8_t>(colour[i / 2] * 16U + digit);
  }
  if (!sound) {
    report.warning(
        where, concat("the dye's colour ", quote(digits), " is not ", 2 * components,
                      " hexadecimal digits, so a wrong or missing one counts as 0 and the rest are dropped"));
  }
  return colour;
}

Palette readPalette(std::string_view list, std::size_t channel, const Location& where, Report& report) {
  Palette palette;
  for (std::string_view part : splitDye(list, ',')) {
    part = part.substr(0, part.find_last_not_of(' ') + 1);
    if (!part.empty())
      palette.push_back(
          readColour(part.substr(part.find_first_not_of(' ')), componentsOf(channel), where, report));
  }
  return palette;
}

/// Takes the palettes out of the sheet's dye, up to the first channel that has none.
Palettes takePalettes(Sheet& sheet, Report& report) {
  Palettes palettes;
  std::string left;
  std::string_view unread = sheet.dye;
  for (const std::string_view entry : splitDye(sheet.dye, ';')) {
    const std::size_t channel =
        entry.size() > 3 && entry[1] == ':' ? kChannels.find(entry[0]) : kChannels.size();
    if (channel >= kChannels.size()) break;
    if (entry[2] == '#') {
      palettes[channel] = readPalette(entry.substr(3), channel, sheet.where, report);
    } else {
      report.warning(sheet.where, concat("the dye's palette ", quote(entry.substr(2)), " is not applied"),
                     "write it as # and colours between commas, as in #402000,ffc080");
      palettes[channel].emplace();
      left += unread.substr(0, entry.size() + 1);
    }
    unread.remove_prefix(std::min(entry.size() + 1, unread.size()));
  }
  sheet.dye = concat(left, unread);
  return palettes;
}

/// Black and the palette's colours stand evenly from 0 to the brightest. Between them it blends, rounding
/// down.
Colour shadeOf(const Palette& palette, std::size_t brightness) {
  const std::size_t below = brightness * palette.size() / kBrightest;
  const std::size_t past = brightness * palette.size() % kBrightest;
  const Colour darker = below == 0 ? Colour{} : palette[below - 1];
  if (past == 0) return darker;
  Colour shade{};
  for (std::size_t i = 0; i < 3; ++i)
    shade[i] =
        static_cast<std::uint8_t>(((kBrightest - past) * darker[i] + past * palette[below][i]) / kBrightest);
  return shade;
}

/// A pixel is pure if those of its components that are not 0 are equal.
void applyRamps(const Palettes& palettes, Pixel pixel) {
  const std::uint8_t brightness = std::max({pixel[0], pixel[1], pixel[2]});
  if (pixel[3] == 0 || brightness == 0) return;
  unsigned bits = 0;
  for (unsigned i = 0; i < 3; ++i) {
    if (pixel[i] != 0 && pixel[i] != brightness) return;
    if (pixel[i] != 0) bits |= 1U << i;
  }
  const std::optional<Palette>& palette = palettes[bits - 1];
  if (palette && !palette->empty()) std::copy_n(shadeOf(*palette, brightness).begin(), 3, pixel.begin());
}

void forEachPixel(Texture& image, const auto& change) {
  for (std::size_t i = 0; i + 4 <= image.pixels.size(); i += 4) change(Pixel(&image.pixels[i], 4));
}

/// The first pair that matches a pixel decides.
void swapColours(const Palette& pairs, std::size_t components, Texture& image) {
  std::map<Colour, Colour> swaps;
  for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) swaps.emplace(pairs[i], pairs[i + 1]);
  forEachPixel(image, [&](Pixel pixel) {
    Colour colour{};
    std::copy_n(pixel.begin(), components, colour.begin());
    if (const auto found = swaps.find(colour); found != swaps.end())
      std::copy_n(found->second.begin(), components, pixel.begin());
  });
}

}  // namespace

std::vector<std::string_view> splitDye(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1)
    parts.push_back(text.substr(start, text.find(separator, start) - start));
  return parts;
}

void applyDye(Sheet& sheet, Report& report) {
  const Palettes palettes = takePalettes(sheet, report);
  // One kind of dye shuts out the others.
  for (const std::size_t channel : {kSwap, kSwapWithAlpha}) {
    if (const std::optional<Palette>& pairs = palettes[channel]) {
      swapColours(*pairs, componentsOf(channel), sheet.image);
      return;
    }
  }
  if (std::ranges::any_of(std::span(palettes).first(kRamps),
                          [](const auto& ramp) { return ramp.has_value(); }))
    forEachPixel(sheet.image, [&](Pixel pixel) { applyRamps(palettes, pixel); });
}

}  // namespace qam::detail
