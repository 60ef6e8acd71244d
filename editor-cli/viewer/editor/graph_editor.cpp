#include "editor/graph_editor.hpp"

#include <algorithm>

#include <glm/common.hpp>

#include "edit/choices.hpp"
#include "edit/element_edits.hpp"
#include "edit/graph_edits.hpp"
#include "editor/shelf.hpp"

namespace qam::viewer {
namespace {

using cli::Diagram;

constexpr float kEditingZoom = 0.8f;
constexpr float kLeastEditingZoom = 0.5f;
constexpr float kMenuWidth = 190;
constexpr glm::vec2 kNewBox{100, 48};

/// Places are multiples of ten, so that boxes line up.
glm::vec2 snapped(const glm::vec2& place) {
  return glm::round(place / 10.0f) * 10.0f;
}

bool isWithin(const Diagram& diagram, MachineId machine, MachineId outer) {
  return machine && (machine == outer || isWithin(diagram, diagram.clusters[machine.index()].parent, outer));
}

bool menuItem(std::string_view text) {
  const bool clicked = button(text, {.width = kMenuWidth, .font = Font::Body});
  if (clicked) ImGui::CloseCurrentPopup();
  return clicked;
}

}  // namespace

void GraphEditor::rebuilt(const cli::Preview& preview) {
  places_ = preview.machine ? cli::placesIn(*preview.machine) : cli::Places();
  const auto shape = [&] {
    return std::array{view_.diagram().nodes.size(), view_.diagram().edges.size(),
                      view_.diagram().clusters.size()};
  };
  const auto shapeBefore = shape();
  view_.setDiagram(preview.diagram, places_);
  // A press goes on through an edit that adds and removes nothing, such as that of the field which it has
  // left.
  if (shape() != shapeBefore) drag_.reset();
  machines_.clear();
  boxes_.clear();
  arrows_.clear();
  if (preview.machine == nullptr) return;
  const Diagram& diagram = view_.diagram();
  for (std::size_t i = 0; i < diagram.clusters.size(); ++i)
    machines_.push_back(cli::machineOf(diagram, MachineId(i), *preview.machine));
  for (const Diagram::Node& node : diagram.nodes)
    boxes_.push_back(node.state ? cli::stateOf(diagram, node.state, *preview.machine)
                                : machines_[node.machine.index()]);
  for (const Diagram::Edge& edge : diagram.edges) {
    cli::Nodes& transitions = arrows_.emplace_back();
    for (const Diagram::Origin& origin : edge.transitions) {
      if (const cli::Node* const transition = cli::transitionOf(diagram, origin, *preview.machine))
        transitions.push_back(transition);
    }
  }
}

void GraphEditor::show(const Work& work) {
  if (machines_.empty()) {
    paragraph("There is no machine to draw. Add one to the file in the inspector, or see the findings.",
              {kMutedColor});
    return;
  }
  // What the tools add is in the diagram only from the next frame on.
  const bool fits = std::exchange(fits_, false);
  showTools(work);
  view_.showSurface(ImGui::GetContentRegionAvail().y, work.playback);
  if (fits) frame(work);
  const bool hovered = ImGui::IsItemHovered() && !ImGui::IsItemActive();
  const GraphView::Hit hit = view_.hitTest();
  followMouse(hit, work);
  const ShelfDrop drop = takeShelfDrop(work.preview);
  {
    const GraphPainter painter(view_.window());
    view_.draw(painter, work.playback, hovered ? hit.node : std::nullopt);
    if (drop.playable)
      painter.cluster(view_.diagram().clusters[hit.machine.index()], machineColor(hit.machine), true);
    if (hovered && hit.edge) painter.arrow(view_.diagram().edges[*hit.edge], kTextColor, 2);
    drawMarks(painter, work);
    drawFindings(painter, work);
  }
  if (hovered) explain(hit, work);
  if (drop.isDropped && drop.playable != nullptr) takeClip(*drop.playable, hit, work);
  showMenu(work);
  showModeList(work);
}

void GraphEditor::addStateAnywhere(const cli::Playable* playable, const Work& work) {
  if (machines_.empty()) return;
  const MachineId machine = selectedMachine(work);
  glm::vec2 near = view_.window().center;
  for (const Diagram::Node& node : view_.diagram().nodes) {
    if (node.machine == machine)
      near = node.center + glm::vec2(node.kind == Diagram::Node::Kind::Empty ? 0 : 230, 0);
  }
  addState(machine, playable, near, work);
}

/// All of the diagram if that can be read, and otherwise the part around the selection or the start.
void GraphEditor::frame(const Work& work) {
  view_.fit(kEditingZoom);
  if (view_.window().zoom >= kLeastEditingZoom) return;
  const std::vector<Diagram::Node>& nodes = view_.diagram().nodes;
  auto node = static_cast<std::size_t>(std::ranges::find(boxes_, work.selection) - boxes_.begin());
  if (node == nodes.size())
    node =
        static_cast<std::size_t>(std::ranges::max_element(nodes, {}, &Diagram::Node::start) - nodes.begin());
  view_.reveal(node);
}

void GraphEditor::showTools(const Work& work) {
  if (const StateId found = view_.showTools(130)) work.select(boxes_[found.index()]);
  if (button("Add state")) addStateAnywhere(nullptr, work);
  ImGui::SameLine();
  if (button("Add sub-machine")) {
    const Area extent = view_.extent();
    addSubMachine(machines_.front(), {extent.center().x, extent.max.y + 130}, work);
    fits_ = true;
  }
  // What is selected in another panel, or has just been added, comes into sight.
  const auto box = std::ranges::find(boxes_, work.selection);
  if (work.isNewSelection && box != boxes_.end() && !fits_) {
    const auto node = static_cast<std::size_t>(box - boxes_.begin());
    const GraphWindow& window = view_.window();
    if (!window.area.contains(window.toScreen(view_.diagram().nodes[node].center)) &&
        stateAt(node) != nullptr)
      view_.reveal(node);
  }
}

void GraphEditor::followMouse(const GraphView::Hit& hit, const Work& work) {
  if (ImGui::IsItemActivated()) beginDrag(hit);
  if (drag_ && isDragged()) carry(*drag_);
  if (ImGui::IsItemDeactivated()) {
    const std::optional<Drag> drag = std::exchange(drag_, {});
    if (drag && clickedInPlace()) {
      click(drag->pressed, work);
    } else if (drag) {
      endDrag(*drag, work);
    }
  }
  if (hit.node && work.playback && ImGui::IsItemHovered() &&
      ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
    if (const StateId state = view_.inAsset(view_.diagram().nodes[*hit.node].state, work.playback->asset()))
      work.playback->force(state);
  }
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
    menuHit_ = hit;
    menuPoint_ = view_.window().toDiagram(fromImGui(ImGui::GetMousePos()));
    click(hit, work);
    ImGui::OpenPopup("menu");
  }
}

