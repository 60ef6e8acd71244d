#include "machine_file/schema.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "io/numbers.hpp"

namespace qam::detail {
namespace {

using enum ValueType;

constexpr std::array kNameKinds{
    NameKind{"machine"},
    NameKind{"state", NameScope::Machine},
    NameKind{.name = "mode", .reserved = "default"},
    NameKind{"event"},
    NameKind{"userAction"},
    NameKind{"sheet"},
    NameKind{"direction"},
    NameKind{"puppet", NameScope::Document},
    NameKind{.name = "animation", .fallback = "clip"},
    NameKind{.name = "markup", .fallback = "joint", .reserved = "root"},
};

AttributeRule required(AttributeRule rule) {
  rule.required = true;
  return rule;
}

/// The attribute `name`, which declares one of `kind`.
AttributeRule nameOf(std::string_view kind, std::string_view about) {
  return {"name", Name, about, true, NameRole::Declares, kind};
}

AttributeRule reference(std::string_view name, std::string_view kind, std::string_view about,
                        std::string_view via = {}) {
  return {name, Name, about, false, NameRole::Refers, kind, via};
}

AttributeRule oneOf(std::string_view name, std::vector<std::string_view> choices, std::string_view about) {
  return {.name = name, .about = about, .choices = std::move(choices)};
}

std::vector<ElementRule> topLevelRules() {
  return {
      {.name = "qam",
       .about = "The root of the file",
       .attributes = {required({"version", Count, "The version of the format"})},
       .children = {"include", "machine", "puppet"}},
      {.name = "include",
       .about = "Adds another file's machines and puppets",
       .key = "file",
       .attributes = {required({"file", Name, "A path, relative to this file"})}},
  };
}

std::vector<ElementRule> machineRules() {
  const AttributeRule stateOrGroup = required(reference("state", "state", "A state or a group"));
  const std::vector<AttributeRule> step{
      required(reference("markup", "markup", "A markup of the puppet, a joint, or root for the whole model")),
      {"subtree", Boolean, "Whether the joints below it count too (default true)"}};
  return {
      {.name = "machine",
       .about = "A machine, or a sub-machine with states and modes of its own",
       .key = "name",
       .attributes = {nameOf("machine", "Unique in a tree of machines"),
                      reference("start", "state", "The state that it starts in"),
                      {"speed", Number, "Scales its clock (default 1)"}},
       .children = {"binding", "mode", "failure", "fallback", "state", "group", "transition", "machine"}},
      {.name = "mode",
       .about = "An internal mode; the first is the initial one",
       .key = "name",
       .attributes = {nameOf("mode", "What the host asks for")}},
      {.name = "failure",
       .about = "A mode that is refused while this machine is active",
       .key = "mode",
       .attributes = {required(reference("mode", "mode", "The mode to refuse"))}},
      {.name = "binding", .about = "The joints that the machine controls", .children = {"step"}},
      {.name = "add",
       .about = "Adds joints to the binding",
       .key = "markup",
       .attributes = step,
       .group = "step"},
      {.name = "subtract",
       .about = "Takes joints out of the binding",
       .key = "markup",
       .attributes = step,
       .group = "step"},
      {.name = "state",
       .about = "A sequence of actions, and transitions",
       .key = "name",
       .attributes = {nameOf("state", "Unique in its machine"),
                      reference("extends", "state", "A state whose transitions it inherits"),
                      {"interruptible", Boolean,
                       "Whether machine-wide transitions for a mode apply in it (default true)"}},
       .children = {"action", "transition"}},
      {.name = "transition",
       .about = "The actions to run for a mode",
       .key = "mode",
       .attributes = {reference("mode", "mode",
                                "The mode that it serves; with none it is a default transition"),
                      {"tween", Number, "Start at once, and fade in over this many seconds"},
                      {"weight", Count, "Its share of the draw (default 1)"},
                      oneOf("keep", {"nothing", "time", "phase"},
                            "Starts the next segment as far in as the last one was"),
                      {"priority", Integer,
                       "Among machine-wide transitions the highest wins, and then the first"},
                      reference("to", "state", "Short for a last changeState")},
       .children = {"from", "except", "action"}},
      {.name = "from",
       .about = "Limits a machine-wide transition to some states",
       .key = "state",
       .attributes = {stateOrGroup}},
      {.name = "except",
       .about = "Keeps a machine-wide transition out of some states",
       .key = "state",
       .attributes = {stateOrGroup}},
      {.name = "group",
       .about = "Names a set of states",
       .key = "name",
       .attributes = {nameOf("state", "Unique among its machine's states and groups")},
       .children = {"member"}},
      {.name = "member",
       .about = "A state of a group",
       .key = "state",
       .attributes = {required(reference("state", "state", "The state"))}},
      {.name = "fallback",
       .about = "What to play for a puppet that lacks an animation",
       .key = "animation",
       .attributes = {required(reference("animation", "animation", "The one that may be lacking")),
                      required(reference("use", "animation", "The one to play in its place"))}},
  };
}

std::vector<ElementRule> actionRules() {
  const AttributeRule data{"data", Text, "Passed to the host with the name"};
  const AttributeRule tween{"tween", Number, "The fade, in seconds (default: the transition's)"};
  std::vector<ElementRule> rules{
      {.name = "playAnimation",
       .about = "Plays a segment and waits for its end",
       .key = "animation",
       .attributes = {required(reference("animation", "animation", "An animation of the puppet, or a clip")),
                      {"speed", Number, "Negative plays it backwards (default 1)"},
                      {"vary", Number, "Draws its duration from within this fraction on either side"}}},
      {.name = "changeState",
       .about = "Enters a state",
       .key = "state",
       .attributes = {required(reference("state", "state", "The state to enter"))},
       .endsList = true},
      {.name = "loop", .about = "Enters the current state again", .endsList = true},
      {.name = "changeMode",
       .about = "Sets this machine's mode",
       .key = "mode",
       .attributes = {required(reference("mode", "mode", "One of its internal modes"))}},
      {.name = "event",
       .about = "Tells the host that something happened",
       .key = "name",
       .attributes = {nameOf("event", "What the host subscribes to"), data}},
      {.name = "userAction",
       .about = "Asks the host to do something",
       .key = "name",
       .attributes = {nameOf("userAction", "What the host subscribes to"), data}},
      {.name = "branch",
       .about = "Starts a sub-machine",
       .key = "machine",
       .attributes = {required(reference("machine", "machine", "A direct sub-machine")),
                      reference("state", "state", "Where it starts (default: its start state)", "machine"),
                      tween}},
      {.name = "merge", .about = "Stops this machine", .attributes = {tween}, .endsList = true},
  };
  for (ElementRule& rule : rules) rule.group = "action";
  return rules;
}

std::vector<ElementRule> puppetRules() {
  return {
      {.name = "puppet",
       .about = "Puts a machine on a model",
       .key = "name",
       .attributes = {nameOf("puppet", "Unique among a file and its includes"),
                      reference("machine", "machine", "A top-level machine (default: the only one)"),
                      {"model", Name, "A model file, relative to this file"},
                      {"tolerance", Number, "How far compression may move the skin, in metres"}},
       .children = {"markup", "animation", "hide", "retarget", "sheet", "direction", "layer"}},
      {.name = "markup",
       .about = "Gives a joint a logical name",
       .key = "name",
       .attributes = {nameOf("markup", "Repeat it to give it more joints"),
                      required({"joint", Name, "A joint of the model"})}},
      {.name = "animation",
       .about = "Gives a segment of a clip a logical name",
       .key = "name",
       .attributes = {nameOf("animation", "What playAnimation calls it"),
                      {"clip", Name, "The clip (default: the one of this name)"},
                      {"from", Number, "Its start in the clip, in seconds"},
                      {"to", Number, "Its end in the clip, in seconds"},
                      {"duration", Number, "Stretches it to this many seconds"},
                      {"source", Name, "Another file to take the clip from"}}},
      {.name = "hide",
       .about = "Hides the meshes of a node and its subtree",
       .key = "node",
       .attributes = {required({"node", Name, "A node of the model"})}},
      {.name = "retarget",
       .about = "Pairs a joint of a source file with one of the model",
       .key = "from",
       .attributes = {required({"from", Name, "A joint of the source"}),
                      {"joint", Name, "A joint of the model; with none, it is dropped"}}},
  };
}

std::vector<ElementRule> spriteRules() {
  const AttributeRule width{"width", Integer, "Of a frame, in pixels"};
  const AttributeRule height{"height", Integer, "Of a frame, in pixels"};
  const AttributeRule offsetX{"offsetX", Integer, "Draws a frame further right, in pixels"};
  const AttributeRule offsetY{"offsetY", Integer, "Draws a frame further down, in pixels"};
  const AttributeRule sheet = reference("sheet", "sheet", "Where the frames are");
  const AttributeRule duration{"duration", Number, "Of each frame, in seconds"};
  return {
      {.name = "sheet",
       .about = "An image that is cut into frames",
       .key = "name",
       .attributes = {nameOf("sheet", "Unique in its puppet"),
                      {"image", Name, "An image file, relative to this file"},
                      {"dye", Text, "For the host, which may recolour the image"},
                      width,
                      height,
                      offsetX,
                      offsetY,
                      {"variants", Count, "How many versions of each frame it has (default 1)"},
                      {"variantStride", Count, "The cells from one variant to the next"}}},
      {.name = "direction",
       .about = "A way that a sprite can face; the first is the initial one",
       .key = "name",
       .attributes = {nameOf("direction", "What the host asks for"),
                      reference("fallback", "direction", "An earlier one, for animations that lack this")}},
      {.name = "layer",
       .about = "One picture of a sprite; layers are drawn in order",
       .key = "name",
       .attributes = {nameOf("markup", "Bindings name it as they name a joint"),
                      reference("offsets", "markup", "A layer whose offsets are added to this one's")},
       .children = {"strip"}},
      {.name = "strip",
       .about = "The frames of an animation",
       .key = "animation",
       .attributes = {required(reference("animation", "animation", "What playAnimation calls it")),
                      reference("direction", "direction", "The direction that it is for (default: any)"),
                      sheet, duration},
       .children = {"frame"}},
      {.name = "frame",
       .about = "A frame, or a run of them that wraps to the next row",
       .attributes = {sheet,
                      {"index", Count, "The first, counted in cells from x and y"},
                      {"count", Count, "How many (default 1)"},
                      {"x", Integer, "The left edge of cell 0"},
                      {"y", Integer, "The top edge of cell 0"},
                      width,
                      height,
                      duration,
                      offsetX,
                      offsetY},
       .children = {"property"}},
      {.name = "property",
       .about = "Something that a frame tells the game",
       .key = "name",
       .attributes = {required({"name", Name, "What the host looks for"}),
                      {"value", Text, "Its value"},
                      oneOf("type", {"boolean", "integer", "number", "text"},
                            "The type of the value (default text)")}},
  };
}

std::vector<std::string_view> expandGroups(std::span<const std::string_view> names,
                                           std::span<const ElementRule> rules) {
  std::vector<std::string_view> elements;
  for (const std::string_view name : names) {
    for (const ElementRule& rule : rules) {
      if (rule.name == name || rule.group == name) elements.push_back(rule.name);
    }
  }
  return elements;
}

std::vector<ElementRule> makeSchema() {
  std::vector<ElementRule> rules;
  for (const auto& part : {topLevelRules(), machineRules(), actionRules(), puppetRules(), spriteRules()})
    rules.insert(rules.end(), part.begin(), part.end());
  for (ElementRule& rule : rules) rule.children = expandGroups(rule.children, rules);
  return rules;
}

template <class Row>
const Row* findNamed(std::span<const Row> rows, std::string_view name) {
  const auto found = std::ranges::find(rows, name, &Row::name);
  return found == rows.end() ? nullptr : &*found;
}

struct ValueFault {
  std::string_view cause;  // Empty for a good value.
  std::string remedy{};
};

ValueFault findFault(ValueType type, const std::string& value) {
  const std::optional<double> number = parseNumber(value);
  switch (type) {
    case ValueType::Name:
      return value.empty() ? ValueFault{"is empty", "give it a value or remove it"} : ValueFault{};
    case ValueType::Text: return {};
    case ValueType::Number: return number ? ValueFault{} : ValueFault{"is not a number", numberRemedy(value)};
    case ValueType::Count: {
      const bool whole = number && *number >= 0 && *number <= UINT32_MAX && *number == std::floor(*number);
      return whole ? ValueFault{} : ValueFault{"is not a whole number from 0 to 4294967295"};
    }
    case ValueType::Integer: {
      const bool whole = number && std::abs(*number) <= 1e9 && *number == std::floor(*number);
      return whole ? ValueFault{} : ValueFault{"is not a whole number of up to a billion"};
    }
    case ValueType::Boolean: {
      const std::string word = lowerCase(value);
      const bool known = word == "true" || word == "false" || word == "1" || word == "0";
      return known ? ValueFault{} : ValueFault{"is neither true nor false"};
    }
  }
  return {};
}

bool checkAttribute(const XmlElement& element, const ElementRule& rule, const XmlAttribute& attribute,
                    Report& report) {
  // XML editors add these, to find a schema.
  if (attribute.name.starts_with("xmlns") || attribute.name.starts_with("xsi:")) return false;
  const Location where{element.where.file, attribute.line};
  const AttributeRule* const known = rule.find(attribute.name);
  if (known == nullptr) {
    report.error(where, concat("<", element.name, "> has no attribute ", quote(attribute.name)),
                 rule.attributes.empty()
                     ? "it takes none"
                     : report.nearest(attribute.name, rule.attributes, &AttributeRule::name));
    return false;
  }
  ValueFault fault = findFault(known->type, attribute.value);
  if (!known->choices.empty() && std::ranges::count(known->choices, attribute.value) == 0) {
    fault = {"is not one of its values", report.nearest(attribute.value, known->choices)};
  }
  if (fault.cause.empty()) return true;
  report.error(where,
               concat(attribute.name, "=", quote(attribute.value), " in <", element.name, "> ", fault.cause),
               std::move(fault.remedy));
  return false;
}

void reportMisplaced(const XmlElement& child, const ElementRule& parent, Report& report) {
  if (findRule(child.name) == nullptr) {
    report.error(child.where, concat("unknown element ", quote(child.name), " in <", parent.name, ">"),
                 parent.children.empty() ? "it takes none" : report.nearest(child.name, parent.children));
    return;
  }
  std::string homes;
  for (const ElementRule& rule : qamSchema()) {
    if (std::ranges::count(rule.children, child.name) > 0)
      homes += concat(homes.empty() ? "<" : " or <", rule.name, ">");
  }
  report.error(child.where, concat("<", child.name, "> cannot stand in <", parent.name, ">"),
               homes.empty() ? "it is the root element" : "it belongs in " + homes);
}

/// False if the element lacks something that it needs.
bool enforce(XmlElement& element, const ElementRule& rule, Report& report) {
  for (const AttributeRule& attribute : rule.attributes) {
    if (!attribute.required || element.find(attribute.name)) continue;
    report.error(element.where, concat("<", element.name, "> needs the attribute ", quote(attribute.name)));
  }
  if (!element.text.empty()) {
    report.error({element.where.file, element.textLine},
                 concat("stray text ", quote(element.text), " in <", element.name, ">"),
                 "values go in attributes, and notes in <!-- comments -->");
  }
  std::erase_if(element.attributes,
                [&](const XmlAttribute& a) { return !checkAttribute(element, rule, a, report); });

  std::vector<XmlElement> kept;
  for (XmlElement& child : element.children) {
    if (std::ranges::count(rule.children, child.name) == 0) {
      reportMisplaced(child, rule, report);
    } else if (enforce(child, *findRule(child.name), report)) {
      kept.push_back(std::move(child));
    }
  }
  element.children = std::move(kept);
  return std::ranges::all_of(rule.attributes,
                             [&](const AttributeRule& a) { return !a.required || element.find(a.name); });
}

}  // namespace

std::span<const ElementRule> qamSchema() {
  static const std::vector<ElementRule> kSchema = makeSchema();
  return kSchema;
}

std::span<const NameKind> nameKinds() {
  return kNameKinds;
}

const AttributeRule* ElementRule::find(std::string_view attribute) const {
  return findNamed<AttributeRule>(attributes, attribute);
}

const ElementRule* findRule(std::string_view element) {
  return findNamed(qamSchema(), element);
}

const NameKind* findNameKind(std::string_view kind) {
  return findNamed(nameKinds(), kind);
}

bool enforceSchema(XmlElement& root, Report& report) {
  if (root.name != "qam") {
    report.error(root.where, concat("the root element is ", quote(root.name), ", so this is not a .qam file"),
                 lowerCase(root.name) == "qam" ? "letter case matters: write <qam>"
                                               : "one starts with <qam version=\"1\">");
    return false;
  }
  // A newer file is refused before its new elements are called unknown.
  const XmlAttribute* const written = root.find("version");
  const std::optional<double> version = written ? parseNumber(written->value) : std::nullopt;
  if (version && *version != kFormatVersion) {
    report.error(root.where,
                 concat("this file has format version ", written->value, ", and this qam reads version ",
                        kFormatVersion),
                 *version > kFormatVersion ? "use a newer qam" : "");
    return false;
  }
  enforce(root, qamSchema().front(), report);
  return true;
}

}  // namespace qam::detail
