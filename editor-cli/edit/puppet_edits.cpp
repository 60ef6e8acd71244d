#include "edit/puppet_edits.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "edit/choices.hpp"
#include "edit/element_edits.hpp"
#include "edit/graph_edits.hpp"
#include "edit/mentions.hpp"
#include "io/files.hpp"

namespace qam::cli {
namespace {

/// A markup that stands for this joint alone, so that the machine suits other models, or else its own name.
std::string markupFor(const Node* puppet, const std::string& joint) {
  const Nodes markups = puppet ? puppet->elementsNamed("markup") : Nodes();
  for (const Node* markup : markups) {
    const auto isNamesake = [&](const Node* other) { return other->value("name") == markup->value("name"); };
    if (markup->value("joint") == joint && std::ranges::count_if(markups, isNamesake) == 1)
      return std::string(markup->value("name"));
  }
  return joint;
}

}  // namespace

std::string emptyPuppet(const std::filesystem::path& file, const std::filesystem::path& model) {
  return fmt::format(
      "<qam version=\"1\">\n  <machine name=\"body\"/>\n\n  <puppet name=\"{}\" model=\"{}\"/>\n</qam>\n",
      detail::escapeXml(file.stem().string()), detail::escapeXml(detail::relativePath(file, model)));
}

void toggleJoint(Session& session, const Node* machine, const Node* puppet, const std::string& joint,
                 bool isBound) {
  machine = session.current(machine);
  if (machine == nullptr || joint.empty()) return;
  const std::string markup = markupFor(session.current(puppet), joint);
  const Nodes bindings = machine->elementsNamed("binding");
  if (bindings.empty()) {
    addChild(session, addChild(session, machine, "binding"), "add", {{"markup", markup}});
    return;
  }
  const Node* const binding = bindings.front();
  const Node* const step = binding->child(isBound ? "add" : "subtract", markup);
  if (step == nullptr) {
    addChild(session, binding, isBound ? "subtract" : "add", {{"markup", markup}});
  } else {
    removeWithUses(session, isBound && binding->elementsNamed("add").size() == 1 ? binding : step);
  }
}

const Node* animationNamed(Session& session, const Node* puppet, const std::string& name) {
  puppet = session.current(puppet);
  const Node* const known = puppet ? puppet->child("animation", name) : nullptr;
  return known ? known : addChild(session, puppet, "animation", {{"name", name}});
}

const Node* addSegment(Session& session, const Node* puppet, const std::string& like, double from,
                       double to) {
  puppet = session.current(puppet);
  if (puppet == nullptr || session.workspace() == nullptr) return nullptr;
  const Node* const original = puppet->child("animation", like);
  const std::string source(original ? original->value("source") : "");
  std::string clip(original ? original->value("clip") : "");
  if (clip.empty() && source.empty()) clip = like;
  return addChild(session, puppet, "animation",
                  {{"name", freeName(*session.workspace(), *puppet, "animation", like + "Part")},
                   {"clip", clip},
                   {"from", from > 0 ? numberText(from) : ""},
                   {"to", numberText(to)},
                   {"source", source}});
}

void trimToSegment(Session& session, const Node* animation) {
  animation = session.current(animation);
  if (animation == nullptr) return;
  const double from = animation->number("from");
  const double to = animation->number("to", INFINITY);
  for (const Node* marker : animation->elementsNamed("marker")) {
    if (marker->number("time") < from || marker->number("time") > to) removeWithUses(session, marker);
  }
  for (const Node* window : animation->elementsNamed("window")) {
    if (window->number("from") < from)
      setValues(session, window, {{"from", std::string(animation->value("from"))}});
    if (window->number("to") > to) setValues(session, window, {{"to", std::string(animation->value("to"))}});
    if (window->number("to") <= from || window->number("from") >= to) removeWithUses(session, window);
  }
}

const Node* addKey(Session& session, const Node* curve, double time, double value) {
  curve = session.current(curve);
  if (curve == nullptr) return nullptr;
  const std::vector<Setting> settings{{"time", numberText(time)}, {"value", numberText(value, 100)}};
  const Nodes keys = curve->elementsNamed("key");
  const auto later = std::ranges::find_if(keys, [&](const Node* key) { return key->number("time") > time; });
  if (later == keys.end()) return addChild(session, curve, "key", settings);
  return session.insert(
      {insertAt({curve, *later, true}, elementText(*(*later)->rule, settings, *curve->file))});
}

void moveKey(Session& session, const Node* key, double time, double value) {
  key = session.current(key);
  if (key == nullptr) return;
  const Nodes keys = listAround(*key);
  const auto own = std::ranges::find(keys, key);
  std::string text = numberText(time);
  const double rounded = std::round(time * 1000) / 1000;
  if (key != keys.front() && rounded < own[-1]->number("time")) text = own[-1]->value("time");
  if (key != keys.back() && rounded > own[1]->number("time")) text = own[1]->value("time");
  setValues(session, key, {{"time", text}, {"value", numberText(value, 100)}});
}

void replaceMarkers(Session& session, const Node* animation, const std::string& name,
                    std::span<const TimedData> markers) {
  animation = session.current(animation);
  if (animation == nullptr) return;
  for (const Node* marker : animation->elementsNamed("marker")) {
    if (marker->value("name") == name) removeWithUses(session, marker);
  }
  for (const auto& [time, data] : markers)
    addChild(session, animation, "marker", {{"name", name}, {"time", numberText(time)}, {"data", data}});
}

const Node* addBlend(Session& session, const Node* puppet, const std::string& animation) {
  puppet = session.current(puppet);
  if (puppet == nullptr || session.workspace() == nullptr) return nullptr;
  const std::string parameter = freeName(*session.workspace(), *puppet, "parameter", "speed");
  const Node* const blend =
      addChild(session, puppet, "blend",
               {{"name", freeName(*session.workspace(), *puppet, "blend", animation + "Blend")}});
  enterValue(session, blend, {"x", parameter});
  addChild(session, blend, "point", {{"animation", animation}, {"x", "0"}});
  // A machine with no state can play nothing, not even for a preview.
  const Node* const added = session.current(blend);
  const Node* const machine = added ? rootMachineOf(*added, *session.workspace()) : nullptr;
  if (machine != nullptr && machine->elementsNamed("state").empty())
    addState(session, machine, {std::string(added->value("name")), true});
  return session.current(blend);
}

}  // namespace qam::cli
