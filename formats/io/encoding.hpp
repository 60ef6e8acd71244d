#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/report.hpp"

namespace qam::detail {

/// A text file as valid UTF-8 with `\n` line ends. It follows a byte-order mark, then the look of UTF-16 or
/// UTF-32, then an XML declaration. Anything else must be UTF-8, since a code page cannot be guessed.
std::optional<std::string> decodeText(std::string_view bytes, const Location& file, Report& report);

/// Text from a model file, whose encoding is unknown: unchanged if it is UTF-8, else read as Latin-1.
std::string toUtf8(std::string_view bytes);

}  // namespace qam::detail
