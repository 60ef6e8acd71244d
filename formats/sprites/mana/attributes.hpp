#pragma once

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include <glm/vec2.hpp>

#include "io/numbers.hpp"
#include "io/xml.hpp"

namespace qam::detail::mana {

struct Range {
  int least = 0;
  int most = 1'000'000;
};

/// Reads an element's attributes strictly. A faulty value is an error, and counts as absent.
class Attributes {
 public:
  /// Those that are not `known` get a warning.
  Attributes(const XmlElement& element, std::initializer_list<std::string_view> known, Report& report)
      : element_(element), report_(report) {
    for (const XmlAttribute& attribute : element.attributes) {
      if (std::ranges::count(known, attribute.name) > 0 || attribute.name.starts_with("xmlns") ||
          attribute.name.starts_with("xsi:"))
        continue;
      report.warning(placeOf(attribute.name),
                     concat("<", element.name, "> has the unknown attribute ", quote(attribute.name),
                            ", which is ignored"),
                     report.nearest(attribute.name, known));
    }
  }

  [[nodiscard]] std::string text(std::string_view name) const {
    const XmlAttribute* const found = element_.find(name);
    return found ? found->value : std::string();
  }

  [[nodiscard]] std::optional<int> integer(std::string_view name, Range range = {}) const {
    return element_.find(name) ? integerIn(name, text(name), range) : std::nullopt;
  }

  [[nodiscard]] std::optional<std::uint32_t> natural(std::string_view name) const { return integer(name); }

  /// A number that is `part` of an attribute's value.
  [[nodiscard]] std::optional<int> integerIn(std::string_view name, std::string_view part,
                                             Range range = {}) const {
    const std::optional<double> value = parseNumber(part);
    if (value && *value == std::floor(*value) && *value >= range.least && *value <= range.most)
      return static_cast<int>(*value);
    refuse(name, concat(quote(part), " is not a whole number from ", range.least, " to ", range.most));
    return std::nullopt;
  }

  /// The parts between commas, with no padding.
  [[nodiscard]] std::vector<std::string> list(std::string_view name) const {
    std::vector<std::string> parts;
    if (!element_.find(name)) return parts;
    parts.emplace_back();
    for (const char c : text(name)) {
      if (c == ',') parts.emplace_back();
      if (c != ',' && (c != ' ' || !parts.back().empty())) parts.back() += c;
    }
    for (std::string& part : parts) part.erase(part.find_last_not_of(' ') + 1);
    return parts;
  }

  [[nodiscard]] bool flag(std::string_view name) const {
    const std::string word = lowerCase(text(name));
    if (word == "true" || word == "1") return true;
    if (element_.find(name) && word != "false" && word != "0") refuse(name, "it must be true or false");
    return false;
  }

  [[nodiscard]] glm::ivec2 offset() const {
    constexpr Range kEitherWay{-Range().most};
    return {integer("offsetX", kEitherWay).value_or(0), integer("offsetY", kEitherWay).value_or(0)};
  }

  void refuse(std::string_view name, std::string_view cause) const {
    report_.error(placeOf(name), concat("<", element_.name, "> has a faulty ", name, ": ", cause));
  }

 private:
  [[nodiscard]] Location placeOf(std::string_view name) const {
    const XmlAttribute* const found = element_.find(name);
    return {element_.where.file, found ? found->line : element_.where.line};
  }

  const XmlElement& element_;
  Report& report_;
};

inline void warnOfUnknown(const XmlElement& child, const XmlElement& parent, Report& report) {
  report.warning(child.where,
                 concat("<", child.name, "> has no meaning in <", parent.name, ">, and is ignored"));
}

}  // namespace qam::detail::mana
