#pragma once

#include <glm/vec2.hpp>

#include "edit/session.hpp"
#include "inspect/arrangement.hpp"

/// The edits that a user makes on the graph. Each leaves a machine that works where it can.
namespace qam::cli {

/// The places that are written in a machine and its sub-machines.
Places placesIn(const Node& machine);
/// What a part of the diagram of `root` stands for, or null.
const Node* machineOf(const Diagram& diagram, MachineId machine, const Node& root);
const Node* stateOf(const Diagram& diagram, StateId state, const Node& root);
const Node* transitionOf(const Diagram& diagram, const Diagram::Origin& origin, const Node& root);

/// Gives a state or an empty machine its place in the graph.
void placeInGraph(Session& session, const Node* element, const glm::vec2& place);
/// Leaves every state in a machine and its sub-machines to be laid out.
void forgetPlaces(Session& session, const Node* machine);

struct NewState {
  std::string animation{};  ///< Empty: it plays nothing.
  bool isCycle = false;     ///< It loops. Otherwise it holds, or in a sub-machine it merges.
  glm::vec2 place{0};
};
/// It is named after its animation. A machine with no start state starts in it.
const Node* addState(Session& session, const Node* machine, const NewState& state);
/// For a state that plays nothing yet. If it is empty, it then ends as a new one does.
void giveAnimation(Session& session, const Node* state, const std::string& animation, bool isCycle);
const Node* addSubMachine(Session& session, const Node* machine, const glm::vec2& place);

/// Why there can be no transition between two states. Empty if there can.
std::string_view whyNotConnect(const Node& from, const Node& to);

struct Connection {
  std::string mode{};         ///< Empty: when the sequence ends.
  bool fromAnywhere = false;  ///< The transition is machine-wide.
};
/// Within a machine it adds a transition, and declares a mode that is new. Into a sub-machine it branches,
/// and out of one it merges. It returns the transition or the action.
const Node* connectStates(Session& session, const Node* from, const Node* to, const Connection& connection);

}  // namespace qam::cli
