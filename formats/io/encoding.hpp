#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/report.hpp"

namespace qam::detail {

/// A text file as valid UTF-8 with `\n` line ends. It follows a byte-order mark, then the look of UTF-16 or
/// UTF-32, then an XML declaration. Anything else must be UTF-8, since a code page cannot be guessed.
std::optional<std::string> decodeText(std::string_view bytes, const Location& file, Report& report);

/// A text file in a form that can be edited and written back with no other byte changed.
struct ExactText {
  std::string mark;  ///< The bytes of its byte-order mark.
  std::string encoding;
  std::string text;  ///< UTF-8, with the file's own line ends.
};

/// For bytes that `decodeText` accepts.
ExactText decodeExactly(std::string_view bytes);

/// Nothing if the encoding lacks one of the characters.
std::optional<std::string> encodeExactly(const ExactText& exact);

/// Text from a model file, whose encoding is unknown: unchanged if it is UTF-8, else read as Latin-1.
std::string toUtf8(std::string_view bytes);

}  // namespace qam::detail
