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

void UndoHistory::convertVersions(std::size_t file, std::string bytes,
                                  const std::function<std::string(const std::string&)>& convert) {
  for (std::size_t step = done_; step-- > 0;) {
    for (const auto& [own, patch] : steps_[step]) {
      if (own == file) bytes.replace(patch.offset, patch.added.size(), patch.removed);
    }
  }
  std::string before = convert(bytes);
  for (Step& step : steps_) {
    for (auto& [own, patch] : step) {
      if (own != file) continue;
      std::string after = convert(bytes.replace(patch.offset, patch.removed.size(), patch.added));
      patch = Patch::between(before, after);
      before = std::move(after);
    }
  }
}

}  // namespace qam::cli
