#include "edit/graph_edits.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include <glm/common.hpp>

#include "edit/choices.hpp"
#include "edit/element_edits.hpp"

namespace qam::cli {
namespace {

const std::string kUsualTween = "0.2";

std::string withFirstLetter(std::string_view name, int (*change)(int)) {
  std::string changed(name);
  if (!changed.empty()) changed[0] = static_cast<char>(change(static_cast<unsigned char>(changed[0])));
  return changed;
}

/// The internal mode that a state is meant for: one whose transition leads to it, or the first for the start.
std::string_view ownModeOf(const Node& state) {
  const Node& machine = *state.parent;
  for (const Node* element : machine.descendants()) {
    if (element->name == "transition" && element->value("to") == state.value("name") &&
        element->enclosing("machine") == &machine && machine.child("mode", element->value("mode")))
      return element->value("mode");
  }
  const Nodes modes = machine.elementsNamed("mode");
  return !modes.empty() && machine.value("start") == state.value("name") ? modes.front()->value("name") : "";
}

/// The same, or else that of the states whose ends lead to it, as a jump's start leads to its landing.
std::string_view modeIn(const Node& state) {
  const Node& machine = *state.parent;
  std::set<const Node*> seen;
  for (const Node* at = &state; at != nullptr && seen.insert(at).second;) {
    if (const std::string_view own = ownModeOf(*at); !own.empty()) return own;
    const std::string_view name = at->value("name");
    at = nullptr;
    for (const Node* earlier : machine.elementsNamed("state")) {
      for (const Node* transition : earlier->elementsNamed("transition")) {
        if (transition->value("to") == name && !seen.contains(earlier)) at = earlier;
      }
    }
  }
  return {};
}

/// The first mode is the one that a machine starts in, so the start state gets one before any other does.
void declareMode(Session& session, const Node& target, const std::string& mode) {
  const Node& machine = *target.parent;
  if (machine.child("mode", mode) != nullptr || std::ranges::count(externalModesOf(machine), mode) > 0 ||
      mode == "default")
    return;
  const std::string_view start = machine.value("start");
  if (machine.elementsNamed("mode").empty() && !start.empty() && start != target.value("name")) {
    const std::string first =
        freeName(*session.workspace(), machine, "mode", withFirstLetter(start, std::tolower));
    if (first != mode) addChild(session, &machine, "mode", {{"name", first}});
  }
  addChild(session, &machine, "mode", {{"name", mode}});
}

/// Takes away the action by which a state leaves, and the default transitions that would take its place.
void clearEnding(Session& session, const Node& state) {
  for (const Node* element : state.elements()) {
    const bool isDefault = element->name == "transition" && element->find("mode") == nullptr &&
                           element->find("weight") == nullptr && element->elementsNamed("when").empty();
    if (isDefault || (element->rule && element->rule->endsList)) removeWithUses(session, element);
  }
}

const Node* goOnTo(Session& session, const Node& from, const Node& to) {
  clearEnding(session, from);
  const Node* const transition =
      addChild(session, &from, "transition", {{"to", std::string(to.value("name"))}});
  // A jump that ends in the idle state must leave its mode, or it could not be asked for again.
  const std::string_view next = ownModeOf(to);
  if (const std::string_view mode = modeIn(from); !next.empty() && !mode.empty() && next != mode)
    addChild(session, transition, "changeMode", {{"mode", std::string(next)}});
  return session.current(transition);
}

const Node* addBranch(Session& session, const Node* owner, const Node& to) {
  const Node& machine = *to.parent;
  const std::string state(machine.value("start") == to.value("name") ? "" : to.value("name"));
  return addChild(
      session, owner, "branch",
      {{"machine", std::string(machine.value("name"))}, {"state", state}, {"tween", kUsualTween}});
}

}  // namespace

Places placesIn(const Node& machine) {
  Places places;
  const auto add = [&](const Node& element, std::string_view state) {
    constexpr double kFarthest = 1e6;  // Much further, and a float no longer tells two boxes apart.
    const glm::dvec2 place(element.number("x"), element.number("y"));
    if (element.find("x") || element.find("y"))
      places.try_emplace({std::string(machine.value("name")), std::string(state)},
                         glm::clamp(place, -kFarthest, kFarthest));
  };
  add(machine, "");
  for (const Node* element : machine.elements()) {
    if (element->name == "state") add(*element, element->value("name"));
    if (element->name == "machine") places.merge(placesIn(*element));
  }
  return places;
}

const Node* machineOf(const Diagram& diagram, MachineId machine, const Node& root) {
  if (machine.index() >= diagram.clusters.size()) return nullptr;
  const Diagram::Cluster& cluster = diagram.clusters[machine.index()];
  if (!cluster.parent) return &root;
  const Node* const parent = machineOf(diagram, cluster.parent, root);
  return parent ? parent->child("machine", cluster.name) : nullptr;
}

const Node* stateOf(const Diagram& diagram, StateId state, const Node& root) {
  if (state.index() >= diagram.nodes.size()) return nullptr;
  const Node* const machine = machineOf(diagram, diagram.nodes[state.index()].machine, root);
  return machine ? machine->child("state", diagram.nodes[state.index()].title) : nullptr;
}

const Node* transitionOf(const Diagram& diagram, const Diagram::Origin& origin, const Node& root) {
  const Node* const owner =
      origin.state ? stateOf(diagram, origin.state, root) : machineOf(diagram, origin.machine, root);
  const Nodes transitions = owner ? owner->elementsNamed("transition") : Nodes();
  return origin.index < transitions.size() ? transitions[origin.index] : nullptr;
}

void placeInGraph(Session& session, const Node* element, const glm::vec2& place) {
  setValues(session, element, {{"x", numberText(place.x, 1)}, {"y", numberText(place.y, 1)}});
}

void forgetPlaces(Session& session, const Node* machine) {
  machine = session.current(machine);
  if (machine == nullptr) return;
  Edit edit;
  for (const Node* element : machine->descendants()) {
    for (const SourceAttribute& attribute : element->attributes) {
      const detail::AttributeRule* const rule = element->rule ? element->rule->find(attribute.name) : nullptr;
      if (rule && rule->isForEditor) edit.push_back(removeAttribute(*element, attribute));
    }
  }
  session.apply(edit);
}

const Node* addState(Session& session, const Node* machine, const NewState& state) {
  machine = session.current(machine);
  if (machine == nullptr || session.workspace() == nullptr) return nullptr;
  const std::string wanted =
      state.animation.empty() ? "State" : withFirstLetter(state.animation, std::toupper);
  const std::string name = freeName(*session.workspace(), *machine, "state", wanted);
  const Node* const added =
      addChild(session, machine, "state",
               {{"name", name}, {"x", numberText(state.place.x, 1)}, {"y", numberText(state.place.y, 1)}});
  if (added == nullptr) return nullptr;
  if (!machine->find("start")) setValues(session, machine, {{"start", name}, {"x", ""}, {"y", ""}});
  if (!state.animation.empty()) giveAnimation(session, added, state.animation, state.isCycle);
  return session.current(added);
}

void giveAnimation(Session& session, const Node* state, const std::string& animation, bool isCycle) {
  state = session.current(state);
  if (state == nullptr) return;
  addChild(session, state, "playAnimation", {{"animation", animation}});
  if (!state->elements().empty()) return;  // Its author has said how it goes on.
  if (isCycle) {
    addChild(session, state, "loop");
  } else if (state->parent->parent->name == "machine") {
    addChild(session, state, "merge", {{"tween", kUsualTween}});
  }
}

const Node* addSubMachine(Session& session, const Node* machine, const glm::vec2& place) {
  machine = session.current(machine);
  if (machine == nullptr || session.workspace() == nullptr) return nullptr;
  const Node* const added =
      addChild(session, machine, "machine",
               {{"name", freeName(*session.workspace(), *machine, "machine", "machine")}});
  placeInGraph(session, added, place);
  return session.current(added);
}

std::string_view whyNotConnect(const Node& from, const Node& to) {
  const bool related = from.parent->within(*to.parent) || to.parent->parent == from.parent;
  return related ? "" : "A state can lead within its machine, into a direct sub-machine, or back out.";
}

const Node* connectStates(Session& session, const Node* from, const Node* to, const Connection& connection) {
  from = session.current(from);
  to = session.current(to);
  if (from == nullptr || to == nullptr || session.workspace() == nullptr ||
      !whyNotConnect(*from, *to).empty())
    return nullptr;
  const bool within = from->parent == to->parent;
  const bool branches = to->parent->parent == from->parent;
  if (connection.mode.empty()) {
    if (within) return goOnTo(session, *from, *to);
    if (branches) return addBranch(session, from, *to);
    clearEnding(session, *from);
    return addChild(session, from, "merge", {{"tween", kUsualTween}});
  }
  if (within) declareMode(session, *to, connection.mode);
  const Node* const transition =
      addChild(session, connection.fromAnywhere ? from->parent : from, "transition",
               {{"mode", connection.mode},
                {"tween", branches ? "" : kUsualTween},
                {"to", std::string(within ? to->value("name") : "")}});
  if (branches) addBranch(session, transition, *to);
  if (!within && !branches) addChild(session, transition, "merge");
  return session.current(transition);
}

}  // namespace qam::cli
