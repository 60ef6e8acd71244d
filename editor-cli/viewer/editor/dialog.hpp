#pragma once

#include <functional>

#include "area.hpp"
#include "editor/file_browser.hpp"

namespace qam::viewer {

/// A question that must be answered before anything else is done.
struct Dialog {
  struct Answer {
    std::string label;
    std::function<void()> then{};
  };

  std::string title;
  std::string text{};
  std::vector<Answer> answers{};  ///< The first is the likeliest. Cancel is added to them.
  /// With this, the first answer picks a file, and is given it.
  std::optional<FileBrowser> browser{};
  std::function<void(const std::filesystem::path&)> takeFile{};

  /// Shows it over the picture. Once it is answered, this returns what is to be done, which may be nothing.
  std::optional<std::function<void()>> show(const Area& picture);
};

}  // namespace qam::viewer
