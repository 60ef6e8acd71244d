#include "edit/review.hpp"

#include <algorithm>
#include <set>

#include "console.hpp"
#include "edit/mentions.hpp"
#include "edit/read_family.hpp"
#include "machine_file/assembler.hpp"

namespace qam::cli {
namespace {

using detail::concat;
using detail::quote;

using Kind = Diagnostic::Kind;

Diagnostics findErrors(const Workspace& workspace) {
  Report report;
  report.add(workspace.brokenIncludes());
  const std::vector<Family>& families = workspace.families();
  for (std::size_t i = 0; i < families.size(); ++i) {
    const Progress progress("checking " + families[i].front()->path.string(), i, families.size());
    const detail::Document document = readFamily(families[i], report);
    detail::Assembler(document, report).checkAll();
  }
  Diagnostics errors = report.take();
  std::erase_if(errors, [](const Diagnostic& diagnostic) { return diagnostic.severity != Severity::Error; });
  return errors;
}

/// What stays the same in an error while lines move, a puppet gains a model, or something is renamed.
std::string gistOf(const Diagnostic& error, std::string_view oldName, std::string_view newName) {
  if (!error.name.empty())
    return concat(error.file, ":", static_cast<int>(error.kind), ":",
                  error.name == oldName ? newName : error.name);
  std::string gist = error.cause;
  const std::string from = quote(oldName);
  const std::string to = quote(newName);
  for (std::size_t at = gist.find(from); at != std::string::npos; at = gist.find(from, at + to.size()))
    gist.replace(at, from.size(), to);
  return concat(error.file, ":", gist);
}

bool survives(const Mention& mention, const Edit& edit) {
  const Span value = mention.attribute->quoted;
  return std::ranges::none_of(edit, [&](const Splice& splice) {
    return splice.file == mention.element->file && splice.span.begin <= value.begin &&
           value.end <= splice.span.end;
  });
}

std::string describe(const Symbol& symbol) {
  return concat(symbol.kind->name, " ", quote(symbol.name));
}

/// The symbols that an edit leaves with no meaning.
std::set<Symbol> findLost(std::span<const Mention> mentions, const Edit& edit, const Diagnostics& newErrors) {
  std::set<Symbol> removed;
  std::set<Symbol> kept;
  for (const Mention& mention : mentions) {
    if (mention.declares) (survives(mention, edit) ? kept : removed).insert(mention.symbol);
  }
  std::erase_if(removed, [&](const Symbol& symbol) {
    if (symbol.kind->fallback.empty()) return kept.contains(symbol);
    const Kind unknown = symbol.kind->name == "markup" ? Kind::UnknownMarkup : Kind::UnknownAnimation;
    return std::ranges::none_of(newErrors, [&](const Diagnostic& error) {
      return error.kind == unknown && error.name == symbol.name;
    });
  });
  return removed;
}

/// Such as `<transition> in state "Walk"`.
std::string describe(const Node& element) {
  const Node* owner = &element;
  while (owner->parent && owner->find("name") == nullptr) owner = owner->parent;
  return concat(owner == &element ? "" : concat("<", element.name, "> in "), owner->name, " ",
                quote(owner->value("name")));
}

}  // namespace

Diagnostics findNewErrors(const Workspace& before, const Workspace& after, std::string_view oldName,
                          std::string_view newName) {
  const Diagnostics errors = findErrors(after);
  if (errors.empty()) return {};
  std::map<std::string, int> known;
  for (const Diagnostic& error : findErrors(before)) ++known[gistOf(error, oldName, newName)];
  Diagnostics added;
  for (const Diagnostic& error : errors) {
    if (--known[gistOf(error, oldName, newName)] < 0) added.push_back(error);
  }
  return added;
}

bool meansUnfinished(const Diagnostic& error) {
  return error.kind == Kind::Unfinished || error.kind == Kind::UnknownAnimation ||
         error.kind == Kind::UnknownMarkup;
}

Diagnostics findDangling(const Workspace& before, const Edit& edit, const Diagnostics& newErrors) {
  const std::vector<Mention> mentions = findMentions(before);
  const std::set<Symbol> lost = findLost(mentions, edit, newErrors);
  Report report;
  for (const Mention& mention : mentions) {
    if (mention.declares || !lost.contains(mention.symbol) || !survives(mention, edit)) continue;
    report.error(mention.element->where,
                 concat(describe(*mention.element), " still refers to ", describe(mention.symbol)));
  }
  return report.take();
}

}  // namespace qam::cli
