#include "editor/findings_panel.hpp"
#include "editor/graph_editor.hpp"
#include "editor/play_panel.hpp"
#include "editor/shelf.hpp"
#include "readouts.hpp"
#include "timeline_panel.hpp"

namespace qam::viewer {
namespace {

/// The graph over a drawer, beside the running character.
class GraphPage : public Page {
 public:
  void rebuilt(const cli::Preview& preview) override { graph_.rebuilt(preview); }
  void find() override { graph_.focusSearch(); }
  void enter(const Work& work) override {
    if (work.selection && !work.selection->enclosing("machine")) work.select(work.preview.machine);
  }

  void show(Area& free, const Work& work) override {
    const std::size_t lanes =
        tab_ == Tab::Timeline && work.playback ? work.playback->asset().machineCount() : 0;
    const float drawerHeight =
        std::clamp(104 + 46 * static_cast<float>(lanes), 188.0f, std::max(188.0f, 0.42f * free.size().y));
    Area column = cutLeft(free, kSideWidth);
    showPlayPanel(column, work);
    {
      const Panel panel("drawer", cutBottom(free, drawerHeight), Panel::Filling{});
      showDrawer(work);
    }
    const Panel panel("graph", std::exchange(free, column), Panel::Filling{});
    graph_.show(work);
  }

 private:
  enum class Tab { Clips, Findings, Responses, Timeline, Events };

  void showTab(Tab tab, std::string_view name, std::string_view note = {}, ImU32 noteColor = 0) {
    const float width = buttonWidth(name) + (note.empty() ? 0 : buttonWidth(note) - 8);
    if (button(name, {.width = width, .highlight = tab == tab_ ? kTextColor : 0})) tab_ = tab;
    Row(lastItem()).leave(8).right(note, {tab == tab_ ? kPanelColor : noteColor, Font::Strong});
    ImGui::SameLine();
  }

  void showDrawer(const Work& work) {
    const std::vector<cli::Finding>& findings = work.preview.findings;
    showTab(Tab::Clips, "Clips");
    showTab(Tab::Findings, "Findings", findings.empty() ? "" : std::to_string(findings.size()),
            findings.empty() ? 0 : colorOf(findings.front().diagnostic.severity));
    showTab(Tab::Responses, "Responses");
    showTab(Tab::Timeline, "Timeline");
    showTab(Tab::Events, "Events");
    if (tab_ == Tab::Clips) {
      filterField("Find a clip", filter_, columnWidth(1));
    } else {
      ImGui::NewLine();
    }
    divider();
    ImGui::PushID(static_cast<int>(tab_));
    ImGui::BeginChild("contents");
    if (tab_ == Tab::Clips) {
      if (const cli::Playable* const chosen = showShelf(work.preview, filter_))
        graph_.addStateAnywhere(chosen, work);
    }
    if (tab_ == Tab::Findings) showFindings(work);
    if (tab_ == Tab::Responses) showResponses(work);
    if (tab_ == Tab::Timeline && work.playback) showTimeline(*work.playback, work.transport);
    if (tab_ == Tab::Events && work.playback) showLog(*work.playback);
    ImGui::EndChild();
    ImGui::PopID();
  }

  GraphEditor graph_;
  Tab tab_ = Tab::Clips;
  std::string filter_;
};

}  // namespace

std::unique_ptr<Page> makeGraphPage() {
  return std::make_unique<GraphPage>();
}

}  // namespace qam::viewer
