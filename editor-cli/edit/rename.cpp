#include "edit/rename.hpp"

#include <algorithm>

#include <qam/load.hpp>

#include "io/files.hpp"

namespace qam::cli {
namespace {

using detail::concat;
using detail::quote;

/// The mentions of one kind that stand in `places`.
std::vector<Mention> mentionsIn(const Nodes& places, const detail::NameKind& kind,
                                std::vector<Mention> mentions) {
  std::erase_if(mentions, [&](const Mention& mention) {
    return mention.symbol.kind != &kind ||
           std::ranges::none_of(places, [&](const Node* place) { return mention.element->within(*place); });
  });
  return mentions;
}

std::optional<Symbol> chooseSymbol(std::span<const Mention> mentions, const Nodes& places, const Step& step,
                                   Report& report) {
  const std::string name = step.key.value_or("");
  std::map<Symbol, const Node*> found;
  for (const Mention& mention : mentions) {
    if (mention.symbol.name != name) continue;
    // A machine's own name hides the same name in its sub-machines.
    if (places.size() == 1 && mention.symbol.scope == places.front()) return mention.symbol;
    if (mention.declares || !found.contains(mention.symbol)) found[mention.symbol] = mention.element;
  }
  if (found.size() == 1) return found.begin()->first;
  if (found.empty()) {
    report.error(detail::locationOf(places.front()->file->path),
                 concat("there is no ", step.element, " ", quote(name)),
                 report.nearest(name, mentions, [](const Mention& mention) { return mention.symbol.name; }));
  }
  Nodes elements;
  for (const auto& [symbol, element] : found) elements.push_back(element);
  std::ranges::sort(elements, {}, [](const Node* element) { return element->span.begin; });
  onlyOne(elements, report);
  return std::nullopt;
}

std::optional<Symbol> findSymbol(const Workspace& workspace, const std::vector<Mention>& mentions,
                                 const Address& address, Report& report) {
  const Step& last = address.back();
  const detail::NameKind* const kind = detail::findNameKind(last.element);
  if (kind == nullptr || !last.key || last.ordinal != 0) {
    std::string kinds;
    for (const detail::NameKind& known : detail::nameKinds())
      kinds += concat(kinds.empty() ? "" : ", ", known.name);
    report.error({}, "the address of a rename ends in KIND:NAME", "the kinds are " + kinds);
    return std::nullopt;
  }
  const Nodes places =
      findAll(workspace.families().front(), std::span(address).first(address.size() - 1), report);
  return places.empty() ? std::nullopt
                        : chooseSymbol(mentionsIn(places, *kind, mentions), places, last, report);
}

bool isFree(const Symbol& old, const std::string& name, std::span<const Mention> mentions, Report& report) {
  const detail::NameKind& kind = *old.kind;
  const auto taken = std::ranges::find(mentions, Symbol{&kind, old.scope, name}, &Mention::symbol);
  if (name.empty()) {
    report.error({}, "the new name is empty");
  } else if (!kind.reserved.empty() && (name == kind.reserved || old.name == kind.reserved)) {
    report.error({}, concat("the ", kind.name, " ", quote(kind.reserved), " has a fixed meaning"));
  } else if (taken != mentions.end()) {
    report.error(taken->element->where,
                 concat("the ", kind.name, " name ", quote(name), " is already in use"));
  } else {
    return true;
  }
  return false;
}

/// The only clip of a source file is taken whatever its name, so there the mapping's name means nothing.
bool leansOnName(const Node& mapping, const Symbol& symbol) {
  if (mapping.find(symbol.kind->fallback)) return false;
  if (mapping.find("source") == nullptr) return true;
  const Result<spec::Model> source =
      importModel(detail::resolvePath(mapping.file->path, mapping.value("source")));
  return !source || std::ranges::count(source->clips, symbol.name, &spec::Clip::name) > 0;
}

/// Where the old name also meant a clip or a joint, the puppet must now say so.
void keepMeaning(const Node& puppet, const Symbol& symbol, const std::string& newName, Edit& edit) {
  if (puppet.find("model") == nullptr) return;
  const Setting meaning{std::string(symbol.kind->fallback), std::string(symbol.name)};
  bool mapped = false;
  for (const Node* mapping : puppet.elements()) {
    const detail::AttributeRule* const name = mapping->rule ? mapping->rule->find("name") : nullptr;
    if (name == nullptr || name->kind != symbol.kind->name || mapping->value("name") != symbol.name) continue;
    mapped = true;
    // A blend or a mirror is an animation with no clip of its own.
    if (mapping->name == symbol.kind->name && leansOnName(*mapping, symbol))
      edit.push_back(setAttribute(*mapping, meaning));
  }
  if (mapped) return;
  const detail::ElementRule& rule = *detail::findRule(symbol.kind->name);
  const std::vector<Setting> settings{{"name", newName}, meaning};
  edit.push_back(insertAt(usualPlace(puppet, rule), elementText(rule, settings, *puppet.file)));
}

Edit renameEverywhere(const Workspace& workspace, std::span<const Mention> mentions, const Symbol& symbol,
                      const std::string& newName) {
  Edit edit;
  bool used = false;
  for (const Mention& mention : mentions) {
    if (mention.symbol != symbol) continue;
    edit.push_back(setAttribute(*mention.element, {mention.attribute->name, newName}));
    used |= !mention.declares;
  }
  if (symbol.kind->fallback.empty()) return edit;
  for (const Node* puppet : puppetsOf(*symbol.scope, workspace)) {
    const auto isMapping = [&](const Mention& mention) {
      return mention.symbol == symbol && mention.element->parent == puppet;
    };
    if (used || std::ranges::any_of(mentions, isMapping)) keepMeaning(*puppet, symbol, newName, edit);
  }
  return edit;
}

}  // namespace

Edit planRename(const Workspace& workspace, const Address& address, const std::string& newName,
                Report& report) {
  // A file that cannot be read may hold references.
  report.add(workspace.brokenIncludes());
  const std::vector<Mention> mentions = findMentions(workspace);
  const std::optional<Symbol> symbol = findSymbol(workspace, mentions, address, report);
  if (!symbol || symbol->name == newName || !isFree(*symbol, newName, mentions, report)) return {};
  return renameEverywhere(workspace, mentions, *symbol, newName);
}

Edit planRename(const Workspace& workspace, const Symbol& symbol, const std::string& newName,
                Report& report) {
  report.add(workspace.brokenIncludes());
  const std::vector<Mention> mentions = findMentions(workspace);
  std::vector<Mention> declarations = mentions;
  std::erase_if(declarations, [](const Mention& mention) { return !mention.declares; });
  if (symbol.name == newName || !isFree(symbol, newName, declarations, report)) return {};
  return renameEverywhere(workspace, mentions, symbol, newName);
}

}  // namespace qam::cli
