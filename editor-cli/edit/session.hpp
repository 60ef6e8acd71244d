#pragma once

#include <deque>

#include "edit/line_diff.hpp"
#include "edit/lineage.hpp"
#include "edit/undo_history.hpp"
#include "edit/workspace.hpp"

namespace qam::cli {

/// A `.qam` file and its relatives while they are edited in memory: their bytes, the undo history, and how
/// they stand to the disk. The work may have errors, or not even be XML.
///
/// An element stays valid until `forgetOldVersions`. `current` finds it in the latest version.
class Session {
 public:
  struct File {
    std::filesystem::path path;
    std::optional<std::string> saved;  ///< What the work is based on. None if it has never been saved.
    std::string work;
    std::optional<std::string> clashing{};  ///< What the disk has now, if that could not be merged.
    std::vector<Clash> clashes{};           ///< Between the work and that.
    bool hasGone = false;                   ///< From the disk. If it comes back, it is merged as ever.

    [[nodiscard]] bool isUnsaved() const { return hasGone || saved != work; }
  };

  enum class Side { Mine, Theirs };

  /// Null, with an error, only if the file cannot be read.
  static std::unique_ptr<Session> open(const std::filesystem::path& file, Report& report);
  /// The disk gets the file when it is first saved.
  static std::unique_ptr<Session> create(const std::filesystem::path& file, std::string bytes);
  explicit Session(File first);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return files_.front().path; }
  /// Null while the first file is not XML.
  [[nodiscard]] const Workspace* workspace() const { return workspace_ ? &*workspace_ : nullptr; }
  /// Why that is, or why some includes cannot be followed.
  [[nodiscard]] const Diagnostics& faults() const { return faults_; }
  /// All that have been read, its own first.
  [[nodiscard]] std::vector<const File*> files() const;
  /// It grows with every change to the work.
  [[nodiscard]] std::size_t revision() const { return revision_; }

  /// The splices must be for the latest version. False, with a complaint and no change, unless XML results.
  bool apply(const Edit& edit);
  /// The same, and gives the element that the last splice has put in.
  const Node* insert(const Edit& edit);
  /// Takes any bytes for one of its files. They were made from `base`, and any later changes are merged.
  void replace(const std::filesystem::path& file, std::string_view base, std::string_view bytes);
  [[nodiscard]] const Node* current(const Node* element) const { return lineage_.current(element); }
  /// As `current`, or else the element that now has its address, or else the same for its parent.
  [[nodiscard]] const Node* nearest(const Node* element) const;
  void forgetOldVersions() { lineage_.forget(); }
  /// Why edits were not made.
  Report complaints;

  /// All changes since the last call become one step of the history.
  void commit();
  void undo();
  void redo();
  [[nodiscard]] bool canUndo() const { return history_.canUndo(); }
  [[nodiscard]] bool canRedo() const { return history_.canRedo(); }

  [[nodiscard]] bool isUnsaved() const;
  /// Merges what has changed on the disk into the work, as a step that can be undone. True if unsaved work
  /// was merged with something.
  bool takeDiskChanges();
  /// The first file whose change on the disk could not be merged, or null.
  [[nodiscard]] const File* clash() const;
  /// Merges it all the same, and takes one side where both changed the same lines.
  void settleClash(Side side);
  /// Writes all unsaved files or none. It merges first, and refuses while there is a clash.
  bool save(Report& report);
  /// The first file goes on under another path, and its relative paths are made to suit.
  bool saveAs(const std::filesystem::path& file, Report& report);
  /// Takes over the unsaved files of an earlier session, as a step that can be undone. One that was never
  /// saved becomes its first.
  void recover(std::span<const File> unsaved);

 private:
  struct OpenFile : File {
    std::filesystem::path identity{};
    std::shared_ptr<const SourceFile> source{};  ///< Null unless the work is XML.
    Diagnostics faults{};
    std::optional<std::string> committed{};  ///< The work before the changes that are not yet in the history.
    bool hasHistory = false;
  };

  OpenFile& adopt(File file);
  OpenFile* find(const std::filesystem::path& file);
  std::shared_ptr<const SourceFile> read(const std::filesystem::path& file, const Location& askedAt,
                                         Report& report);
  void setWork(OpenFile& file, std::string bytes);
  void change(OpenFile& file, std::string bytes);
  void take(const UndoHistory::Step& step);
  void takeFromDisk(OpenFile& file, std::string onDisk);
  void reopen();

  std::deque<OpenFile> files_;  // Never fewer, since the history numbers them.
  std::optional<Workspace> workspace_;
  Diagnostics faults_;
  UndoHistory history_;
  Lineage lineage_;
  std::size_t revision_ = 0;
};

}  // namespace qam::cli
