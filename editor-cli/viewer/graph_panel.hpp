#pragma once

#include "graph_view.hpp"

namespace qam::viewer {

/// The graph beside a puppet that plays. A click forces a state, and a right click makes it the goal.
class GraphPanel {
 public:
  explicit GraphPanel(std::function<cli::Places()> places) : places_(std::move(places)) {}

  /// Whether a panel so wide shows the whole diagram at a comfortable size.
  bool fitsWidth(float width, const PuppetAsset& asset);
  void show(const Area& room, Playback& playback);
  void keepViewOf(const GraphPanel& earlier) { view_ = earlier.view_; }

 private:
  void layOutOnce(const PuppetAsset& asset);

  std::function<cli::Places()> places_;
  GraphView view_;
  bool isLaidOut_ = false;  // It waits until it first shows, since it takes a while.
};

}  // namespace qam::viewer
