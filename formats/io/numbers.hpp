#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace qam::detail {

/// A finite decimal number that is the whole of `text`, whatever the locale.
std::optional<double> parseNumber(std::string_view text);

/// How to mend text that `parseNumber` refused.
std::string numberRemedy(std::string_view text);

}  // namespace qam::detail
