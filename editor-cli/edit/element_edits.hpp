#pragma once

#include <qam/model.hpp>

#include "edit/session.hpp"

/// The edits that apply to any element, as the format's description allows them. Here and in the other files
/// of edits, an element may be of an earlier version, and one that is null or has gone makes an edit do
/// nothing.
namespace qam::cli {

/// The fewest digits that give a number to the nearest `1 / parts`.
std::string numberText(double number, double parts = 1000);

/// An empty value removes the attribute.
void setValues(Session& session, const Node* element, const std::vector<Setting>& settings);
/// The same for what a user has entered. A new name for something is a rename, wherever that is mentioned,
/// and a parameter that is named for the first time is declared.
void enterValue(Session& session, const Node* element, const Setting& setting);
/// Such a mode is declared nowhere, so it has no element of its own.
void renameExternalMode(Session& session, const Node* machine, const std::string& mode,
                        const std::string& name);

/// Puts a new element in its usual place, and returns it. A setting with no value is left out.
const Node* addChild(Session& session, const Node* parent, std::string_view element,
                     std::vector<Setting> settings = {});
/// The same with a likely value for each attribute that is required.
const Node* addDraft(Session& session, const Node* parent, const detail::ElementRule& rule,
                     const Model& model);

/// With a state or a machine go the transitions, actions and attributes that name it.
void removeWithUses(Session& session, const Node* element);

/// The elements that it shares an ordered list with, itself included.
Nodes listAround(const Node& element);
/// Swaps it with the one before or after it in that list, and returns it.
const Node* moveInList(Session& session, const Node* element, bool earlier);

}  // namespace qam::cli
