#pragma once

#include <map>

#include "edit/splice.hpp"

namespace qam::cli {

/// Each edit parses its file anew. This keeps the earlier versions alive, and finds what their elements have
/// become, so that a caller can hold an element across several edits.
class Lineage {
 public:
  /// `edit` turns the text of `earlier` into that of `later`, which is null if that is not XML.
  void add(std::shared_ptr<const SourceFile> earlier, Edit edit, const SourceFile* later);
  /// Null if it has been removed, and for null.
  [[nodiscard]] const Node* current(const Node* element) const;
  /// The first element in the text of a splice of the last edit to its file.
  [[nodiscard]] const Node* madeBy(const Splice& splice) const;
  void forget() { versions_.clear(); }

 private:
  struct Version {
    std::shared_ptr<const SourceFile> file;
    Edit edit;
    const SourceFile* next;
  };
  std::map<const SourceFile*, Version> versions_;
};

}  // namespace qam::cli
