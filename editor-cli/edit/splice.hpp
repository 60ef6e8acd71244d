#pragma once

#include <span>

#include "edit/source_file.hpp"

/// Changes to a file's text that follow its layout and touch nothing else.
namespace qam::cli {

struct Splice {
  const SourceFile* file = nullptr;
  Span span{};
  std::string text{};
};

/// Splices whose spans do not overlap.
using Edit = std::vector<Splice>;

/// The text of `file` after those of the splices that are for it.
std::string applySplices(const SourceFile& file, Edit edit);

struct Setting {
  std::string attribute;
  std::string value;
};

/// A new attribute goes where the schema lists it.
Splice setAttribute(const Node& element, const Setting& setting);
Splice removeAttribute(const Node& element, const SourceAttribute& attribute);
/// Takes its line too, if it has one to itself. Comments around it stay.
Splice removeElement(const Node& element);

/// A place among an element's children.
struct Place {
  const Node* parent = nullptr;
  const Node* neighbour = nullptr;  ///< Null if there are no child elements.
  bool before = false;
};

/// After the last of its own sort, in the schema's order.
Place usualPlace(const Node& parent, const detail::ElementRule& rule);

/// `lines` has no indentation of its own.
Splice insertAt(const Place& place, std::string_view lines);

/// The comments that are about it go along.
Edit moveElement(const Node& element, const Place& place);

/// An empty element for `file`.
std::string elementText(const detail::ElementRule& rule, std::span<const Setting> settings,
                        const SourceFile& file);

}  // namespace qam::cli
