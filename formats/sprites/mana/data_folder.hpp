#pragma once

#include <filesystem>
#include <string_view>
#include <utility>

#include "io/files.hpp"

namespace qam::detail::mana {

/// Finds the files that sprites name. One that is not where the game would look may lie beside its `owner`.
class DataFolder {
 public:
  /// With no `root`, it is the nearest folder above `file` that has `graphics/sprites`, or else its own.
  DataFolder(const std::filesystem::path& file, const std::filesystem::path& root)
      : root_(root.empty() ? findRoot(file) : root) {}

  [[nodiscard]] std::filesystem::path image(std::string_view written,
                                            const std::filesystem::path& owner) const {
    return find(root_, written, owner);
  }

  [[nodiscard]] std::filesystem::path sprite(std::string_view written,
                                             const std::filesystem::path& owner) const {
    return find(root_ / kSprites, written, owner);
  }

 private:
  static constexpr std::string_view kSprites = "graphics/sprites";

  static std::filesystem::path findRoot(const std::filesystem::path& file) {
    namespace fs = std::filesystem;
    std::error_code error;
    for (fs::path folder = fs::absolute(file, error).lexically_normal(); folder.has_relative_path();) {
      folder = folder.parent_path();
      if (fs::is_directory(folder / kSprites, error))
        return file.is_absolute() ? folder : fs::proximate(folder, error);
    }
    return file.parent_path();
  }

  static std::filesystem::path find(const std::filesystem::path& folder, std::string_view written,
                                    const std::filesystem::path& owner) {
    std::error_code error;
    const std::filesystem::path usual = resolvePath(folder / "", written);
    const std::filesystem::path beside = resolvePath(owner, written);
    return !exists(usual, error) && exists(beside, error) ? beside : usual;
  }

  std::filesystem::path root_;
};

}  // namespace qam::detail::mana
