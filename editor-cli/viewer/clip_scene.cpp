#include <fmt/core.h>

#include "clip_argument.hpp"
#include "controls.hpp"
#include "readouts.hpp"
#include "scene.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

class ClipScene : public Scene {
 public:
  ClipScene(const Document& document, Figure shown) : Scene(std::move(shown)) {
    choose(document.source.clip);
    figure.pose(clip_, time_);
    const Bounds atFirst = figure.bounds();
    seek(document.source.start);
    figure.pose(clip_, time_);
    figure.stand(atFirst);
  }

  [[nodiscard]] Ticks time() const override { return time_; }
  void rewind(Ticks to) override { seek(to); }
  [[nodiscard]] std::string status() const override { return clip_ ? info().name : "at rest"; }

  // It stops at the very end before it loops, so that single steps show the last pose.
  void advance(Ticks step) override { seek(time_ == length() ? Ticks{0} : time_ + step); }

  void resume(const Scene& earlier) override {
    const auto* scene = dynamic_cast<const ClipScene*>(&earlier);
    if (!scene || !scene->clip_) return;
    choose(scene->info().name);
    seek(scene->time_);
  }

  void showPanels(Area& free, Transport& transport, ViewSettings& settings) override {
    Area column = cutLeft(free, kColumnWidth);
    showModel(column, settings);
    showClips(column, transport);
    if (!clip_) return;
    const Panel panel("clip time", free, 1);
    showReadout(transport);
    showSlider(transport);
    cutBottom(free, panel.area().size().y);
  }

  void addTo(Shot& shot, const ViewSettings& settings) override {
    figure.pose(clip_, time_);
    figure.addTo(shot);
    if (settings.skeleton) figure.showSkeleton(shot, nullptr);
  }

 private:
  [[nodiscard]] std::span<const ClipInfo> clips() const { return asset().model().clips(); }
  [[nodiscard]] const ClipInfo& info() const { return clips()[clip_.index()]; }
  [[nodiscard]] Ticks length() const { return clip_ ? info().length : Ticks{0}; }

  void seek(Ticks to) { time_ = std::clamp(to, Ticks{0}, length()); }

  /// Falls back on the first clip.
  void choose(std::string_view nameOrIndex) {
    const Result<ClipId> named = cli::findClip(asset().model(), nameOrIndex);
    clip_ = named ? *named : ClipId();
    if (!clip_ && !clips().empty()) clip_ = ClipId(0);
  }

  void showModel(Area& column, ViewSettings& settings) {
    const Panel panel("model", column);
    showSummary(asset(), counted(clips().size(), "clip"), figure.placement().gridMetres);
    showEditButton(settings);
    ImGui::Spacing();
    toggle(0, "Skeleton", settings.skeleton, buttonWidth("Skeleton"));
    cutTop(column, panel.area().size().y);
  }

  void showClips(const Area& room, Transport& transport) {
    const Panel panel("clips", room);
    heading("CLIPS");
    for (std::size_t index = 0; index < clips().size(); ++index) showClip(ClipId(index), transport);
    if (clips().empty()) paragraph("This model has no clips.", {kFaintColor});
  }

  void showClip(ClipId clip, Transport& transport) {
    const ClipInfo& listed = clips()[clip.index()];
    const std::string note =
        fmt::format("{}{:.2f} s", listed.cycle ? "cycle \u00B7 " : "", toSeconds(listed.length));
    const ButtonStyle style{.width = ImGui::GetContentRegionAvail().x,
                            .note = note,
                            .highlight = clip == clip_ ? kAccentColor : 0};
    const bool clicked = button(static_cast<int>(clip.index()), listed.name, style);
    if (ImGui::IsItemHovered() && buttonWidth(listed.name + note) > style.width) tooltip(listed.name);
    if (clip == clip_ && !revealed_) {
      revealed_ = ImGui::IsItemVisible();
      if (!revealed_) ImGui::SetScrollHereY();
    }
    if (!clicked) return;
    clip_ = clip;
    time_ = {};
    transport.paused = false;
  }

  void showReadout(Transport& transport) {
    if (button(0, "Back", {.width = buttonWidth("Back [ "), .note = "["})) stepBack(transport);
    ImGui::SameLine();
    if (button(1, "Forwards", {.width = buttonWidth("Forwards ]  "), .note = "]"})) step(transport);
    ImGui::SameLine();
    Row(ImGui::GetFrameHeight())
        .right(fmt::format("of {:.3f} s", toSeconds(length())), {kMutedColor})
        .right(fmt::format("{:.3f}", toSeconds(time_)), {kAccentColor, Font::Strong})
        .indent(kGap)
        .left(info().name, {kTextColor, Font::Strong});
  }

  void showSlider(Transport& transport) {
    auto seconds = static_cast<float>(toSeconds(time_));
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
    if (ImGui::SliderFloat("##time", &seconds, 0, static_cast<float>(toSeconds(length())), "",
                           ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat)) {
      // Whole milliseconds, so that the readout is exact.
      seek(std::chrono::round<std::chrono::milliseconds>(std::chrono::duration<float>(seconds)));
    }
    if (ImGui::IsItemActive()) transport.paused = true;
  }

  ClipId clip_;
  Ticks time_{};
  bool revealed_ = false;  // The list has been scrolled to the clip that it opened with.
};

}  // namespace

std::unique_ptr<Scene> makeClipScene(const Document& document, Figure figure) {
  return std::make_unique<ClipScene>(document, std::move(figure));
}

}  // namespace qam::viewer
