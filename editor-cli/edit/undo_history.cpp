#include "edit/undo_history.hpp"

#include <algorithm>

namespace qam::cli {

Patch Patch::between(std::string_view before, std::string_view after) {
  const auto start = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
  before.remove_prefix(start);
  after.remove_prefix(start);
  while (!before.empty() && !after.empty() && before.back() == after.back()) {
    before.remove_suffix(1);
    after.remove_suffix(1);
  }
  return {start, std::string(before), std::string(after)};
}

void UndoHistory::add(Step step) {
  if (step.empty()) return;
  steps_.resize(done_++);
  steps_.push_back(std::move(step));
}

UndoHistory::Step UndoHistory::undo() {
  Step step = canUndo() ? steps_[--done_] : Step();
  for (Change& change : step) std::swap(change.patch.removed, change.patch.added);
  return step;
}

UndoHistory::Step UndoHistory::redo() {
  return canRedo() ? steps_[done_++] : Step();
}

}  // namespace qam::cli
