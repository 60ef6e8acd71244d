#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>

#include "io/files.hpp"
#include "io/numbers.hpp"
#include "machine_file/schema.hpp"

/// Between an attribute's text and a field, by the field's type. The text has passed `enforceSchema`.
namespace qam::detail::format {

struct Context {
  std::filesystem::path file;  ///< Paths in the text are relative to it. Empty: they are written as they are.
  Report* report = nullptr;    ///< For reading.
};

template <class Field>
void parseValue(const AttributeRule& rule, const std::string& text, const Context& context, Field& field) {
  if constexpr (std::is_same_v<Field, bool>) {
    field = lowerCase(text) == "true" || text == "1";
  } else if constexpr (std::is_enum_v<Field>) {
    field = static_cast<Field>(std::ranges::find(rule.choices, text) - rule.choices.begin());
  } else if constexpr (std::is_arithmetic_v<Field>) {
    field = static_cast<Field>(parseParameterValue(text).value_or(0));
  } else if constexpr (std::is_same_v<Field, RootMotionOptions::Parts>) {
    field = parseParts(text).value_or(Field());
  } else if constexpr (requires { field.has_value(); }) {
    parseValue(rule, text, context, field.emplace(typename Field::value_type{}));
  } else {
    field = rule.isPath ? resolvePath(context.file, text).string() : text;
  }
}

/// A number has the fewest digits that read back as the same.
template <class Field>
std::string printValue(const AttributeRule& rule, const Context& context, const Field& field) {
  if constexpr (std::is_same_v<Field, bool>) {
    return field ? "true" : "false";
  } else if constexpr (std::is_enum_v<Field>) {
    return std::string(rule.choices.at(static_cast<std::size_t>(field)));
  } else if constexpr (std::is_arithmetic_v<Field>) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), field).ptr};
  } else if constexpr (std::is_same_v<Field, RootMotionOptions::Parts>) {
    const std::string words =
        concat(field.x ? " x" : "", field.y ? " y" : "", field.z ? " z" : "", field.yaw ? " yaw" : "");
    return words.empty() ? "none" : words.substr(1);
  } else if constexpr (requires { field.has_value(); }) {
    return field ? printValue(rule, context, *field) : "";
  } else if (rule.isPath && !context.file.empty()) {
    return relativePath(context.file, field);
  } else {
    return std::string(field);
  }
}

// Shorthands for the rules of attributes.

inline AttributeRule required(AttributeRule rule) {
  rule.required = true;
  return rule;
}

/// How `qam show` words it.
inline AttributeRule saying(std::string_view words, AttributeRule rule) {
  rule.says = words;
  return rule;
}

/// The attribute `name`, which declares one of `kind`.
inline AttributeRule nameOf(std::string_view kind, std::string_view about) {
  return {"name", ValueType::Name, about, true, NameRole::Declares, kind};
}

inline AttributeRule reference(std::string_view name, std::string_view kind, std::string_view about,
                               std::string_view via = {}) {
  return {name, ValueType::Name, about, false, NameRole::Refers, kind, via};
}

/// The choices are in the order of the enumeration.
inline AttributeRule oneOf(std::string_view name, std::vector<std::string_view> choices,
                           std::string_view about) {
  return {.name = name, .about = about, .choices = std::move(choices)};
}

inline AttributeRule path(std::string_view name, std::string_view about) {
  return {.name = name, .about = about, .isPath = true};
}

inline AttributeRule modelPart(std::string_view name, ModelPart part, std::string_view about) {
  return {.name = name, .about = about, .part = part};
}

inline AttributeRule eventData() {
  return saying(" ({})", {"data", ValueType::Text, "Passed to the host with the name"});
}

}  // namespace qam::detail::format
