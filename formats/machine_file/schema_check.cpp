#include <algorithm>
#include <cmath>
#include <cstdint>
#include <sstream>

#include "io/numbers.hpp"
#include "machine_file/schema.hpp"

namespace qam::detail {
namespace {

struct ValueFault {
  std::string_view cause;  // Empty for a good value.
  std::string remedy{};
};

ValueFault findFault(ValueType type, const std::string& value) {
  const std::optional<double> number = parseNumber(value);
  switch (type) {
    case ValueType::Name:
      return value.empty() ? ValueFault{"is empty", "give it a value or remove it"} : ValueFault{};
    case ValueType::Text: return {};
    case ValueType::Number: return number ? ValueFault{} : ValueFault{"is not a number", numberRemedy(value)};
    case ValueType::Count: {
      const bool whole = number && *number >= 0 && *number <= UINT32_MAX && *number == std::floor(*number);
      return whole ? ValueFault{} : ValueFault{"is not a whole number from 0 to 4294967295"};
    }
    case ValueType::Integer: {
      const bool whole = number && std::abs(*number) <= 1e9 && *number == std::floor(*number);
      return whole ? ValueFault{} : ValueFault{"is not a whole number of up to a billion"};
    }
    case ValueType::Boolean: {
      const std::string word = lowerCase(value);
      const bool known = word == "true" || word == "false" || word == "1" || word == "0";
      return known ? ValueFault{} : ValueFault{"is neither true nor false"};
    }
    case ValueType::Parts:
      return parseParts(value)
                 ? ValueFault{}
                 : ValueFault{"is not a list of parts", "they are x, y, z and yaw, with spaces between them"};
    case ValueType::ParameterValue:
      return parseParameterValue(value) ? ValueFault{}
                                        : ValueFault{"is not a number, true or false", numberRemedy(value)};
  }
  return {};
}

bool checkAttribute(const XmlElement& element, const ElementRule& rule, const XmlAttribute& attribute,
                    Report& report) {
  // XML editors add these, to find a schema.
  if (attribute.name.starts_with("xmlns") || attribute.name.starts_with("xsi:")) return false;
  const Location where{element.where.file, attribute.line};
  const AttributeRule* const known = rule.find(attribute.name);
  if (known == nullptr) {
    reportUnknownAttribute(rule, attribute.name, where, report);
    return false;
  }
  ValueFault fault = findFault(known->type, attribute.value);
  if (!known->choices.empty() && std::ranges::count(known->choices, attribute.value) == 0) {
    fault = {"is not one of its values", report.nearest(attribute.value, known->choices)};
  }
  if (fault.cause.empty()) return true;
  report.error(where,
               concat(attribute.name, "=", quote(attribute.value), " in <", element.name, "> ", fault.cause),
               std::move(fault.remedy));
  return false;
}

void reportMisplaced(const XmlElement& child, const ElementRule& parent, Report& report) {
  if (findRule(child.name) == nullptr) {
    report.error(child.where, concat("unknown element ", quote(child.name), " in <", parent.name, ">"),
                 parent.children.empty() ? "it takes none" : report.nearest(child.name, parent.children));
    return;
  }
  std::string homes;
  for (const ElementRule& rule : qamSchema()) {
    if (std::ranges::count(rule.children, child.name) > 0)
      homes += concat(homes.empty() ? "<" : " or <", rule.name, ">");
  }
  report.error(child.where, concat("<", child.name, "> cannot stand in <", parent.name, ">"),
               homes.empty() ? "it is the root element" : "it belongs in " + homes);
}

/// False if too little of the element is left to keep it.
bool enforce(XmlElement& element, const ElementRule& rule, Report& report) {
  const std::size_t errorsBefore = report.errorCount();
  for (const AttributeRule& attribute : rule.attributes) {
    if (!attribute.required || element.find(attribute.name)) continue;
    report.error(element.where, concat("<", element.name, "> needs the attribute ", quote(attribute.name)));
  }
  if (!element.text.empty()) {
    report.error({element.where.file, element.textLine},
                 concat("stray text ", quote(element.text), " in <", element.name, ">"),
                 "values go in attributes, and notes in <!-- comments -->");
  }
  std::erase_if(element.attributes,
                [&](const XmlAttribute& a) { return !checkAttribute(element, rule, a, report); });

  std::vector<XmlElement> kept;
  for (XmlElement& child : element.children) {
    if (std::ranges::count(rule.children, child.name) == 0) {
      reportMisplaced(child, rule, report);
    } else if (enforce(child, *findRule(child.name), report)) {
      kept.push_back(std::move(child));
    }
  }
  element.children = std::move(kept);
  if (rule.indivisible && report.errorCount() > errorsBefore) return false;
  return std::ranges::all_of(rule.attributes,
                             [&](const AttributeRule& a) { return !a.required || element.find(a.name); });
}

}  // namespace

std::optional<RootMotionOptions::Parts> parseParts(const std::string& text) {
  RootMotionOptions::Parts parts;
  std::istringstream words(text == "none" ? "" : text);
  for (std::string word; words >> word;) {
    if (word != "x" && word != "y" && word != "z" && word != "yaw") return std::nullopt;
    parts = {parts.x || word == "x", parts.y || word == "y", parts.z || word == "z",
             parts.yaw || word == "yaw"};
  }
  return parts;
}

void reportUnknownAttribute(const ElementRule& rule, std::string_view attribute, const Location& where,
                            Report& report) {
  report.error(where, concat("<", rule.name, "> has no attribute ", quote(attribute)),
               rule.attributes.empty() ? "it takes none"
                                       : report.nearest(attribute, rule.attributes, &AttributeRule::name));
}

bool enforceSchema(XmlElement& root, Report& report) {
  if (root.name != "qam") {
    report.error(root.where, concat("the root element is ", quote(root.name), ", so this is not a .qam file"),
                 lowerCase(root.name) == "qam" ? "letter case matters: write <qam>"
                                               : "one starts with <qam version=\"1\">");
    return false;
  }
  // A newer file is refused before its new elements are called unknown.
  const XmlAttribute* const written = root.find("version");
  const std::optional<double> version = written ? parseNumber(written->value) : std::nullopt;
  if (version && *version != kFormatVersion) {
    report.error(root.where,
                 concat("this file has format version ", written->value, ", and this qam reads version ",
                        kFormatVersion),
                 *version > kFormatVersion ? "use a newer qam" : "");
    return false;
  }
  enforce(root, qamSchema().front(), report);
  return true;
}

}  // namespace qam::detail
