#pragma once

#include "edit/session.hpp"

namespace qam::cli {

/// A copy of a session's unsaved work, which outlives a process that is killed.
///
/// Each file that is being edited has numbered slots in one folder. A journal holds a lock on its slot, so
/// two windows on one file keep apart, and the work in a slot with no lock has lost its owner.
class Journal {
 public:
  /// `$XDG_STATE_HOME/qam/unsaved`, or the same under `~/.local/state`.
  static std::filesystem::path usualFolder();

  enum class Slot { Abandoned, Empty };

  /// For the work on the file `subject`. If no slot has abandoned work, it takes an empty one when it needs
  /// to.
  Journal(std::filesystem::path folder, const std::filesystem::path& subject, Slot wanted = Slot::Abandoned);
  [[nodiscard]] bool hasWork() const;
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  /// The work stays.
  ~Journal();

  /// What the slot holds. One that cannot be read is set aside, with a warning.
  [[nodiscard]] std::vector<Session::File> read(Report& report) const;
  /// Keeps the session's unsaved files, or empties the slot if it has none.
  bool write(const Session& session, Report& report);
  void discard() const;

 private:
  [[nodiscard]] std::filesystem::path slotFile(int slot) const;
  bool lock(int slot);

  std::filesystem::path folder_;
  std::string name_;
  int slot_ = -1;
  int descriptor_ = -1;
};

}  // namespace qam::cli
