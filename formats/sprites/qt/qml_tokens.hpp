#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/report.hpp"

namespace qam::detail {

struct QmlToken {
  /// A `Pattern` is a regular expression or a template with substitutions.
  enum class Kind { Name, Number, String, Pattern, Sign, End };
  Kind kind = Kind::End;
  std::string text{};  ///< A string's is its value, with no quotes or escapes.
  int line = 0;

  /// Whether it is this name or sign.
  [[nodiscard]] bool is(std::string_view word) const { return kind != Kind::String && text == word; }
  /// Whether it is in a list of names and signs, each with a space on both sides.
  [[nodiscard]] bool isAmong(std::string_view words) const;
  /// Whether an expression may stop after it.
  [[nodiscard]] bool endsOperand() const;
};

/// The last token is the only `End`.
std::optional<std::vector<QmlToken>> splitQml(std::string_view text, const Location& file, Report& report);

}  // namespace qam::detail
