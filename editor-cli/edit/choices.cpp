#include "edit/choices.hpp"

#include <algorithm>
#include <set>

#include "edit/mentions.hpp"
#include "io/files.hpp"
#include "io/numbers.hpp"
#include "model/import.hpp"

namespace qam::cli {
namespace {

using detail::AttributeRule;

/// Names in the order of their first appearance.
struct NameList {
  void add(std::string_view name) {
    if (!name.empty() && seen.emplace(name).second) names.emplace_back(name);
  }
  void addNamesOf(const Nodes& elements) {
    for (const Node* element : elements) add(element->value("name"));
  }

  std::vector<std::string> names;
  std::set<std::string> seen;
};

void addMentioned(const Workspace& workspace, const Node& element, const AttributeRule& rule,
                  NameList& list) {
  const Symbol wanted = symbolAt(workspace, element, rule, "");
  const bool takesGroups = element.name == "from" || element.name == "except";
  for (const Mention& mention : findMentions(workspace)) {
    if (mention.symbol.kind != wanted.kind || mention.symbol.scope != wanted.scope) continue;
    if (mention.element->name == "group" && !takesGroups) continue;
    // An external mode is declared nowhere.
    const bool counts = mention.declares ? mention.element != &element : rule.kind == "mode";
    if (counts && mention.symbol.name != wanted.kind->reserved) list.add(mention.symbol.name);
  }
}

void addFilesBeside(const Node& element, NameList& list) {
  const std::filesystem::path folder = element.file->path.parent_path();
  std::set<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error);
       entry != std::filesystem::directory_iterator(); entry.increment(error)) {
    const std::filesystem::path name = entry->path().filename();
    const bool isText = detail::hasExtension(name, ".qam") && name != element.file->path.filename();
    const bool isAsset =
        element.name == "sheet" ? detail::hasExtension(name, ".png") : detail::isModelFile(name);
    if (element.name == "include" ? isText : isAsset) names.insert(name.string());
  }
  for (const std::string& name : names) list.add(name);
}

void addModelParts(const AttributeRule& rule, const Model& model, NameList& list) {
  const bool refers = rule.role == detail::NameRole::Refers;
  if (rule.part == detail::ModelPart::Clip || (refers && rule.kind == "animation")) {
    for (const ClipInfo& clip : model.clips()) list.add(clip.name);
  }
  if (refers && rule.kind == "markup") list.add("root");
  if (rule.part == detail::ModelPart::Joint || (refers && rule.kind == "markup")) {
    for (const Joint& joint : model.joints()) list.add(joint.name);
  }
}

std::string_view modeOf(const Node& transition) {
  return transition.value("mode") == "default" ? "" : transition.value("mode");
}

bool listsState(const Node& transition, std::string_view element, const Node& state) {
  return std::ranges::any_of(transition.elementsNamed(element), [&](const Node* listed) {
    const Node* const group = state.parent->child("group", listed->value("state"));
    return group ? group->child("member", state.value("name")) != nullptr
                 : listed->value("state") == state.value("name");
  });
}

bool appliesIn(const Node& wide, const Node& state) {
  if (listsState(wide, "except", state) ||
      (!wide.elementsNamed("from").empty() && !listsState(wide, "from", state)))
    return false;
  return modeOf(wide).empty() || detail::parseParameterValue(state.value("interruptible")).value_or(1) != 0;
}

}  // namespace

bool hasChoices(const AttributeRule& rule) {
  return !rule.choices.empty() || rule.type == detail::ValueType::Boolean || rule.isPath ||
         rule.part != detail::ModelPart::None || rule.role == detail::NameRole::Refers || isRaised(rule);
}

bool isRaised(const AttributeRule& rule) {
  return rule.kind == "event" || rule.kind == "userAction" || rule.kind == "curve";
}

std::vector<std::string> choicesFor(const Workspace& workspace, const Node& element,
                                    const AttributeRule& rule, const Model& model) {
  if (rule.type == detail::ValueType::Boolean) return {"true", "false"};
  NameList list;
  for (const std::string_view choice : rule.choices) list.add(choice);
  const Node* const machine = element.enclosing("machine");
  if (rule.kind == "machine") {
    for (const Node* candidate : machine ? machine->elements() : topLevelOf(workspace.families().front())) {
      if (candidate->name == "machine") list.add(candidate->value("name"));
    }
  } else if (element.name == "changeMode" && machine) {
    list.addNamesOf(machine->elementsNamed("mode"));
  } else if (!rule.kind.empty()) {
    addMentioned(workspace, element, rule, list);
  }
  if (element.name == "marker") list.add("footstep");
  if (rule.isPath) addFilesBeside(element, list);
  addModelParts(rule, model, list);
  return list.names;
}

std::string freeName(const Workspace& workspace, const Node& parent, std::string_view element,
                     const std::string& wanted) {
  const AttributeRule& rule = *detail::findRule(element)->find("name");
  std::set<std::string_view> taken;
  if (rule.kind.empty()) {
    for (const Node* sibling : parent.elementsNamed(element)) taken.insert(sibling->value(rule.name));
  } else {
    const Symbol own = symbolAt(workspace, parent, rule, "");
    for (const Mention& mention : findMentions(workspace)) {
      const bool inReach = mention.symbol.scope == own.scope || parent.parent == nullptr;
      if (mention.symbol.kind == own.kind && inReach) taken.insert(mention.symbol.name);
    }
  }
  std::string name = wanted;
  for (int number = 2; taken.contains(name); ++number) name = detail::concat(wanted, number);
  return name;
}

std::vector<std::string> externalModesOf(const Node& machine) {
  NameList list;
  for (const Node* element : machine.descendants()) {
    if (element->name == "transition" && element->enclosing("machine") == &machine &&
        !machine.child("mode", modeOf(*element)))
      list.add(modeOf(*element));
  }
  return list.names;
}

Nodes inheritedTransitions(const Node& state) {
  const Node& machine = *state.parent;
  Nodes inherited;
  std::set<std::pair<std::string_view, bool>>
      hidden;  // By mode, and by whether it is one of conditions alone.
  const auto keyOf = [](const Node& transition) {
    return std::pair(modeOf(transition),
                     modeOf(transition).empty() && !transition.elementsNamed("when").empty());
  };
  std::set<const Node*> seen;
  for (const Node* owner = &state; owner != nullptr && seen.insert(owner).second;
       owner = owner->find("extends") ? machine.child("state", owner->value("extends")) : nullptr) {
    const Nodes own = owner->elementsNamed("transition");
    for (const Node* transition : own) {
      if (owner != &state && !hidden.contains(keyOf(*transition))) inherited.push_back(transition);
    }
    for (const Node* transition : own) {
      if (transition->number("weight", 1) > 0 && transition->elementsNamed("when").empty())
        hidden.insert(keyOf(*transition));
    }
  }
  for (const Node* wide : machine.elementsNamed("transition")) {
    if (appliesIn(*wide, state) && !hidden.contains(keyOf(*wide))) inherited.push_back(wide);
  }
  return inherited;
}

}  // namespace qam::cli
