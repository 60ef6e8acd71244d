#include <algorithm>

#include "edit/text_lines.hpp"
#include "editor/findings_panel.hpp"
#include "editor/play_panel.hpp"

namespace qam::viewer {
namespace {

/// The lines of a file as they would be saved. This is where one that is not XML is mended.
class TextPage : public Page {
 public:
  void rebuilt(const cli::Preview& /*preview*/) override { lines_.reset(); }
  void enter(const Work& /*work*/) override { followed_ = {}; }

  void show(Area& free, const Work& work) override {
    Area column = cutLeft(free, kSideWidth);
    showPlayPanel(column, work);
    {
      const Panel panel("drawer", cutBottom(free, 120), Panel::Filling{});
      showFindings(work);
    }
    const Panel panel("text", std::exchange(free, column), Panel::Filling{});
    const auto [file, line] = placeOfInterest(work);
    const bool jumps = std::exchange(followed_, {file, line}) != std::pair(file, line);
    if (!lines_ || lines_->path() != file->path) lines_ = std::make_shared<const cli::TextLines>(*file);
    Row()
        .right("Click a line to change it", {kFaintColor, Font::Small})
        .left(file->path.string(), {kMutedColor});
    ImGui::BeginChild("lines", {}, false, ImGuiWindowFlags_NoNav);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {4, 2});
    if (jumps) ImGui::SetScrollY(static_cast<float>(line - 8) * ImGui::GetFrameHeight());
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(lines_->size()), ImGui::GetFrameHeight());
    while (visible.Step()) {
      for (int index = visible.DisplayStart; index < visible.DisplayEnd; ++index)
        showLine(index, index + 1 == line, work);
    }
    ImGui::PopStyleVar(2);
    ImGui::EndChild();
  }

 private:
  using Place = std::pair<const cli::Session::File*, int>;

  /// Where a file is not XML, or else where the selection is.
  static Place placeOfInterest(const Work& work) {
    const std::vector<const cli::Session::File*> files = work.session.files();
    for (const Diagnostic& fault : work.session.faults()) {
      const auto named = std::ranges::find(
          files, fault.file, [](const cli::Session::File* file) { return file->path.string(); });
      if (named != files.end()) return {*named, fault.line};
    }
    if (work.selection == nullptr) return {files.front(), 0};
    const auto own = std::ranges::find(files, work.selection->file->path, &cli::Session::File::path);
    return {own == files.end() ? files.front() : *own, work.selection->where.line};
  }

  void showLine(int index, bool isLit, const Work& work) {
    const auto& findings = work.preview.findings;
    const auto finding = std::ranges::find_if(findings, [&](const cli::Finding& own) {
      return own.diagnostic.line == index + 1 && own.diagnostic.file == lines_->path().string();
    });
    const std::string number = std::to_string(index + 1);
    label(number, 40,
          {finding == findings.end() ? kFaintColor : colorOf(finding->diagnostic.severity), Font::Small});
    const ImU32 lit =
        finding == findings.end() ? kControlColor : withAlpha(colorOf(finding->diagnostic.severity), 0.2f);
    ImGui::PushStyleColor(ImGuiCol_FrameBg, isLit || finding != findings.end() ? lit : 0);
    const auto line = static_cast<std::size_t>(index);
    work.form.text(
        {.name = "line " + number, .value = (*lines_)[line], .width = columnWidth(1), .selectsAll = false},
        [lines = lines_, line, &session = work.session](const std::string& text) {
          lines->replace(line, text, session);
          session.commit();
        });
    ImGui::PopStyleColor();
  }

  std::shared_ptr<const cli::TextLines> lines_;
  Place followed_;
};

}  // namespace

std::unique_ptr<Page> makeTextPage() {
  return std::make_unique<TextPage>();
}

}  // namespace qam::viewer
