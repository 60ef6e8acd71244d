#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace qam::detail {

std::string quote(std::string_view text) {
  constexpr std::size_t kLongest = 200;
  std::string quoted = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool startsCharacter = (byte & 0xC0U) != 0x80U;
    if (quoted.size() > kLongest && startsCharacter) return quoted + "...\"";
    quoted += byte < 0x20 || byte == 0x7F ? ' ' : c;
  }
  return quoted + '"';
}

std::string quoteAll(std::span<const std::string> texts) {
  constexpr std::size_t kShown = 48;
  std::string list;
  for (std::size_t i = 0; i < texts.size() && i < kShown; ++i) list += (i > 0 ? ", " : "") + quote(texts[i]);
  return texts.size() > kShown ? concat(list, " and ", texts.size() - kShown, " more") : list;
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

void append(std::string& text, std::string_view part) {
  text += part;
}

void append(std::string& text, double number) {
  std::array<char, 32> digits{};
#ifdef __wasm__
  // The call below would link 100 KB of tables into the module.
  std::to_chars(digits.data(), &digits.back(), static_cast<float>(std::clamp(number, -1e38, 1e38)));
#else
  std::to_chars(digits.data(), &digits.back(), number, std::chars_format::general, 6);
#endif
  text += digits.data();
}

}  // namespace qam::detail
