#pragma once

#include <string>
#include <string_view>

namespace qam::cli {

/// `<!-- text -->` on one line, with any `--` in it parted.
std::string xmlComment(std::string_view text);

/// Moves all lines but the first from the indentation `from` to `to`, and gives them one kind of line end.
std::string reindent(std::string_view text, std::string_view from, std::string_view to,
                     std::string_view lineEnd);

/// The white space at the start of the line that `offset` is on.
std::string_view indentAt(std::string_view text, std::size_t offset);

/// How many line ends there are, of any kind.
std::size_t countLineEnds(std::string_view text);

}  // namespace qam::cli
