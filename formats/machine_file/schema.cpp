#include "machine_file/schema.hpp"

#include <algorithm>
#include <array>

#include "machine_file/format/format.hpp"

namespace qam::detail {
namespace {

constexpr std::array kNameKinds{
    NameKind{"machine"},
    NameKind{"state", NameScope::Machine},
    NameKind{.name = "mode", .reserved = "default"},
    NameKind{"event"},
    NameKind{"userAction"},
    NameKind{"parameter"},
    NameKind{"ik"},
    NameKind{"curve"},
    NameKind{"sheet"},
    NameKind{"direction"},
    NameKind{"puppet", NameScope::Document},
    NameKind{.name = "animation", .fallback = "clip"},
    NameKind{.name = "markup", .fallback = "joint", .reserved = "root"},
};

void gather(const format::AnyElement& element, std::vector<ElementRule>& rules) {
  if (std::ranges::count(rules, element.rule.name, &ElementRule::name) > 0) return;
  ElementRule& rule = rules.emplace_back(element.rule);
  for (const auto& child : element.childElements) rule.children.push_back(child().rule.name);
  for (const auto& child : element.childElements) gather(child(), rules);
}

/// The reader of documents deals with the first two itself.
std::vector<ElementRule> makeSchema() {
  std::vector<ElementRule> rules{
      {.name = "qam",
       .about = "The root of the file",
       .attributes = {format::required({"version", ValueType::Count, "The version of the format"})},
       .children = {"include", "machine", "puppet"}},
      {.name = "include",
       .about = "Adds another file's machines and puppets",
       .key = "file",
       .attributes = {format::required(format::path("file", "A path, relative to this file"))}}};
  gather(format::machine(), rules);
  gather(format::puppet(), rules);
  return rules;
}

template <class Row>
const Row* findNamed(std::span<const Row> rows, std::string_view name) {
  const auto found = std::ranges::find(rows, name, &Row::name);
  return found == rows.end() ? nullptr : &*found;
}

}  // namespace

std::span<const ElementRule> qamSchema() {
  static const std::vector<ElementRule> kSchema = makeSchema();
  return kSchema;
}

std::span<const NameKind> nameKinds() {
  return kNameKinds;
}

const AttributeRule* ElementRule::find(std::string_view attribute) const {
  return findNamed<AttributeRule>(attributes, attribute);
}

const ElementRule* findRule(std::string_view element) {
  return findNamed(qamSchema(), element);
}

const NameKind* findNameKind(std::string_view kind) {
  return findNamed(nameKinds(), kind);
}

}  // namespace qam::detail
