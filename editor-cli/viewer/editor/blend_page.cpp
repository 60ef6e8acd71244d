#include <cmath>

#include "edit/element_edits.hpp"
#include "edit/puppet_edits.hpp"
#include "editor/blend_plot.hpp"
#include "editor/play_panel.hpp"
#include "editor/shelf.hpp"

namespace qam::viewer {
namespace {

/// A blend's plot over the clips, beside the character.
class BlendPage : public Page {
 public:
  void enter(const Work& work) override { work.select(findShown(work)); }

  void show(Area& free, const Work& work) override {
    Area column = cutLeft(free, kSideWidth);
    showPlayPanel(column, work);
    const cli::Node* const blend = findShown(work);
    name_ = blend ? blend->value("name") : "";
    {
      const Panel panel("drawer", cutBottom(free, 160), Panel::Filling{});
      filterField("Find a clip", filter_, 160);
      ImGui::SameLine();
      Row(ImGui::GetFrameHeight()).right("Drag a clip onto the plot for a point", {kFaintColor, Font::Small});
      ImGui::BeginChild("contents");
      showShelf(work.preview, filter_);
      ImGui::EndChild();
    }
    const Panel panel("blend", std::exchange(free, column), Panel::Filling{});
    if (work.preview.puppet == nullptr) return;
    showTools(work);
    if (blend) {
      plot_.show(*blend, work);
      return;
    }
    paragraph(
        "A blend mixes animations by one or two parameters, and a state plays it as one. Drop its first clip "
        "here.",
        {kMutedColor});
    surface(ImGui::GetContentRegionAvail().y);
    if (const ShelfDrop drop = takeShelfDrop(work.preview); drop.isDropped)
      work.select(cli::addBlend(work.session, work.preview.puppet, drop.playable->name));
  }

  /// A puppet of its own plays the blend with the running one's parameters, whether or not a state does.
  void addTo(Shot& shot, Scene& scene, const ViewSettings& settings, const Work& work) override {
    const PuppetAsset& asset = scene.asset();
    Puppet solo(asset);
    for (std::size_t i = 0; work.playback && i < asset.parameterCount(); ++i)
      solo.setParameter(ParameterId(i), work.playback->puppet().parameter(ParameterId(i)));
    if (!solo.status().active) solo.setState(StateId(0));
    const bool plays = isAlone_ && solo.play(name_, {.tweenIn = {}});
    const std::optional<SegmentStatus> playing = plays ? solo.playing() : std::nullopt;
    if (!playing || playing->duration <= Ticks{}) {
      scene.addTo(shot, settings);
      return;
    }
    const double duration = toSeconds(playing->duration);
    if (!work.transport.paused)
      phase_ = std::fmod(phase_ + toSeconds(work.transport.scale(ImGui::GetIO().DeltaTime)) / duration, 1);
    solo.advance(phase_ * duration);
    scene.figure.pose(solo);
    scene.figure.addTo(shot);
  }

 private:
  /// The selected one, or else the last that showed, or else the first.
  [[nodiscard]] const cli::Node* findShown(const Work& work) const {
    if (work.preview.puppet == nullptr) return nullptr;
    if (const cli::Node* const selected = work.selection->enclosing("blend")) return selected;
    if (const cli::Node* const last = work.preview.puppet->child("blend", name_)) return last;
    const cli::Nodes blends = work.preview.puppet->elementsNamed("blend");
    return blends.empty() ? nullptr : blends.front();
  }

  void showTools(const Work& work) {
    const cli::Node& puppet = *work.preview.puppet;
    const auto names = [&] {
      std::vector<std::string> all;
      for (const cli::Node* blend : puppet.elementsNamed("blend")) all.emplace_back(blend->value("name"));
      return all;
    };
    if (const auto picked = work.form.picker({"Blend", name_, 170, "no blends yet"}, {names}))
      work.select(puppet.child("blend", *picked));
    ImGui::SameLine();
    const std::vector<cli::Playable>& playables = work.preview.playables;
    const auto first = std::ranges::find_if(
        playables, [](const cli::Playable& own) { return own.kind != cli::Playable::Kind::Blend; });
    if (button("Add blend", {.dimmed = first == playables.end()}) && first != playables.end())
      work.select(cli::addBlend(work.session, &puppet, first->name), "name");
    ImGui::SameLine();
    toggle(0, "Alone", isAlone_, buttonWidth("Alone"));
    hint("Show this blend, whatever the machine is playing");
    ImGui::SameLine();
    Row(ImGui::GetFrameHeight()).right("Drag on the plot to drive it", {kFaintColor, Font::Small});
  }

  std::string name_;
  BlendPlot plot_;
  std::string filter_;
  bool isAlone_ = true;
  double phase_ = 0;
};

}  // namespace

std::unique_ptr<Page> makeBlendPage() {
  return std::make_unique<BlendPage>();
}

}  // namespace qam::viewer
