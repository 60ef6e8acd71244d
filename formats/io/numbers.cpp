#include "io/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#ifdef QAM_WITH_FAST_FLOAT
#include <fast_float/fast_float.h>
#endif

#include "base/text.hpp"

namespace qam::detail {

std::optional<double> parseNumber(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* const end = text.data() + text.size();
#ifdef QAM_WITH_FAST_FLOAT
  const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
#else
  const auto [stop, error] = std::from_chars(text.data(), end, value);
#endif
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<double> parseParameterValue(std::string_view text) {
  const std::string word = lowerCase(text);
  if (word == "true" || word == "false") return word == "true" ? 1 : 0;
  return parseNumber(text);
}

std::string numberRemedy(std::string_view text) {
  std::string withPoint(text);
  std::ranges::replace(withPoint, ',', '.');
  if (parseNumber(withPoint)) return concat("write a decimal point, not a comma, as in ", quote(withPoint));
  if (text.starts_with("\u2212") || text.starts_with("\u2013"))
    return "write the minus sign as a plain hyphen";
  return "write digits with a decimal point and no unit, as in \"0.25\"";
}

}  // namespace qam::detail
