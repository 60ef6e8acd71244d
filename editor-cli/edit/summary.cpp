#include "edit/summary.hpp"

#include "inspect/wording.hpp"

namespace qam::cli {
namespace {

/// Without what the format does not know, which has no wording.
detail::XmlElement knownPartOf(const Node& element) {
  detail::XmlElement known;
  known.name = element.name;
  for (const detail::AttributeRule& rule : element.rule->attributes) {
    if (element.find(rule.name) && !rule.isForEditor)
      known.attributes.push_back({std::string(rule.name), std::string(element.value(rule.name))});
  }
  for (const Node* child : element.rule->outlines ? std::vector<const Node*>() : element.elements()) {
    if (child->rule) known.children.push_back(knownPartOf(*child));
  }
  return known;
}

}  // namespace

std::string summaryOf(const Node& element) {
  if (element.rule == nullptr) return '<' + element.name + '>';
  const detail::XmlElement known = knownPartOf(element);
  if (!element.rule->group.empty()) return describeElement(known);
  std::string text = describeAttributes(known);
  if (element.name == "transition" && !element.find("mode"))
    text.insert(0, element.elementsNamed("when").empty() ? "default" : "auto");
  if (!known.children.empty()) text += (text.empty() ? "" : ": ") + describeElements(known.children);
  text.erase(0, text.find_first_not_of(" ,"));
  return text.empty() ? element.name : text;
}

std::string titleOf(const Node& element) {
  if (element.parent == nullptr) return element.file->path.filename().string();
  const std::string_view key = element.rule ? element.value(element.rule->key) : "";
  return key.empty() ? element.name : detail::concat(element.name, " ", key);
}

}  // namespace qam::cli
