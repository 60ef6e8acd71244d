#include <fmt/core.h>

#include <algorithm>

#include "edit/element_edits.hpp"
#include "edit/puppet_edits.hpp"
#include "editor/clip_tracks.hpp"
#include "scaffold/mark_footsteps.hpp"

namespace qam::viewer {
namespace {

/// One clip on the character, apart from the machine, over its tracks.
class ClipPage : public Page {
 public:
  void enter(const Work& work) override {
    // From a state, it opens what that plays.
    const cli::Node* const state = work.selection ? work.selection->enclosing("state") : nullptr;
    const cli::Nodes plays = state ? state->elementsNamed("playAnimation") : cli::Nodes();
    if (state != nullptr && !plays.empty())
      name_ = (work.selection->name == "playAnimation" ? work.selection : plays.front())->value("animation");
    if (const cli::Playable* const playable = findShown(work)) choose(*playable, work);
  }

  void show(Area& free, const Work& work) override {
    if (const cli::Node* const selected = work.selection ? work.selection->enclosing("animation") : nullptr)
      name_ = selected->value("name");
    const cli::Playable* const playable = findShown(work);
    clip_ = playable ? playable->clip : ClipId();
    {
      const Panel panel("clips", cutLeft(free, kSideWidth), Panel::Filling{});
      showList(playable, work);
    }
    if (playable == nullptr) return;
    const Panel panel("tracks", {{free.min.x, free.center().y - 40}, free.max}, 1);
    const ClipTracks::Subject subject{playable->name, work.preview.puppet->child("animation", playable->name),
                                      lengthOf(*playable, work)};
    Row(kTightRow).left(playable->name, {kAccentColor, Font::Strong});
    showTools(*playable, subject, work);
    if (tracks_.show(subject, time_, work)) isPlaying_ = false;
    if (isPlaying_) play(subject, work);
    cutBottom(free, panel.area().size().y);
  }

  void addTo(Shot& shot, Scene& scene, const ViewSettings& settings, const Work& /*work*/) override {
    if (clip_.index() >= scene.asset().model().clips().size()) {
      scene.addTo(shot, settings);
      return;
    }
    scene.figure.pose(clip_, toTicks(time_).value_or(Ticks{}));
    scene.figure.addTo(shot);
    if (settings.skeleton) scene.figure.showSkeleton(shot, nullptr);
  }

 private:
  static double lengthOf(const cli::Playable& playable, const Work& work) {
    return toSeconds(work.preview.model.clips()[playable.clip.index()].length);
  }

  /// The one of that name, or else the first that has a clip.
  [[nodiscard]] const cli::Playable* findShown(const Work& work) const {
    const cli::Playable* found = nullptr;
    for (const cli::Playable& playable : work.preview.playables) {
      if (playable.clip && (found == nullptr || playable.name == name_)) found = &playable;
    }
    return found;
  }

  void choose(const cli::Playable& playable, const Work& work) {
    name_ = playable.name;
    time_ = 0;
    isPlaying_ = true;
    tracks_.showAll();
    const cli::Node* const animation = work.preview.puppet->child("animation", name_);
    work.select(animation ? animation : work.preview.puppet);
  }

  void play(const ClipTracks::Subject& subject, const Work& work) {
    const double from = subject.animation ? subject.animation->number("from") : 0;
    const double to = subject.animation ? subject.animation->number("to", subject.length) : subject.length;
    if (!work.transport.paused) time_ += toSeconds(work.transport.scale(ImGui::GetIO().DeltaTime));
    if (time_ > to || time_ < from) time_ = from;
  }

  void showList(const cli::Playable* shown, const Work& work) {
    filterField("Find a clip", filter_, columnWidth(1));
    ImGui::BeginChild("list");
    int id = 0;
    for (const cli::Playable& playable : work.preview.playables) {
      if (!playable.clip || !passesFilter(playable.name, filter_)) continue;
      const bool isClip = playable.kind == cli::Playable::Kind::Clip;
      const std::string note = isClip ? fmt::format("{:.2f} s", lengthOf(playable, work)) : "animation";
      if (button(++id, playable.name,
                 {.width = columnWidth(1),
                  .note = note,
                  .highlight = &playable == shown ? kAccentColor : 0,
                  .font = isClip ? Font::Body : Font::Strong}))
        choose(playable, work);
    }
    if (shown == nullptr) paragraph("The puppet has no clips.", {kFaintColor});
    ImGui::EndChild();
  }

  void showTools(const cli::Playable& playable, const ClipTracks::Subject& subject, const Work& work) {
    cli::Session& session = work.session;
    const auto add = [&](std::string_view element, std::vector<cli::Setting> settings) {
      const cli::Node* const added =
          cli::addChild(session, cli::animationNamed(session, work.preview.puppet, playable.name), element,
                        std::move(settings));
      work.select(added, "name");
      return added;
    };
    const std::string now = cli::numberText(std::floor(time_ * 1000) / 1000);
    const bool moves = isPlaying_ && !work.transport.paused;
    if (button(0, moves ? "Pause" : "Play", {.width = buttonWidth("Pause")})) {
      isPlaying_ = !moves;
      work.transport.paused &= moves;
    }
    ImGui::SameLine();
    if (button("Find footsteps"))
      work.select(cli::markFootsteps(session, work.preview.puppet, playable, work.preview.model));
    ImGui::SameLine();
    if (button("+ Marker")) add("marker", {{"name", "marker"}, {"time", now}});
    ImGui::SameLine();
    if (button("+ Window")) {
      const double from = std::min(time_, 0.75 * subject.length);
      add("window", {{"name", "window"},
                     {"from", cli::numberText(from)},
                     {"to", cli::numberText(from + subject.length / 5)}});
    }
    ImGui::SameLine();
    if (button("+ Curve")) cli::addKey(session, add("curve", {{"name", "weight"}}), time_, 1);
    ImGui::SameLine();
    if (button("+ Segment")) {
      const double from = std::min(time_, 0.75 * subject.length);
      work.select(
          cli::addSegment(session, work.preview.puppet, playable.name, from, from + subject.length / 5),
          "name");
    }
    hint("Another animation, cut from the same clip");
    ImGui::SameLine();
    Row(ImGui::GetFrameHeight()).right(fmt::format("{:.3f} s", time_), {kAccentColor, Font::Strong});
  }

  std::string name_;
  ClipId clip_;
  double time_ = 0;  // In the clip.
  bool isPlaying_ = true;
  ClipTracks tracks_;
  std::string filter_;
};

}  // namespace

std::unique_ptr<Page> makeClipPage() {
  return std::make_unique<ClipPage>();
}

}  // namespace qam::viewer
