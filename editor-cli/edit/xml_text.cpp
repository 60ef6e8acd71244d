#include "edit/xml_text.hpp"

#include <algorithm>

#include "console.hpp"
#include "inspection/inspection.hpp"

namespace qam::cli {

std::string xmlComment(std::string_view text) {
  std::string comment = "<!-- ";
  for (const char c : printable(text)) {
    if (c == '-' && comment.back() == '-') comment += ' ';
    comment += c;
  }
  return comment + " -->";
}

std::string reindent(std::string_view text, std::string_view from, std::string_view to,
                     std::string_view lineEnd) {
  std::string moved;
  for (std::size_t end = 0; (end = text.find_first_of("\r\n")) != std::string_view::npos;) {
    moved += detail::concat(text.substr(0, end), lineEnd);
    text.remove_prefix(end + (text.substr(end).starts_with("\r\n") ? 2 : 1));
    if (from == to || text.starts_with('\r') || text.starts_with('\n')) continue;
    text.remove_prefix(std::min(from.size(), indentAt(text, 0).size()));
    moved += to;
  }
  return moved += text;
}

std::string_view indentAt(std::string_view text, std::size_t offset) {
  text.remove_prefix(text.substr(0, offset).find_last_of("\r\n") + 1);
  return text.substr(0, text.find_first_not_of(" \t"));
}

std::size_t countLineEnds(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count(reindent(text, "", "", "\n"), '\n'));
}

}  // namespace qam::cli