void GraphEditor::beginDrag(const GraphView::Hit& hit) {
  view_.hold();
  Drag drag{hit, view_.window().toDiagram(fromImGui(ImGui::GetMousePos()))};
  const Diagram& diagram = view_.diagram();
  const bool takesMachine = hit.onTitle && hit.machine != kRootMachine;
  for (std::size_t i = 0; i < diagram.nodes.size(); ++i) {
    const Diagram::Node& node = diagram.nodes[i];
    const bool hasPlace = node.state || node.kind == Diagram::Node::Kind::Empty;
    if (hasPlace && (hit.node == i || (takesMachine && isWithin(diagram, node.machine, hit.machine))))
      drag.origins[cli::nameOfBox(diagram, i)] = node.center;
  }
  drag_ = std::move(drag);
}

void GraphEditor::carry(Drag& drag) {
  if (drag.origins.empty()) {
    view_.pan();
    return;
  }
  const std::optional<std::size_t> dragged = drag.pressed.node;
  drag.target = dragged && stateAt(*dragged) ? view_.hitTest(dragged).node : std::nullopt;
  if (drag.target && !stateAt(*drag.target)) drag.target.reset();
  cli::Places places = places_;
  const glm::vec2 moved = view_.window().toDiagram(fromImGui(ImGui::GetMousePos())) - drag.from;
  for (const auto& [name, origin] : drag.origins) {
    if (!drag.target) places[name] = snapped(origin + moved);
  }
  view_.setPlaces(places);
}

void GraphEditor::endDrag(const Drag& drag, const Work& work) {
  if (drag.target && drag.pressed.node) {
    if (!cli::whyNotConnect(*stateAt(*drag.pressed.node), *stateAt(*drag.target)).empty()) return;
    joined_ = {*drag.pressed.node, *drag.target};
    fromAnywhere_ = false;
    ImGui::OpenPopup("mode");
    return;
  }
  const Diagram& diagram = view_.diagram();
  for (std::size_t i = 0; i < diagram.nodes.size(); ++i) {
    const auto origin = drag.origins.find(cli::nameOfBox(diagram, i));
    if (origin != drag.origins.end() && origin->second != diagram.nodes[i].center)
      cli::placeInGraph(work.session, boxes_[i], diagram.nodes[i].center);
  }
}

void GraphEditor::click(const GraphView::Hit& hit, const Work& work) {
  if (hit.node) {
    work.select(boxes_[*hit.node]);
  } else if (!hit.edge) {
    work.select(machines_[hit.machine.index()]);
  } else if (const cli::Nodes& transitions = arrows_[*hit.edge]; transitions.empty()) {
    work.select(boxes_[view_.diagram().edges[*hit.edge].from]);
  } else {
    // An arrow may stand for several, and each click takes the next.
    const auto selected = std::ranges::find(transitions, work.selection);
    work.select(transitions.end() - selected > 1 ? selected[1] : transitions.front());
  }
}

