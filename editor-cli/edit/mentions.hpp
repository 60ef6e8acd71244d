#pragma once

#include "edit/workspace.hpp"

namespace qam::cli {

/// A thing with a name, such as a state or a mode. It need not be declared anywhere.
struct Symbol {
  const detail::NameKind* kind = nullptr;
  const Node* scope = nullptr;  ///< Null for a name of the whole document.
  std::string_view name{};

  friend auto operator<=>(const Symbol&, const Symbol&) = default;
};

/// An attribute that declares a symbol or refers to one.
struct Mention {
  Symbol symbol;
  const Node* element = nullptr;
  const SourceAttribute* attribute = nullptr;
  bool declares = false;
};

std::vector<Mention> findMentions(const Workspace& workspace);

/// The symbol that an attribute of `element` would mention if it had this value. `rule` must have a kind.
Symbol symbolAt(const Workspace& workspace, const Node& element, const detail::AttributeRule& rule,
                std::string_view name);

/// The top-level machine that an element is in or that its puppet uses, or null.
const Node* rootMachineOf(const Node& element, const Workspace& workspace);

/// The puppets of a top-level machine.
Nodes puppetsOf(const Node& machine, const Workspace& workspace);

}  // namespace qam::cli
