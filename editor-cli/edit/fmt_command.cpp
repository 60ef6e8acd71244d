#include <algorithm>

#include <fmt/core.h>

#include "authoring_commands.hpp"
#include "edit/changes.hpp"
#include "edit/layout.hpp"
#include "edit/xml_text.hpp"
#include "io/files.hpp"

namespace qam::cli {
namespace {

/// Text has no layout that is sure to keep its meaning.
void reportStrayText(const Node& element, Report& report) {
  for (const Node& child : element.children) {
    if (child.kind == Node::Kind::Text) {
      report.error(element.where,
                   detail::concat("<", element.name, "> holds the stray text ", detail::quote(child.text())),
                   "remove it, or make it a <!-- comment -->");
    }
    reportStrayText(child, report);
  }
}

Location firstDifference(const Change& change) {
  const std::string_view text = change.file->text();
  const std::string_view same(text.begin(), std::ranges::mismatch(text, change.text).in1);
  return {change.file->root->where.file, static_cast<int>(countLineEnds(same)) + 1};
}

void formatFile(const std::string& path, const FormatOptions& options, Report& report) {
  const std::unique_ptr<SourceFile> file = readSource(path, detail::locationOf(path), report);
  if (file) reportStrayText(*file->root, report);
  if (!file || report.failed()) return;
  const std::string text = standardLayout(*file);
  const std::optional<std::string> bytes = file->encode(text, report);
  if (!bytes || *bytes == file->bytes) return;

  const Change change{file.get(), text, *bytes};
  if (options.dryRun) fmt::print("{}", unifiedDiff(change));
  if (options.check)
    report.error(firstDifference(change), "the layout is not the standard one", "run qam fmt");
  if (!options.dryRun && !options.check) saveChanges({&change, 1}, report);
}

}  // namespace

Exit formatFiles(const FormatOptions& options) {
  bool passed = true;
  for (std::size_t i = 0; i < options.files.size(); ++i) {
    std::optional<Progress> progress;
    if (!options.dryRun) progress.emplace("formatting " + options.files[i], i, options.files.size());
    Report report;
    formatFile(options.files[i], options, report);
    passed &= printReport(report);
  }
  return passed ? Exit::Done : Exit::BadInput;
}

}  // namespace qam::cli
