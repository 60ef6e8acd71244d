#pragma once

#include <qam/model.hpp>

#include "edit/workspace.hpp"

/// What a form can offer for an attribute.
namespace qam::cli {

/// Whether it is picked from a list, rather than typed.
bool hasChoices(const detail::AttributeRule& rule);
/// Whether it names an event or a curve, which many elements may raise under one name.
bool isRaised(const detail::AttributeRule& rule);

/// The values that suit an attribute of `element`, the likeliest first. `model` is the puppet's.
std::vector<std::string> choicesFor(const Workspace& workspace, const Node& element,
                                    const detail::AttributeRule& rule, const Model& model);

/// `wanted`, or that with a number, as a name that is free for a new `element` in `parent`.
std::string freeName(const Workspace& workspace, const Node& parent, std::string_view element,
                     const std::string& wanted);

/// The modes that a machine has transitions for and does not list as its own.
std::vector<std::string> externalModesOf(const Node& machine);

/// The transitions that apply in a state and are written elsewhere: along its `extends` chain, nearest first,
/// and then in its machine. Those that a nearer one hides are left out.
Nodes inheritedTransitions(const Node& state);

}  // namespace qam::cli
