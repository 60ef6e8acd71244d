#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace qam::cli {

struct DiffLine {
  char sign = ' ';        ///< `-` for a line that was removed, and `+` for one that was added.
  std::string_view text;  ///< With its line end.
};

/// Every line of both texts, in order.
std::vector<DiffLine> compareLines(std::string_view oldText, std::string_view newText);

/// What two sides made of the same lines.
struct Clash {
  std::string favoured;
  std::string other;
};

struct Merged {
  std::string text;  ///< In each clash it has the favoured side.
  std::vector<Clash> clashes{};
};

/// Joins two sets of changes to one text.
Merged mergeLines(std::string_view base, std::string_view favoured, std::string_view other);

}  // namespace qam::cli
