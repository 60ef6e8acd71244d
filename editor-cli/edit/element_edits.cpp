#include "edit/element_edits.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "edit/choices.hpp"
#include "edit/rename.hpp"

namespace qam::cli {
namespace {

using detail::AttributeRule;
using detail::NameRole;

/// One of several declarations changes alone: it is one event of many, or a duplicate that is being mended.
/// Each puppet of a machine has its own of an animation or a markup, so only those in `puppet` count.
bool isOnlyDeclaration(const Workspace& workspace, const Symbol& symbol, const Node* puppet = nullptr) {
  const auto declares = [&](const Mention& mention) {
    return mention.declares && mention.symbol == symbol &&
           (puppet == nullptr || mention.element->within(*puppet));
  };
  return std::ranges::count_if(findMentions(workspace), declares) == 1;
}

void rename(Session& session, const Symbol& symbol, const std::string& name) {
  Report report;
  const Edit edit = planRename(*session.workspace(), symbol, name, report);
  if (!report.failed()) session.apply(edit);
  session.complaints.add(report.take());
}

/// The end of the longest chain, which has room for a limb above it.
std::string deepestJointOf(const Model& model) {
  std::vector<std::size_t> depths;
  std::size_t deepest = 0;
  for (const Joint& joint : model.joints()) {
    depths.push_back(joint.parent ? depths[joint.parent.index()] + 1 : 0);
    if (!joint.name.empty() && depths.back() > depths[deepest]) deepest = depths.size() - 1;
  }
  return model.joints()[deepest].name;
}

/// A parameter that nothing else uses is renamed, so that it is not left behind.
void nameParameter(Session& session, const Node& user, const AttributeRule& rule, const std::string& name) {
  const Workspace& workspace = *session.workspace();
  const Node* const machine = rootMachineOf(user, workspace);
  const bool isNew = std::ranges::count(choicesFor(workspace, user, rule, {}), name) == 0;
  const Symbol old = symbolAt(workspace, user, rule, user.value(rule.name));
  if (isNew && isOnlyDeclaration(workspace, old) &&
      std::ranges::count(findMentions(workspace), old, &Mention::symbol) == 2) {
    rename(session, old, name);
    return;
  }
  setValues(session, &user, {{std::string(rule.name), name}});
  if (isNew) addChild(session, machine, "parameter", {{"name", name}});
}

std::string likelyValue(const Workspace& workspace, const Node& parent, const detail::ElementRule& element,
                        const AttributeRule& rule, const Model& model) {
  if (rule.type == detail::ValueType::Number) return rule.name == "to" || rule.name == "radius" ? "0.1" : "0";
  if (rule.name == "name")
    return freeName(workspace, parent, element.name,
                    element.name == "state" ? "State" : std::string(element.name));
  if (element.name == "ik" && !model.joints().empty()) return deepestJointOf(model);
  // It stands where the new element will, to tell which names are in reach.
  const Node standIn{
      .file = parent.file, .parent = &parent, .name = std::string(element.name), .rule = &element};
  const std::vector<std::string> choices = choicesFor(workspace, standIn, rule, model);
  return choices.empty() ? std::string(rule.kind.empty() ? rule.name : rule.kind) : choices.front();
}

/// What has no meaning once the thing that `mention` names has gone. Null if only its attribute has none.
const Node* dependantOn(const Mention& mention) {
  const Node& element = *mention.element;
  if (element.name == "transition") return &element;
  if (!element.rule->find(mention.attribute->name)->required) return nullptr;
  const Node& parent = *element.parent;
  if (parent.name != "transition" || element.name == "except") return &element;
  if (element.name == "branch")
    return parent.elements().size() == 1 && !parent.find("to") ? &parent : &element;
  // With no `from` left, it would apply everywhere.
  return element.name == "from" && parent.elementsNamed("from").size() > 1 ? &element : &parent;
}

}  // namespace

std::string numberText(double number, double parts) {
  const double rounded = std::round(number * parts) / parts;
  return rounded == 0 ? "0" : fmt::format("{}", rounded);
}

void setValues(Session& session, const Node* element, const std::vector<Setting>& settings) {
  for (const Setting& setting : settings) {
    element = session.current(element);
    if (element == nullptr) return;
    const SourceAttribute* const old = element->find(setting.attribute);
    if (setting.value.empty() && old) {
      session.apply({removeAttribute(*element, *old)});
    } else if (setting.value != element->value(setting.attribute) && (old || element->rule)) {
      session.apply({setAttribute(*element, setting)});
    }
  }
}

void enterValue(Session& session, const Node* element, const Setting& setting) {
  element = session.current(element);
  const AttributeRule* const rule =
      element && element->rule ? element->rule->find(setting.attribute) : nullptr;
  if (rule == nullptr || session.workspace() == nullptr) return;
  if (rule->required && setting.value.empty()) {
    session.complaints.error({}, detail::concat("<", element->name, "> needs its ", rule->name));
    return;
  }
  if (rule->role == NameRole::Declares && !isRaised(*rule)) {
    const Workspace& workspace = *session.workspace();
    const Symbol symbol = symbolAt(workspace, *element, *rule, element->value(rule->name));
    if (!symbol.name.empty() && isOnlyDeclaration(workspace, symbol, element->enclosing("puppet"))) {
      rename(session, symbol, setting.value);
      return;
    }
  }
  if (rule->kind == "parameter" && rule->role == NameRole::Refers && !setting.value.empty()) {
    nameParameter(session, *element, *rule, setting.value);
  } else if (element->name == "when" && setting.attribute == "is" && !setting.value.empty()) {
    setValues(session, element, {setting, {"above", ""}, {"below", ""}});
  } else {
    setValues(session, element, {setting});
  }
}

void renameExternalMode(Session& session, const Node* machine, const std::string& mode,
                        const std::string& name) {
  machine = session.current(machine);
  if (machine == nullptr || name.empty()) return;
  const AttributeRule& rule = *detail::findRule("transition")->find("mode");
  rename(session, symbolAt(*session.workspace(), *machine, rule, mode), name);
}

const Node* addChild(Session& session, const Node* parent, std::string_view element,
                     std::vector<Setting> settings) {
  parent = session.current(parent);
  if (parent == nullptr || parent->rule == nullptr) return nullptr;
  std::erase_if(settings, [](const Setting& setting) { return setting.value.empty(); });
  const detail::ElementRule& rule = *detail::findRule(element);
  return session.insert({insertAt(usualPlace(*parent, rule), elementText(rule, settings, *parent->file))});
}

const Node* addDraft(Session& session, const Node* parent, const detail::ElementRule& rule,
                     const Model& model) {
  parent = session.current(parent);
  if (parent == nullptr || session.workspace() == nullptr) return nullptr;
  std::vector<Setting> settings;
  for (const AttributeRule& attribute : rule.attributes) {
    if (attribute.required)
      settings.push_back(
          {std::string(attribute.name), likelyValue(*session.workspace(), *parent, rule, attribute, model)});
  }
  if (rule.name == "when") settings.push_back({"above", "0"});
  return addChild(session, parent, rule.name, std::move(settings));
}

void removeWithUses(Session& session, const Node* element) {
  element = session.current(element);
  if (element == nullptr || element->parent == nullptr || session.workspace() == nullptr) return;
  const Workspace& workspace = *session.workspace();
  const AttributeRule* const name = element->rule ? element->rule->find("name") : nullptr;
  std::vector<Mention> uses;
  if (name && (name->kind == "state" || name->kind == "machine")) {
    const Symbol symbol = symbolAt(workspace, *element, *name, element->value("name"));
    if (isOnlyDeclaration(workspace, symbol)) uses = findMentions(workspace);
    std::erase_if(uses, [&](const Mention& use) { return use.declares || use.symbol != symbol; });
  }
  session.apply({removeElement(*element)});
  for (const Mention& use : uses) {
    const Node* const dependant = dependantOn(use);
    if (dependant == nullptr) setValues(session, use.element, {{use.attribute->name, ""}});
    if (const Node* const left = session.current(dependant)) session.apply({removeElement(*left)});
  }
}

Nodes listAround(const Node& element) {
  if (element.parent == nullptr || element.rule == nullptr) return {&element};
  Nodes list = element.parent->elements();
  std::erase_if(list, [&](const Node* other) {
    const bool inGroup =
        other->rule && !element.rule->group.empty() && other->rule->group == element.rule->group;
    return other->name != element.name && !inGroup;
  });
  return list;
}

const Node* moveInList(Session& session, const Node* element, bool earlier) {
  element = session.current(element);
  if (element == nullptr) return nullptr;
  const Nodes list = listAround(*element);
  if (element == (earlier ? list.front() : list.back())) return element;
  const Node* const neighbour = std::ranges::find(list, element)[earlier ? -1 : 1];
  return session.insert(moveElement(*element, {element->parent, neighbour, earlier}));
}

}  // namespace qam::cli
