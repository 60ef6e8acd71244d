#include <cmath>
#include <utility>

#include "controls.hpp"
#include "graph_panel.hpp"
#include "parameter_panel.hpp"
#include "readouts.hpp"
#include "scene.hpp"
#include "sprite_measures.hpp"
#include "sprite_panel.hpp"
#include "timeline_panel.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

class PuppetScene : public Scene {
 public:
  PuppetScene(const Document& document, Figure shown)
      : Scene(std::move(shown)), playback_(document), graph_(document.places) {
    figure.pose(playback_.puppet(), playback_.host());
    const Bounds atFirst = figure.bounds();
    playback_.advanceTo(document.source.start);
    figure.pose(playback_.puppet(), playback_.host());
    figure.stand(atFirst);
  }

  [[nodiscard]] Ticks time() const override { return playback_.puppet().time(); }
  void advance(Ticks step) override { playback_.advanceTo(time() + step); }
  void rewind(Ticks to) override { playback_.rewind(to); }
  void request(ModeId mode) override { playback_.request(mode); }
  Playback* playback() override { return &playback_; }
  [[nodiscard]] std::string status() const override { return describeRoot(playback_.puppet()); }

  void resume(const Scene& earlier) override {
    if (const auto* scene = dynamic_cast<const PuppetScene*>(&earlier)) {
      playback_.resume(scene->playback_);
      figure.standAs(scene->figure);
      graph_.keepViewOf(scene->graph_);
      if (figure.sprite && scene->figure.sprite)
        figure.sprite->variant = scene->figure.sprite->variant % asset().sprite().variantCount();
    }
  }

  void showPanels(Area& free, Transport& transport, ViewSettings& settings) override {
    Area column = cutLeft(free, kColumnWidth);
    showControls(column, settings);
    if (settings.timeline) {
      const Panel panel("timeline", {{free.min.x, free.center().y}, free.max}, 1);
      showTimeline(playback_, transport);
      cutBottom(free, panel.area().size().y);
    }
    const float besideStage = free.size().x - kColumnWidth - kGap;
    if (settings.graph && !graph_.fitsWidth(besideStage, asset())) {
      // The stage takes the place of the machines, whose states the graph shows.
      graph_.show(std::exchange(free, column), playback_);
      return;
    }
    if (settings.graph) {
      graph_.show(cutRight(free, besideStage), playback_);
      showSpritePanel(column);
    } else {
      Area right = cutRight(free, kColumnWidth);
      showSpritePanel(right);
      const Panel panel("log", right);
      showLog(playback_);
    }
    const Panel panel("machines", column);
    showMachines(playback_.puppet());
  }

  void addTo(Shot& shot, const ViewSettings& settings) override {
    if (figure.sprite) {
      addSpriteTo(shot, *figure.sprite, settings);
      return;
    }
    figure.pose(playback_.puppet(), playback_.host());
    figure.addTo(shot);
    if (settings.skeleton) figure.showSkeleton(shot, &playback_.puppet());
  }

 private:
  void showControls(Area& column, ViewSettings& settings) {
    const Panel panel("modes", {column.min, {column.max.x, column.center().y + kMargin}});
    showSummary(asset(), counted(asset().stateCount(), "state"), figure.placement().gridMetres);
    showEditButton(settings);
    showViewToggles(settings, figure.sprite ? "Outlines" : "Skeleton");
    divider();
    showParameters(playback_);
    showModes(playback_);
    showObjection(playback_);
    showAnimations(playback_);
    cutTop(column, panel.area().size().y);
  }

  void showSpritePanel(Area& column) {
    if (!figure.sprite || !figure.sprite->hasPicture()) return;
    const Panel panel("sprite", {column.min, {column.max.x, std::lerp(column.min.y, column.max.y, 0.7f)}});
    showSprite(playback_, figure.sprite->variant);
    cutTop(column, panel.area().size().y);
  }

  void addSpriteTo(Shot& shot, SpriteFigure& sprite, const ViewSettings& settings) {
    sprite.addTo(shot, {&playback_.puppet(), 1});
    if (settings.skeleton) sprite.showOutlines(shot);
    if (sprite.hasPicture()) return;
    const Panel panel("frames", centeredColumn(shot.flat.room, kColumnWidth), 0.5f);
    showSprite(playback_, sprite.variant);
  }

  Playback playback_;
  GraphPanel graph_;
};

}  // namespace

std::unique_ptr<Scene> makePuppetScene(const Document& document, Figure figure) {
  return std::make_unique<PuppetScene>(document, std::move(figure));
}

}  // namespace qam::viewer
