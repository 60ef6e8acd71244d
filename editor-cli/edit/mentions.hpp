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

/// The puppets of a top-level machine.
Nodes puppetsOf(const Node& machine, const Workspace& workspace);

}  // namespace qam::cli
