#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace qam::detail {

/// Nothing if the text has other signs than those of Base64 and white space.
inline std::optional<std::string> decodeBase64(std::string_view text) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  bytes.reserve(text.size() / 4 * 3);
  std::size_t pending = 0;
  unsigned pendingBits = 0;
  for (const char sign : text.substr(0, text.find('='))) {
    if (sign == ' ' || sign == '\r' || sign == '\n' || sign == '\t') continue;
    const std::size_t digit = kDigits.find(sign);
    if (digit == std::string_view::npos) return std::nullopt;
    pending = (pending & 0xFFU) << 6U | digit;
    pendingBits += 6;
    if (pendingBits < 8) continue;
    pendingBits -= 8;
    bytes += static_cast<char>(pending >> pendingBits);
  }
  return bytes;
}

}  // namespace qam::detail
