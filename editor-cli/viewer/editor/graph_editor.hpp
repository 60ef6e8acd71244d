#pragma once

#include "editor/page.hpp"
#include "graph_view.hpp"

namespace qam::viewer {

/// The graph as something to edit. A box that is dragged to an empty place moves there, and one that is
/// dragged onto another state stays, and gets a transition to it.
class GraphEditor {
 public:
  void rebuilt(const cli::Preview& preview);
  /// Fills the panel that it is in.
  void show(const Work& work);
  void focusSearch() { view_.focusSearch(); }
  /// Adds a state beside the others of the selected machine. `playable` may be null.
  void addStateAnywhere(const cli::Playable* playable, const Work& work);

 private:
  struct Drag {
    GraphView::Hit pressed;
    glm::vec2 from;         ///< In the diagram.
    cli::Places origins{};  ///< Of the boxes that it carries.
    std::optional<std::size_t> target{};
  };

  void frame(const Work& work);
  void showTools(const Work& work);
  void followMouse(const GraphView::Hit& hit, const Work& work);
  void beginDrag(const GraphView::Hit& hit);
  void carry(Drag& drag);
  void endDrag(const Drag& drag, const Work& work);
  void click(const GraphView::Hit& hit, const Work& work);
  void showMenu(const Work& work);
  void showStateMenu(std::size_t node, const Work& work);
  void showModeList(const Work& work);
  void takeClip(const cli::Playable& playable, const GraphView::Hit& hit, const Work& work);
  void addState(MachineId machine, const cli::Playable* playable, const glm::vec2& near, const Work& work);
  void addSubMachine(const cli::Node* parent, const glm::vec2& place, const Work& work);
  void drawMarks(const GraphPainter& painter, const Work& work) const;
  void drawNewArrow(const GraphPainter& painter) const;
  void drawFindings(const GraphPainter& painter, const Work& work) const;
  void explain(const GraphView::Hit& hit, const Work& work) const;
  [[nodiscard]] MachineId selectedMachine(const Work& work) const;
  [[nodiscard]] const cli::Node* stateAt(std::size_t node) const;

  GraphView view_;
  cli::Places places_;
  // What each part of the diagram stands for. Any may be null.
  std::vector<const cli::Node*> machines_;
  std::vector<const cli::Node*> boxes_;
  std::vector<cli::Nodes> arrows_;

  std::optional<Drag> drag_;
  GraphView::Hit menuHit_;
  glm::vec2 menuPoint_{0};
  std::pair<std::size_t, std::size_t> joined_;  // The boxes whose transition waits for its mode.
  bool fromAnywhere_ = false;
  bool fits_ = true;  // In the next frame.
};

}  // namespace qam::viewer
