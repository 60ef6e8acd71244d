#include "edit/lineage.hpp"

#include <algorithm>

namespace qam::cli {
namespace {

/// The first element that starts at `offset` or later.
const Node* elementFrom(const Node& element, std::size_t offset) {
  if (element.kind != Node::Kind::Element || element.span.end <= offset) return nullptr;
  if (element.span.begin >= offset) return &element;
  for (const Node& child : element.children) {
    if (const Node* const found = elementFrom(child, offset)) return found;
  }
  return nullptr;
}

/// Where an offset lies after all the splices that end by it.
std::size_t shifted(std::size_t offset, const Edit& edit) {
  std::size_t moved = offset;
  for (const Splice& splice : edit) {
    if (splice.span.end <= offset) moved += splice.text.size() - (splice.span.end - splice.span.begin);
  }
  return moved;
}

}  // namespace

void Lineage::add(std::shared_ptr<const SourceFile> earlier, Edit edit, const SourceFile* later) {
  const SourceFile* const key = earlier.get();
  std::erase_if(edit, [&](const Splice& splice) { return splice.file != key; });
  versions_[key] = {std::move(earlier), std::move(edit), later};
}

const Node* Lineage::current(const Node* element) const {
  while (element != nullptr && versions_.contains(element->file)) {
    const auto& [file, edit, next] = versions_.at(element->file);
    const std::size_t start = element->span.begin;
    const auto covers = [&](const Splice& splice) {
      return splice.span.begin <= start && start < splice.span.end;
    };
    if (next == nullptr || std::ranges::any_of(edit, covers)) return nullptr;
    const Node* const later = elementFrom(*next->root, shifted(start, edit));
    element = later != nullptr && later->name == element->name ? later : nullptr;
  }
  return element;
}

const Node* Lineage::madeBy(const Splice& splice) const {
  const auto version = versions_.find(splice.file);
  if (version == versions_.end() || version->second.next == nullptr) return nullptr;
  const std::size_t end = shifted(splice.span.end, version->second.edit);
  return elementFrom(*version->second.next->root, end - splice.text.size());
}

}  // namespace qam::cli
