#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

namespace qam::viewer {

/// Notices when files are saved. It looks them up by name each time, so it follows a file that an editor
/// replaces.
class FileWatch {
 public:
  FileWatch() = default;
  explicit FileWatch(std::vector<std::filesystem::path> files);

  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }
  /// Watches one more, from the way that it is now.
  void add(std::filesystem::path file);

  /// True once for each change, when the files have stayed as they are for a poll. One that has gone is given
  /// several polls to come back.
  bool poll();

 private:
  struct Stamp {
    std::filesystem::file_time_type written;
    std::uintmax_t bytes = 0;
    friend bool operator==(const Stamp&, const Stamp&) = default;
  };
  using Stamps = std::vector<std::optional<Stamp>>;

  static std::optional<Stamp> stampOf(const std::filesystem::path& file);
  [[nodiscard]] Stamps look() const;
  [[nodiscard]] bool someFileHasGone() const;

  std::vector<std::filesystem::path> files_;
  Stamps reported_;
  Stamps seen_;
  int quietPolls_ = 0;
};

}  // namespace qam::viewer
