#include "edit/text_lines.hpp"

#include <algorithm>

namespace qam::cli {

TextLines::TextLines(const Session::File& file)
    : path_(file.path), bytes_(file.work), exact_{"", "UTF-8", file.work} {
  if (Report ignored; detail::decodeText(file.work, {}, ignored)) exact_ = detail::decodeExactly(file.work);
  const std::string_view text = exact_.text;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", begin), text.size());
    lines_.push_back({begin, end});
    begin = end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
  }
}

std::string_view TextLines::operator[](std::size_t line) const {
  return std::string_view(exact_.text).substr(lines_[line].begin, lines_[line].end - lines_[line].begin);
}

void TextLines::replace(std::size_t line, std::string_view text, Session& session) const {
  auto [begin, end] = lines_[line];
  if (text.empty() && line + 1 < lines_.size()) end = lines_[line + 1].begin;
  detail::ExactText changed = exact_;
  changed.text.replace(begin, end - begin, text);
  if (const std::optional<std::string> bytes = detail::encodeExactly(changed)) {
    session.replace(path_, bytes_, *bytes);
  } else {
    session.complaints.error({}, "the new text cannot be written in the encoding " + exact_.encoding);
  }
}

}  // namespace qam::cli
