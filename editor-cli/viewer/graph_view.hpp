#pragma once

#include "graph_painter.hpp"
#include "inspect/arrangement.hpp"
#include "playback.hpp"

namespace qam::viewer {

/// The machines as boxes and arrows, with the active states and the latest transitions lit. It pans, zooms
/// and finds states; what a click means is up to its owner.
class GraphView {
 public:
  /// What lies under a point.
  struct Hit {
    std::optional<std::size_t> node{};
    std::optional<std::size_t> edge{};  ///< Only where there is no node.
    MachineId machine{};                ///< The innermost, or else the root.
    bool onTitle = false;               ///< Of that machine.
  };

  /// The diagram may be of a later version than the puppet that plays, so the two are matched by names.
  void setDiagram(cli::Diagram diagram, const cli::Places& places);
  void setPlaces(const cli::Places& places) { diagram_ = arrangement_.arrange(unplaced_, places); }
  void forgetLayout() { arrangement_ = {}; }
  [[nodiscard]] const cli::Diagram& diagram() const { return diagram_; }
  [[nodiscard]] Area extent() const;

  /// Buttons and a search field on one line, which stays open. Returns a state that was found.
  StateId showTools(float searchWidth);
  void focusSearch() { focusesSearch_ = true; }
  /// Takes up room in the panel, and is then the last widget. `playback` may be null, here and below.
  void showSurface(float height, const Playback* playback);
  /// Moves the view with the mouse.
  void pan();
  /// Stops following the puppet.
  void hold() { chosen_ = window_; }
  void fit(float largestZoom = 1.1f);
  /// Brings a box into sight at a size that can be read.
  void reveal(std::size_t node);

  [[nodiscard]] const GraphWindow& window() const { return window_; }
  /// Under the mouse, with one box left out.
  [[nodiscard]] Hit hitTest(std::optional<std::size_t> except = {}) const;
  void draw(const GraphPainter& painter, const Playback* playback, std::optional<std::size_t> hovered) const;

  /// From a state of the diagram to the same in an asset, and back. None if it has none.
  [[nodiscard]] StateId inAsset(StateId state, const PuppetAsset& asset) const;
  [[nodiscard]] StateId inDiagram(StateId state, const PuppetAsset& asset) const;

 private:
  [[nodiscard]] float zoomToFit() const;
  void follow(const Playback* playback);
  [[nodiscard]] std::vector<float> glowOfEdges(const Playback& playback) const;
  [[nodiscard]] bool isSought(const cli::Diagram::Node& node) const;

  cli::Diagram unplaced_;
  cli::Diagram diagram_;
  cli::Arrangement arrangement_;
  std::map<cli::BoxName, StateId> states_;
  GraphWindow window_;
  std::optional<GraphWindow> chosen_;  // By the user. Until then the view follows the root's state.
  std::optional<glm::vec2> followed_;
  std::string search_;
  StateId lastFound_;
  bool focusesSearch_ = false;
};

}  // namespace qam::viewer
