#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>

namespace qam::detail {

/// A user's text for a message: in quotes, on one line, and cut short if it is long.
std::string quote(std::string_view text);

/// The first few dozen, quoted, and how many more there are.
std::string quoteAll(std::span<const std::string> texts);

/// ASCII letters only, whatever the locale.
std::string lowerCase(std::string_view text);

void append(std::string& text, std::string_view part);
void append(std::string& text, double number);
void append(std::string& text, std::integral auto number) {
  text += std::to_string(number);
}

/// Joins text and numbers into a message.
std::string concat(const auto&... parts) {
  std::string text;
  (append(text, parts), ...);
  return text;
}

}  // namespace qam::detail
