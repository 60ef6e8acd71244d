#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "io/xml.hpp"

namespace qam::detail {

inline constexpr int kFormatVersion = 1;

enum class ValueType {
  Name,  ///< Text that is not empty.
  Text,
  Number,
  Count,  ///< A whole number from 0 to 2^32 - 1.
  Boolean,
};

struct AttributeRule {
  std::string_view name;
  ValueType type = ValueType::Name;
  bool required = false;
};

struct ElementRule {
  std::string_view name;
  std::vector<AttributeRule> attributes{};
  std::vector<std::string_view> children{};
};

/// Every element of the `.qam` format, the root first.
std::span<const ElementRule> qamSchema();

/// Null for an unknown element.
const ElementRule* findRule(std::string_view element);

/// Reports all that breaks the schema, and removes it, so that a reader can trust what is left.
/// False if this is no `.qam` document of a known version.
bool enforceSchema(XmlElement& root, Report& report);

}  // namespace qam::detail
