#pragma once

#include <memory>
#include <string>

#include "controls.hpp"
#include "gui.hpp"
#include "scene.hpp"

namespace qam::viewer {

/// The whole picture, stage and panels. A window or a screenshot gives it a context and drives it.
class Viewer {
 public:
  /// A panel learns its size in one frame, and its neighbours and scroll bar follow in the next ones.
  static constexpr int kFramesToSettle = 5;

  Viewer(Stage& stage, const ViewSettings& settings)
      : stage_(stage), canvas_(stage.api()), settings_(settings) {}

  /// False if the document cannot be shown; then the problems are, over the last good puppet.
  bool open(const Document& document);
  /// Lets real time pass.
  void play(double seconds);

  /// Takes input and lays out the panels, at `scale` pixels to the point.
  void update(const glm::ivec2& pixels, float scale);
  /// Draws what `update` laid out. The canvas holds it until the next call.
  Result<const Canvas*> draw();

  [[nodiscard]] std::string title() const;
  [[nodiscard]] bool hasPuppet() const { return scene_ != nullptr; }

 private:
  /// Returns the area that the panels leave free.
  Area showPanels(const Area& picture);
  void showNotices(const Area& free);

  Stage& stage_;
  Canvas canvas_;
  Gui gui_;
  ViewSettings settings_;
  Camera camera_;
  std::unique_ptr<Scene> scene_;
  std::filesystem::path lastFile_;
  Diagnostics problems_;  // Of `lastFile_`, until the user dismisses them.
  glm::ivec2 pixels_{0};
  Shot shot_;
};

}  // namespace qam::viewer
