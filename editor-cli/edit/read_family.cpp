#include "edit/read_family.hpp"

#include <algorithm>

#include "edit/splice.hpp"
#include "edit/xml_text.hpp"
#include "io/files.hpp"

namespace qam::cli {
namespace {

using detail::concat;
using detail::quote;

/// The reader would take included files from disk, where they have not changed yet. Line numbers are kept.
std::optional<detail::Document> readAlone(const SourceFile& file, Report& report) {
  Edit edit;
  for (const Node* element : file.root->elements()) {
    if (element->name == "include" && !element->value("file").empty() && element->attributes.size() == 1)
      edit.push_back({&file, element->span, std::string(countLineEnds(element->text()), '\n')});
  }
  const std::optional<std::string> bytes = file.encode(applySplices(file, edit), report);
  return bytes ? detail::readDocument(*bytes, file.path, report) : std::nullopt;
}

void checkNamesAcrossFiles(const Family& family, Report& report) {
  std::map<std::pair<std::string_view, std::string_view>, const Node*> seen;
  for (const Node* top : topLevelOf(family)) {
    const Node& first = *seen.try_emplace({top->name, top->value("name")}, top).first->second;
    if (first.file == top->file || top->value("name").empty()) continue;
    report.error(top->where,
                 concat(top->name, " ", quote(top->value("name")), " is already defined at ",
                        detail::describe(first.where, top->where)),
                 {}, {Diagnostic::Kind::Duplicate, top->value("name")});
  }
}

}  // namespace

detail::Document readFamily(const Family& family, Report& report) {
  detail::Document whole;
  whole.where = detail::locationOf(family.front()->path);
  for (const SourceFile* file : family) {
    if (file != family.front()) whole.includes.push_back(file->path);
    std::optional<detail::Document> part = readAlone(*file, report);
    if (!part) continue;
    std::ranges::move(part->machines, std::back_inserter(whole.machines));
    std::ranges::move(part->puppets, std::back_inserter(whole.puppets));
  }
  checkNamesAcrossFiles(family, report);
  return whole;
}

}  // namespace qam::cli
