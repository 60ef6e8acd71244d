#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace qam::viewer {

/// The folders and files of one folder, and a path that can be typed.
class FileBrowser {
 public:
  using Filter = bool (*)(const std::filesystem::path& file);

  /// It starts in the folder of `near`, with `name` typed.
  FileBrowser(const std::filesystem::path& near, std::string name, Filter filter);

  /// Returns the file that the user has settled on. `verb` is on the button that does so.
  std::optional<std::filesystem::path> show(std::string_view verb);

 private:
  struct Entry {
    bool isFile;
    std::string name;
    auto operator<=>(const Entry&) const = default;
  };

  void enter(const std::filesystem::path& folder);

  Filter filter_;
  std::filesystem::path folder_;
  std::vector<Entry> entries_;
  std::string typed_;
  bool wantsKeys_ = true;
};

}  // namespace qam::viewer
