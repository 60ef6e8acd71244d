#include "edit/mentions.hpp"

#include <algorithm>

namespace qam::cli {
namespace {

/// With no name, the only machine.
const Node* findMachine(Nodes candidates, std::string_view name) {
  std::erase_if(candidates, [&](const Node* node) {
    return node->name != "machine" || (!name.empty() && node->value("name") != name);
  });
  return candidates.size() == 1 ? candidates.front() : nullptr;
}

/// The top-level machine that a top-level element is or uses. A puppet that has none stands for itself.
const Node* treeOf(const Node& top, const Workspace& workspace) {
  if (top.name != "puppet") return &top;
  for (const Family& family : workspace.families()) {
    if (std::ranges::count(family, top.file) == 0) continue;
    if (const Node* const machine = findMachine(topLevelOf(family), top.value("machine"))) return machine;
  }
  return &top;
}

const Node* machineAround(const Node& element, const Node* tree) {
  if (element.name == "machine") return &element;
  return element.parent ? machineAround(*element.parent, tree) : tree;
}

const Node* scopeOf(const Node& element, const detail::AttributeRule& rule, const detail::NameKind& kind,
                    const Node* tree) {
  if (kind.scope == detail::NameScope::Document) return nullptr;
  if (kind.scope == detail::NameScope::Tree) return tree;
  const Node* const machine = machineAround(element, tree);
  if (rule.via.empty() || element.value(rule.via).empty()) return machine;
  const Node* const named = findMachine(machine->elements(), element.value(rule.via));
  return named ? named : &element;
}

void gather(const Node& element, const Node* tree, std::vector<Mention>& mentions) {
  if (element.rule == nullptr) return;
  for (const detail::AttributeRule& rule : element.rule->attributes) {
    const detail::NameKind* const kind = detail::findNameKind(rule.kind);
    const SourceAttribute* const attribute = element.find(rule.name);
    if (kind == nullptr || attribute == nullptr) continue;
    mentions.push_back({{kind, scopeOf(element, rule, *kind, tree), attribute->value},
                        &element,
                        attribute,
                        rule.role == detail::NameRole::Declares});
  }
  for (const Node* child : element.elements()) gather(*child, tree, mentions);
}

const Node* treeAround(const Node& element, const Workspace& workspace) {
  return element.parent && element.parent->parent ? treeAround(*element.parent, workspace)
                                                  : treeOf(element, workspace);
}

}  // namespace

Symbol symbolAt(const Workspace& workspace, const Node& element, const detail::AttributeRule& rule,
                std::string_view name) {
  const detail::NameKind* const kind = detail::findNameKind(rule.kind);
  return {kind, scopeOf(element, rule, *kind, treeAround(element, workspace)), name};
}

const Node* rootMachineOf(const Node& element, const Workspace& workspace) {
  const Node* const tree = treeAround(element, workspace);
  return tree->name == "machine" ? tree : nullptr;
}

std::vector<Mention> findMentions(const Workspace& workspace) {
  std::vector<Mention> mentions;
  for (const Node* top : topLevelOf(workspace.files())) gather(*top, treeOf(*top, workspace), mentions);
  return mentions;
}

Nodes puppetsOf(const Node& machine, const Workspace& workspace) {
  Nodes puppets = topLevelOf(workspace.files());
  std::erase_if(
      puppets, [&](const Node* top) { return top->name != "puppet" || treeOf(*top, workspace) != &machine; });
  return puppets;
}

}  // namespace qam::cli
