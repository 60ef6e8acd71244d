#include "inspect/wording.hpp"

#include <algorithm>

namespace qam::cli {

using detail::concat;

std::string describeAttributes(const detail::XmlElement& element, std::span<const std::string_view> except) {
  const detail::ElementRule& rule = *detail::findRule(element.name);
  std::string text;
  for (const auto& [name, value, line] : element.attributes) {
    if (std::ranges::count(except, name) > 0) continue;
    std::string words(rule.find(name)->says);
    if (words.empty()) words = name == rule.key ? " {}" : concat(" ", name, " {}");
    if (const std::size_t place = words.find("{}"); place != std::string::npos)
      words.replace(place, 2, value);
    text += words;
  }
  return text;
}

std::string describeElement(const detail::XmlElement& element) {
  const detail::ElementRule& rule = *detail::findRule(element.name);
  std::string text = concat(rule.says.empty() ? rule.name : rule.says, describeAttributes(element));
  if (rule.says == " ") text.erase(0, 2);
  if (rule.outlines || element.children.empty()) return text;
  return concat(text, ": ", describeElements(element.children));
}

std::string describeElements(std::span<const detail::XmlElement> elements) {
  std::string text;
  for (const detail::XmlElement& element : elements) {
    const std::string own = describeElement(element);
    text += concat(text.empty() ? "" : ", ", element.children.empty() ? own : concat("(", own, ")"));
  }
  return text;
}

}  // namespace qam::cli