void GraphEditor::showMenu(const Work& work) {
  if (!ImGui::BeginPopup("menu")) return;
  const cli::Node* const machine =
      menuHit_.machine.index() < machines_.size() ? machines_[menuHit_.machine.index()] : nullptr;
  if (menuHit_.node && stateAt(*menuHit_.node)) {
    showStateMenu(*menuHit_.node, work);
  } else if (menuHit_.edge && work.selection->name == "transition") {
    if (menuItem("Delete"))
      cli::removeWithUses(work.session, std::exchange(work.selection, work.selection->parent));
  } else if (machine) {
    if (menuItem("Add a state here")) addState(menuHit_.machine, nullptr, menuPoint_, work);
    if (menuItem("Add a sub-machine here")) addSubMachine(machine, menuPoint_, work);
    if (menuItem("Lay out all again")) {
      cli::forgetPlaces(work.session, work.preview.machine);
      view_.forgetLayout();
      view_.setPlaces({});
      fits_ = true;
    }
    if (menuHit_.machine != kRootMachine && menuItem("Delete this sub-machine"))
      cli::removeWithUses(work.session, machine);
  }
  ImGui::EndPopup();
}

void GraphEditor::showStateMenu(std::size_t node, const Work& work) {
  const cli::Node* const state = stateAt(node);
  const StateId running =
      work.playback ? view_.inAsset(view_.diagram().nodes[node].state, work.playback->asset()) : StateId();
  if (running && menuItem("Play from here")) work.playback->force(running);
  if (running && menuItem("Set or clear the goal")) work.playback->toggleGoal(running);
  if (menuItem("Start here"))
    cli::setValues(work.session, state->parent, {{"start", std::string(state->value("name"))}});
  if (menuItem("Rename")) work.select(state, "name");
  if (menuItem("Delete")) cli::removeWithUses(work.session, state);
}

void GraphEditor::showModeList(const Work& work) {
  if (!ImGui::BeginPopup("mode")) return;
  const cli::Node* const from = stateAt(joined_.first);
  const cli::Node* const to = stateAt(joined_.second);
  if (from == nullptr || to == nullptr) {
    ImGui::CloseCurrentPopup();
  } else {
    heading("ON WHICH MODE?");
    const auto modes = [&] {
      return cli::choicesFor(*work.session.workspace(), *from, *detail::findRule("transition")->find("mode"),
                             {});
    };
    if (const auto mode = work.form.pickFrom({modes, true, fromAnywhere_ ? "" : "None: when the state ends"}))
      work.select(cli::connectStates(work.session, from, to, {*mode, fromAnywhere_}));
    ImGui::Checkbox("From any state of the machine", &fromAnywhere_);
    addLandmark("From any state", lastItem());
  }
  ImGui::EndPopup();
}

void GraphEditor::takeClip(const cli::Playable& playable, const GraphView::Hit& hit, const Work& work) {
  const cli::Node* const state =
      hit.node && view_.diagram().nodes[*hit.node].kind != Diagram::Node::Kind::Base ? stateAt(*hit.node)
                                                                                     : nullptr;
  if (state != nullptr && state->elementsNamed("playAnimation").empty()) {
    cli::giveAnimation(work.session, state, playable.name, playable.isCycle);
    work.select(state);
  } else {
    addState(hit.machine, &playable, view_.window().toDiagram(fromImGui(ImGui::GetMousePos())), work);
  }
}

void GraphEditor::addState(MachineId machine, const cli::Playable* playable, const glm::vec2& near,
                           const Work& work) {
  std::vector<Diagram::Node> others = view_.diagram().nodes;
  std::erase_if(others, [&](const Diagram::Node& node) { return !node.state && node.machine == machine; });
  cli::NewState state{.place = snapped(cli::freePlaceNear(near, kNewBox, others))};
  if (playable) state = {playable->name, playable->isCycle, state.place};
  view_.hold();
  work.select(cli::addState(work.session, machines_[machine.index()], state), playable ? "" : "name");
}

void GraphEditor::addSubMachine(const cli::Node* parent, const glm::vec2& place, const Work& work) {
  const glm::vec2 free = cli::freePlaceNear(place, kNewBox + 80.0f, view_.diagram().nodes);
  work.select(cli::addSubMachine(work.session, parent, snapped(free)), "name");
}

MachineId GraphEditor::selectedMachine(const Work& work) const {
  const auto found = std::ranges::find(machines_, work.selection->enclosing("machine"));
  return found == machines_.end() ? kRootMachine
                                  : MachineId(static_cast<std::size_t>(found - machines_.begin()));
}

const cli::Node* GraphEditor::stateAt(std::size_t node) const {
  return node < boxes_.size() && view_.diagram().nodes[node].state ? boxes_[node] : nullptr;
}

}  // namespace qam::viewer
