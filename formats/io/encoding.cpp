#include "io/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>

namespace qam::detail {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  std::string_view encoding;
};

// Longer signatures come first, since UTF-32LE starts as UTF-16LE does.
constexpr std::array kByteOrderMarks{
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Signature{"\xEF\xBB\xBF", "UTF-8"}, Signature{"\xFF\xFE", "UTF-16LE"}, Signature{"\xFE\xFF", "UTF-16BE"}};

/// The first character is ASCII, so the zeros around it tell a wide encoding.
std::string_view findWideEncoding(std::string_view bytes) {
  if (bytes.size() < 4 || bytes.starts_with("\0\0\0\0"sv)) return {};
  if (bytes.starts_with("\0\0\0"sv)) return "UTF-32BE";
  if (bytes.substr(1, 3) == "\0\0\0"sv) return "UTF-32LE";
  if (bytes[0] == 0) return "UTF-16BE";
  return bytes[1] == 0 ? "UTF-16LE" : "";
}

std::string_view findDeclaredEncoding(std::string_view bytes) {
  bytes.remove_prefix(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()));
  if (!bytes.starts_with("<?xml")) return {};
  bytes = bytes.substr(0, bytes.find("?>"));
  const std::size_t open = bytes.find_first_of("\"'", bytes.find("encoding"));
  if (open == std::string_view::npos) return {};
  bytes.remove_prefix(open + 1);
  return bytes.substr(0, bytes.find_first_of("\"'"));
}

struct Conversion {
  std::string text;  // As far as it got.
  bool known = false;
  bool whole = false;
};

Conversion convert(std::string_view bytes, std::string_view encoding, const std::string& target = "UTF-8") {
  if (encoding.find('/') != std::string_view::npos) return {};  // iconv reads options after it.
  iconv_t converter = iconv_open(target.c_str(), std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return {};
  Conversion result{{}, true, true};
  std::array<char, 4096> chunk{};
  char* in = const_cast<char*>(bytes.data());  // iconv does not write through it.
  std::size_t inLeft = bytes.size();
  for (bool flushed = false; !flushed && result.whole;) {
    char* out = chunk.data();
    std::size_t outLeft = chunk.size();
    flushed = inLeft == 0;
    result.whole =
        iconv(converter, flushed ? nullptr : &in, &inLeft, &out, &outLeft) != SIZE_MAX || errno == E2BIG;
    result.text.append(chunk.data(), out);
  }
  iconv_close(converter);
  if (target != "UTF-8") return result;
  // glibc lets the obsolete forms above U+10FFFF through.
  const auto obsolete = std::ranges::adjacent_find(
      result.text, [](unsigned char a, unsigned char b) { return a > 0xF4 || (a == 0xF4 && b >= 0x90); });
  if (obsolete != result.text.end()) result = {{result.text.begin(), obsolete}, true, false};
  return result;
}

std::string normaliseLineEnds(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\n' || i == 0 || text[i - 1] != '\r') result += text[i] == '\r' ? '\n' : text[i];
  }
  return result;
}

Location endOf(std::string_view text, const Location& file) {
  return {file.file, 1 + static_cast<int>(std::ranges::count(text, '\n'))};
}

std::string_view takeEncoding(std::string_view& bytes) {
  for (const Signature& mark : kByteOrderMarks) {
    if (!bytes.starts_with(mark.bytes)) continue;
    bytes.remove_prefix(mark.bytes.size());
    return mark.encoding;
  }
  if (const std::string_view wide = findWideEncoding(bytes); !wide.empty()) return wide;
  // A declaration that can be read as bytes is not in a wide encoding, whatever it says.
  const std::string_view declared = findDeclaredEncoding(bytes);
  return declared.empty() || lowerCase(declared).starts_with("utf-16") ? "UTF-8" : declared;
}

}  // namespace

std::optional<std::string> decodeText(std::string_view bytes, const Location& file, Report& report) {
  const std::string_view encoding = takeEncoding(bytes);
  const Conversion converted = convert(bytes, encoding);
  if (!converted.known) {
    report.error({file.file, 1}, concat("the declared encoding ", quote(encoding), " is unknown"),
                 "save the file as UTF-8");
    return std::nullopt;
  }
  std::string text = normaliseLineEnds(converted.text);
  while (text.starts_with("\uFEFF")) text.erase(0, text.find_first_not_of("\uFEFF"));
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS tools.

  const auto control =
      std::ranges::find_if(text, [](unsigned char c) { return c < 0x20 && c != '\n' && c != '\t'; });
  if (control != text.end()) {
    report.error(endOf({text.begin(), control}, file),
                 concat("the control character ", int{*control}, " has no place in a text file"),
                 "check that this is the right file, and that it is whole");
  } else if (!converted.whole) {
    report.error(endOf(text, file), concat("this line is not valid in the encoding ", encoding),
                 "save the file as UTF-8. XML may declare another encoding, as in <?xml version=\"1.0\" "
                 "encoding=\"windows-1252\"?>");
  } else {
    return text;
  }
  return std::nullopt;
}

ExactText decodeExactly(std::string_view bytes) {
  std::string_view body = bytes;
  const std::string_view encoding = takeEncoding(body);
  return {std::string(bytes.substr(0, bytes.size() - body.size())), std::string(encoding),
          convert(body, encoding).text};
}

std::optional<std::string> encodeExactly(const ExactText& exact) {
  const Conversion converted = convert(exact.text, "UTF-8", exact.encoding);
  return converted.whole ? std::optional(exact.mark + converted.text) : std::nullopt;
}

std::string toUtf8(std::string_view bytes) {
  if (std::ranges::all_of(bytes, [](unsigned char c) { return c < 0x80; })) return std::string(bytes);
  Conversion converted = convert(bytes, "UTF-8");
  return converted.whole ? std::move(converted.text) : convert(bytes, "ISO-8859-1").text;
}

}  // namespace qam::detail
