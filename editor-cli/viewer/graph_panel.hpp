#pragma once

#include <optional>

#include "area.hpp"
#include "diagram.hpp"
#include "playback.hpp"

namespace qam::viewer {

/// The machines as boxes and arrows, with the active states and the latest transitions lit. A click forces a
/// state, and a right click makes it the goal.
class GraphPanel {
 public:
  /// Which part of a diagram shows.
  struct View {
    glm::vec2 center{0};  ///< In the diagram's points.
    float zoom = 1;
  };

  /// Whether a panel so wide shows the whole diagram at a comfortable size.
  bool fitsWidth(float width, const PuppetAsset& asset);
  void show(const Area& room, Playback& playback);
  void keepViewOf(const GraphPanel& earlier) { chosen_ = earlier.chosen_; }

 private:
  const Result<cli::Diagram>& diagramOf(const PuppetAsset& asset);
  void showDiagram(const cli::Diagram& diagram, float height, Playback& playback);
  View follow(const cli::Diagram& diagram, const Area& area, const Puppet& puppet);
  void steer(const View& view, const Area& area);

  std::optional<Result<cli::Diagram>> diagram_;  // Laid out when it first shows, which takes a while.
  std::optional<View> chosen_;                   // By the user. Until then the view follows the root's state.
  std::optional<glm::vec2> followed_;
};

}  // namespace qam::viewer
