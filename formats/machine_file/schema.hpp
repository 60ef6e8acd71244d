#pragma once

#include <span>
#include <string_view>
#include <vector>

#include <qam/model.hpp>

#include "io/xml.hpp"

namespace qam::detail {

inline constexpr int kFormatVersion = 1;

enum class ValueType {
  Name,  ///< Text that is not empty.
  Text,
  Number,
  Count,    ///< A whole number from 0 to 2^32 - 1.
  Integer,  ///< A whole number of either sign, up to a billion.
  Boolean,
  ParameterValue,  ///< A number, true or false.
  Parts,           ///< Any of x, y, z and yaw, with spaces between them.
};

/// Where two equal names of one kind mean the same thing.
enum class NameScope {
  Machine,  ///< One machine, without its sub-machines.
  Tree,     ///< A top-level machine, its sub-machines and its puppets.
  Document,
};

/// A sort of thing that has a name. It is called after the element that declares it.
struct NameKind {
  std::string_view name;
  NameScope scope = NameScope::Tree;
  /// For a name that a puppet need not map, the attribute of the mapping that defaults to the name.
  std::string_view fallback{};
  std::string_view reserved{};  ///< A name with a fixed meaning.
};

enum class NameRole { None, Declares, Refers };

/// What a name stands for in the puppet's model.
enum class ModelPart { None, Joint, Clip };

struct AttributeRule {
  std::string_view name;
  ValueType type = ValueType::Name;
  std::string_view about{};
  bool required = false;
  NameRole role = NameRole::None;
  std::string_view kind{};  ///< The `NameKind` that it declares or refers to.
  std::string_view via{};   ///< A sibling attribute that names the machine to look in, if not this one.
  std::vector<std::string_view> choices{};  ///< The only values of a `Name`, if it has a fixed set.
  bool isPath = false;                      ///< A `Name` that is a file, relative to this one.
  /// How `qam show` words it, with {} for its value. Empty: its name and its value.
  std::string_view says{};
  ModelPart part = ModelPart::None;
  bool isForEditor = false;  ///< It has no bearing on what plays, and is set by dragging.
  std::string byDefault{};   ///< What it is while absent, if that is a fixed value.
};

struct ElementRule {
  std::string_view name;
  std::string_view about{};
  std::string_view key{};  ///< The attribute that follows the colon in an address, as in `state:Walk`.
  std::vector<AttributeRule> attributes{};
  /// In the order that new ones are placed.
  std::vector<std::string_view> children{};
  std::string_view group{};  ///< Elements of one group form one ordered list.
  bool endsList = false;     ///< Nothing of its group can follow it.
  bool indivisible = false;  ///< If any of it is faulty, the rest is left out too, since it would mislead.

  // How `qam show` words it.
  std::string_view says{};     ///< In place of its name. A space stands for no word.
  std::string_view listsAs{};  ///< Neighbours of its kind share a line with this heading.
  bool outlines = false;       ///< Its children have lines of their own.

  /// Null for an unknown attribute.
  [[nodiscard]] const AttributeRule* find(std::string_view attribute) const;
};

/// Every element of the `.qam` format, the root first, as format/format.hpp describes them.
std::span<const ElementRule> qamSchema();
std::span<const NameKind> nameKinds();

/// Null for an unknown one.
const ElementRule* findRule(std::string_view element);
const NameKind* findNameKind(std::string_view kind);

/// Nothing unless the text is a `ValueType::Parts`. No word, or "none", stands for no part.
std::optional<RootMotionOptions::Parts> parseParts(const std::string& text);

void reportUnknownAttribute(const ElementRule& rule, std::string_view attribute, const Location& where,
                            Report& report);

/// Reports all that breaks the schema, and removes it, so that a reader can trust what is left.
/// False if this is no `.qam` document of a known version.
bool enforceSchema(XmlElement& root, Report& report);

}  // namespace qam::detail
