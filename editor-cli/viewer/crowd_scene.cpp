#include <fmt/core.h>

#include <cmath>
#include <utility>

#include <glm/ext/matrix_transform.hpp>

#include "crowd.hpp"
#include "readouts.hpp"
#include "scene.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

constexpr float kSpacing = 1.4f;  // In radii of the model.

/// A square of places, shrunk onto the stage so that the camera and the shadows take it for one model.
class Grid {
 public:
  explicit Grid(std::size_t count)
      : columns_(static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count))))),
        rows_((count + columns_ - 1) / columns_) {}

  [[nodiscard]] float scale() const { return 1 / (1 + 0.58f * kSpacing * static_cast<float>(columns_ - 1)); }
  [[nodiscard]] glm::mat4 shrink() const { return glm::scale(glm::mat4(1), glm::vec3(scale())); }

  [[nodiscard]] glm::mat4 place(std::size_t index) const {
    const std::size_t row = index / columns_;
    const glm::vec3 middle = glm::vec3(columns_ - 1, 0, rows_ - 1) / 2.0f;
    return glm::translate(shrink(), kSpacing * (glm::vec3(index % columns_, 0, row) - middle));
  }

 private:
  std::size_t columns_;
  std::size_t rows_;
};

class CrowdScene : public Scene {
 public:
  CrowdScene(const Document& document, Figure shown)
      : Scene(std::move(shown)),
        crowd_(asset(), document.source.crowd, document.source.seed),
        grid_(count()) {
    figure.pose(Puppet(asset()));
    figure.stand(figure.bounds());
    for (std::size_t index = 0; index < count(); ++index)
      worlds_.push_back(grid_.place(index) * figure.placement().world);
    crowd_.update({.step = document.source.start});
  }

  [[nodiscard]] Ticks time() const override { return crowd_.time() + owed_; }
  void advance(Ticks step) override { owed_ += step; }
  void request(ModeId mode) override { crowd_.request(mode); }
  [[nodiscard]] std::string status() const override { return counted(count(), "puppet"); }

  [[nodiscard]] Camera homeCamera() const override {
    if (figure.sprite) return Camera::flat();
    const float breadth = 1 - grid_.scale();
    return Camera(figure.placement().center * grid_.scale() - glm::vec3(0, 0.1f * breadth, 0),
                  0.24f + 0.3f * breadth);
  }

  void resume(const Scene& earlier) override {
    if (const auto* scene = dynamic_cast<const CrowdScene*>(&earlier)) crowd_.resume(scene->crowd_);
  }

  void showPanels(Area& free, Transport& /*transport*/, ViewSettings& /*settings*/) override {
    const Panel panel("crowd", cutLeft(free, kColumnWidth));
    showSummary(asset(), status(), placement().gridMetres);
    divider();
    showTimes();
    divider();
    showCensus();
  }

  void addTo(Shot& shot, const ViewSettings& /*settings*/) override {
    CrowdFrame frame = figure.crowdFrame(count());
    frame.step = std::exchange(owed_, {});
    animation_.time([&] { crowd_.update(frame); });

    shot.stopwatch = &drawing_;
    if (figure.sprite) {
      figure.sprite->addTo(shot, crowd_.puppets());
      return;
    }
    figure.addCrowdTo(shot, worlds_);
    shot.placement = placement();
    shot.shadowCenter = shot.placement.center;
    shot.shadowBlur = std::max(shot.shadowBlur * grid_.scale(), 1.0f);
  }

 private:
  [[nodiscard]] std::size_t count() const { return crowd_.puppets().size(); }

  [[nodiscard]] Placement placement() const {
    const Placement& one = figure.placement();
    return {grid_.shrink() * one.world, one.center * grid_.scale(), 4 * one.gridMetres};
  }

  void showTimes() const {
    const auto show = [&](std::string_view job, double milliseconds) {
      Row()
          .left(job, {kMutedColor}, 76)
          .right(fmt::format("{:.2f} \u00B5s each", 1000 * milliseconds / static_cast<double>(count())),
                 {kMutedColor, Font::Small})
          .left(fmt::format("{:.2f} ms", milliseconds), {kTextColor, Font::Strong});
    };
    heading("TIME FOR A FRAME");
    show("animation", animation_.milliseconds());
    show("drawing", drawing_.milliseconds());
  }

  /// How many puppets are in each mode, in the colour of a machine that has it.
  void showCensus() const {
    struct Tally {
      std::size_t puppets = 0;
      MachineId machine;
    };
    std::vector<Tally> tallies(asset().modeCount());
    for (const Puppet& puppet : crowd_.puppets()) {
      for (std::size_t index = 0; index < asset().machineCount(); ++index) {
        if (const ModeId mode = puppet.status(MachineId(index)).mode)
          tallies[mode.index()] = {tallies[mode.index()].puppets + 1, MachineId(index)};
      }
    }
    heading("MODES");
    for (std::size_t index = 0; index < tallies.size(); ++index) {
      const auto [puppets, machine] = tallies[index];
      Row(kTightRow).right(std::to_string(puppets), {kMutedColor}).left(asset().name(ModeId(index)));
      bar(static_cast<float>(puppets) / static_cast<float>(count()), machineColor(machine), 0);
    }
  }

  Crowd crowd_;
  Grid grid_;
  std::vector<glm::mat4> worlds_;
  Ticks owed_{};  // The crowd advances as it is posed, in one pass over its memory.
  Stopwatch animation_;
  Stopwatch drawing_;
};

}  // namespace

std::unique_ptr<Scene> makeCrowdScene(const Document& document, Figure figure) {
  return std::make_unique<CrowdScene>(document, std::move(figure));
}

}  // namespace qam::viewer
