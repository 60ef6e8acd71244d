#pragma once

#include <set>
#include <string>

#include <fmt/format.h>

#include "edit/xml_text.hpp"
#include "io/xml.hpp"

namespace qam::cli {

/// Lines of XML. Text that is put into them is escaped.
class Lines {
 public:
  void add(std::string_view pattern, const auto&... values) {
    text_ += fmt::format(fmt::runtime(pattern), detail::escapeXml(detail::concat(values))...) + '\n';
  }
  void comment(std::string_view text) { text_ += xmlComment(text) + '\n'; }
  void blank() { text_ += '\n'; }
  void append(const Lines& lines) { text_ += lines.text_; }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// `wanted`, or that with a number, so that it is not among `taken`. It joins them.
inline std::string claimName(const std::string& wanted, std::set<std::string>& taken) {
  std::string name = wanted;
  for (int number = 2; !taken.insert(name).second; ++number) name = detail::concat(wanted, number);
  return name;
}

}  // namespace qam::cli
