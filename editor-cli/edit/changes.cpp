#include "edit/changes.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "edit/line_diff.hpp"
#include "io/atomic_write.hpp"

namespace qam::cli {
namespace {

constexpr std::size_t kContext = 3;

/// Ranges of lines that hold every change, with its context.
std::vector<Span> findHunks(std::span<const DiffLine> lines) {
  std::vector<Span> hunks;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].sign == ' ') continue;
    const std::size_t begin = i - std::min(i, kContext);
    if (hunks.empty() || begin > hunks.back().end) hunks.push_back({begin});
    hunks.back().end = std::min(i + kContext + 1, lines.size());
  }
  return hunks;
}

/// Counts lines as each side of a diff sees them.
struct LineCount {
  std::size_t before = 0;
  std::size_t after = 0;

  void add(std::span<const DiffLine> lines) {
    for (const DiffLine& line : lines) {
      before += line.sign == '+' ? 0 : 1;
      after += line.sign == '-' ? 0 : 1;
    }
  }
};

std::string hunkText(std::span<const DiffLine> lines, LineCount above) {
  LineCount size;
  size.add(lines);
  std::string text =
      fmt::format("@@ -{},{} +{},{} @@\n", above.before + 1, size.before, above.after + 1, size.after);
  for (const DiffLine& line : lines)
    text += fmt::format("{}{}{}", line.sign, line.text,
                        line.text.ends_with('\n') ? "" : "\n\\ No newline at end of file\n");
  return text;
}

}  // namespace

std::string unifiedDiff(const Change& change) {
  const std::vector<DiffLine> all = compareLines(change.file->text(), change.text);
  const std::span<const DiffLine> lines = all;
  std::string text = fmt::format("--- {0}\n+++ {0}\n", change.file->path.string());
  LineCount above;
  std::size_t counted = 0;
  for (const auto [begin, end] : findHunks(lines)) {
    above.add(lines.subspan(counted, begin - counted));
    counted = begin;
    text += hunkText(lines.subspan(begin, end - begin), above);
  }
  return text;
}

bool saveChanges(std::span<const Change> changes, Report& report) {
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (detail::writeAtomically(changes[i].file->path, changes[i].bytes, report)) continue;
    for (const Change& written : changes.first(i))
      detail::writeAtomically(written.file->path, written.file->bytes, report);
    return false;
  }
  return true;
}

}  // namespace qam::cli
