#include <bit>

#include "io/xml.hpp"

namespace qam::detail {
namespace {

struct Character {
  char32_t code = 0;
  std::size_t bytes = 1;
};

/// A byte that starts no UTF-8 character has the code 0.
Character firstCharacter(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead};
  const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
  if (bytes < 2 || bytes > 4 || bytes > text.size()) return {};
  char32_t code = lead & (0x7FU >> bytes);
  for (const char c : text.substr(1, bytes - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) != 0x80U) return {};
    code = (code << 6U) | (byte & 0x3FU);
  }
  return {code, bytes};
}

std::string_view namedReference(char32_t code, char quoteMark) {
  if (code == '&') return "&amp;";
  if (code == '<') return "&lt;";
  if (code == '>') return "&gt;";
  if (code != static_cast<char32_t>(quoteMark)) return {};
  return quoteMark == '"' ? "&quot;" : "&apos;";
}

/// The reader folds line ends and tabs anywhere, and drops spaces at either end.
bool wouldBeLost(char32_t code, bool atEdge) {
  return code == '\t' || code == '\n' || code == '\r' ||
         (atEdge && (code == ' ' || code == 0xA0 || code == 0x200B));
}

}  // namespace

std::string escapeXml(std::string_view value, char quoteMark, bool asciiOnly) {
  std::string text;
  while (!value.empty()) {
    const auto [code, bytes] = firstCharacter(value);
    if (const std::string_view named = namedReference(code, quoteMark); !named.empty()) {
      text += named;
    } else if (wouldBeLost(code, text.empty() || bytes == value.size()) || (asciiOnly && code > 0x7F)) {
      text += concat("&#", std::uint32_t{code}, ";");
    } else if (static_cast<unsigned char>(value.front()) < 0x20) {
      text += '?';  // XML cannot hold the other control characters.
    } else {
      text += value.substr(0, bytes);
    }
    value.remove_prefix(bytes);
  }
  return text;
}

}  // namespace qam::detail
