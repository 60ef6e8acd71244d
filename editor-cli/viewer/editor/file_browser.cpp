#include "editor/file_browser.hpp"

#include <algorithm>
#include <utility>

#include "widgets.hpp"

namespace qam::viewer {

FileBrowser::FileBrowser(const std::filesystem::path& near, std::string name, Filter filter)
    : filter_(filter) {
  enter(near.has_parent_path() ? near.parent_path() : ".");
  typed_ = std::move(name);
}

std::optional<std::filesystem::path> FileBrowser::show(std::string_view verb) {
  Row().left(folder_.string(), {kMutedColor});
  bool settled = false;
  ImGui::BeginChild("entries", {0, 290});
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const auto& [isFile, name] = entries_[i];
    const ButtonStyle style{.width = columnWidth(1),
                            .note = isFile ? "" : "folder",
                            .highlight = name == typed_ ? kAccentColor : 0,
                            .font = Font::Body};
    if (!button(static_cast<int>(i), name, style)) continue;
    settled = !isFile || name == typed_;
    typed_ = name;
  }
  ImGui::EndChild();
  if (std::exchange(wantsKeys_, false)) ImGui::SetKeyboardFocusHere();
  settled |= filterField("A name or a path", typed_, columnWidth(1));
  settled |= button(verb, {.highlight = kAccentColor});
  if (!settled || typed_.empty()) return std::nullopt;

  std::filesystem::path chosen = folder_ / typed_;
  if (std::error_code ignored; !std::filesystem::is_directory(chosen, ignored)) return chosen;
  enter(chosen);
  return std::nullopt;
}

void FileBrowser::enter(const std::filesystem::path& folder) {
  std::error_code error;
  folder_ = std::filesystem::weakly_canonical(std::filesystem::absolute(folder, error), error);
  entries_ = {{false, ".."}};
  for (std::filesystem::directory_iterator entry(folder_, error);
       entry != std::filesystem::directory_iterator(); entry.increment(error)) {
    std::error_code ignored;
    const std::string name = entry->path().filename().string();
    const bool isFile = !entry->is_directory(ignored);
    if (!name.starts_with('.') && (!isFile || (entry->is_regular_file(ignored) && filter_(entry->path()))))
      entries_.push_back({isFile, name});
  }
  std::ranges::sort(entries_);
  typed_.clear();
  wantsKeys_ = true;
}

}  // namespace qam::viewer
