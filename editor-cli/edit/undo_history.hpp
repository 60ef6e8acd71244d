#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace qam::cli {

/// The one stretch in which two versions of a text differ.
struct Patch {
  static Patch between(std::string_view before, std::string_view after);

  std::size_t offset = 0;
  std::string removed;
  std::string added;
};

/// Steps that can be taken back and taken again, without limit. A step keeps only the bytes that it changed.
class UndoHistory {
 public:
  struct Change {
    std::size_t file;
    Patch patch;
  };
  using Step = std::vector<Change>;

  /// Forgets what could be redone.
  void add(Step step);
  /// Each gives the changes to make, which are none at the history's end.
  Step undo();
  Step redo();
  /// Every version of a file, which is now `bytes`, becomes what `convert` makes of it.
  void convertVersions(std::size_t file, std::string bytes,
                       const std::function<std::string(const std::string&)>& convert);

  [[nodiscard]] bool canUndo() const { return done_ > 0; }
  [[nodiscard]] bool canRedo() const { return done_ < steps_.size(); }

 private:
  std::vector<Step> steps_;
  std::size_t done_ = 0;
};

}  // namespace qam::cli
