#pragma once

#include <memory>
#include <string>

#include "editor/desk.hpp"
#include "gui.hpp"
#include "scene.hpp"

namespace qam::viewer {

/// The whole picture, stage and panels. A window or a screenshot gives it a context and drives it.
class Viewer {
 public:
  /// Unsaved work is kept safe in `journalFolder`, unless that is empty.
  Viewer(Stage& stage, const ViewSettings& settings, std::filesystem::path journalFolder = {});

  /// False if the document cannot be shown; then the problems are, over the last good puppet.
  bool open(const Document& document);
  /// Opens them, or puts their clips on the character that is shown.
  void drop(std::span<const std::filesystem::path> paths);
  /// What a key with Ctrl or the window's close button asks for. It is done in the next update.
  void command(Command command) { desk_.queue(command); }
  /// Reloads the last document that was opened, well or badly, once a change to its files has settled.
  void pollFiles();
  /// Lets real time pass.
  void play(double seconds);

  /// Takes input and lays out the panels, at `scale` pixels to the point.
  void update(const glm::ivec2& pixels, float scale);
  /// Updates until the panels have found their sizes and their figures, for a picture with no frames before.
  void settle(const glm::ivec2& pixels, float scale);
  /// Draws what `update` laid out. The canvas holds it until the next call.
  Result<const Canvas*> draw();

  [[nodiscard]] std::string title() const;
  [[nodiscard]] bool hasPuppet() const { return scene_ != nullptr; }
  /// The user has asked to close it, and no unsaved work stands in the way.
  [[nodiscard]] bool isDone() const { return desk_.isDone(); }
  [[nodiscard]] const Diagnostics& problems() const { return problems_; }

 private:
  /// Null if it cannot be shown.
  std::unique_ptr<Scene> load(const Document& document);
  void takeEdits(Editor& editor);
  /// Returns the area that the panels leave free.
  Area showPanels(const Area& picture);
  void showNotices(const Area& free);

  Stage& stage_;
  Canvas canvas_;
  Gui gui_;
  ViewSettings settings_;
  Camera camera_;
  std::unique_ptr<Scene> scene_;
  Transport transport_;
  Source source_;  // The last that was opened.
  Source shown_;   // The last that was opened well.
  FileWatch watch_;
  bool showsSource_ = false;  // Otherwise the scene, if any, is of a file that was opened before.
  Diagnostics problems_;      // Of `source_`, until it is mended or the user dismisses them.
  glm::ivec2 pixels_{0};
  Shot shot_;
  Desk desk_;
};

}  // namespace qam::viewer
