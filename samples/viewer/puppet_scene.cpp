#include <utility>

#include "controls.hpp"
#include "graph_panel.hpp"
#include "readouts.hpp"
#include "scene.hpp"
#include "timeline_panel.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

class PuppetScene : public Scene {
 public:
  PuppetScene(const Document& document, Figure shown) : Scene(std::move(shown)), playback_(document) {
    figure.pose(playback_.puppet());
    const Bounds atFirst = figure.bounds();
    playback_.advanceTo(document.source.start);
    figure.pose(playback_.puppet());
    figure.stand(atFirst);
  }

  [[nodiscard]] Ticks time() const override { return playback_.puppet().time(); }
  void advance(Ticks step) override { playback_.advanceTo(time() + step); }
  void rewind(Ticks to) override { playback_.rewind(to); }
  void request(ModeId mode) override { playback_.request(mode); }
  [[nodiscard]] std::string status() const override { return describeRoot(playback_.puppet()); }

  void resume(const Scene& earlier) override {
    if (const auto* scene = dynamic_cast<const PuppetScene*>(&earlier)) {
      playback_.resume(scene->playback_);
      graph_.keepViewOf(scene->graph_);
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
    } else {
      const Panel panel("log", cutRight(free, kColumnWidth));
      showLog(playback_);
    }
    const Panel panel("machines", column);
    showMachines(playback_.puppet());
  }

  void addTo(Shot& shot, const ViewSettings& settings) override {
    figure.pose(playback_.puppet());
    figure.addTo(shot);
    if (settings.skeleton) figure.showSkeleton(shot, &playback_.puppet());
  }

 private:
  void showControls(Area& column, ViewSettings& settings) {
    const Panel panel("modes", {column.min, {column.max.x, column.center().y + kMargin}});
    showSummary(asset(), counted(asset().stateCount(), "state"), figure.placement().gridMetres);
    showViewToggles(settings);
    divider();
    showModes(playback_);
    cutTop(column, panel.area().size().y);
  }

  Playback playback_;
  GraphPanel graph_;
};

}  // namespace

std::unique_ptr<Scene> makePuppetScene(const Document& document, Figure figure) {
  return std::make_unique<PuppetScene>(document, std::move(figure));
}

}  // namespace qam::viewer
