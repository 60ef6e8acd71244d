#include "edit/line_diff.hpp"

#include <algorithm>
#include <span>

namespace qam::cli {
namespace {

/// Each with its line end.
std::vector<std::string_view> linesOf(std::string_view text) {
  std::vector<std::string_view> lines;
  for (; !text.empty(); text.remove_prefix(lines.back().size()))
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
  return lines;
}

using Lines = std::span<const std::string_view>;

/// How many lines to drop from each side so that both start alike: the fewest, within a limit on the search.
std::pair<std::size_t, std::size_t> findResync(Lines before, Lines after) {
  constexpr std::size_t kReach = 200;
  for (std::size_t total = 0; total <= kReach; ++total) {
    for (std::size_t removed = 0; removed <= total && removed < before.size(); ++removed) {
      const std::size_t added = total - removed;
      if (added < after.size() && before[removed] == after[added]) return {removed, added};
    }
  }
  return {std::min(before.size(), kReach / 2), std::min(after.size(), kReach / 2)};
}

/// What one side has made of each line of the base, and of the place after the last.
struct LineFate {
  std::string addedBefore;
  bool removed = false;
  bool replaces = false;  ///< What is added takes the place of the removed lines that start here.
};

std::vector<LineFate> fatesOf(std::string_view base, std::string_view changed) {
  std::vector<LineFate> fates(1);
  std::size_t runStart = 0;  // Of the removed lines since the last kept one.
  for (const DiffLine& line : compareLines(base, changed)) {
    if (line.sign == '+') {
      fates[runStart].addedBefore += line.text;
      fates[runStart].replaces = fates[runStart].removed;
      continue;
    }
    fates.back().removed = line.sign == '-';
    fates.emplace_back();
    if (line.sign == ' ') runStart = fates.size() - 1;
  }
  return fates;
}

/// What one side has made of a stretch of lines.
std::string versionOf(const std::vector<std::string_view>& lines, const std::vector<LineFate>& fates,
                      std::size_t begin, std::size_t end) {
  std::string text;
  for (std::size_t i = begin; i < end; ++i) {
    if (i > begin || fates[i].replaces) text += fates[i].addedBefore;
    if (!fates[i].removed) text += lines[i];
  }
  return text;
}

}  // namespace

// Edits are small and local, so a greedy match serves. It is always right, though not always shortest.
std::vector<DiffLine> compareLines(std::string_view oldText, std::string_view newText) {
  const std::vector<std::string_view> oldLines = linesOf(oldText);
  const std::vector<std::string_view> newLines = linesOf(newText);
  Lines before = oldLines;
  Lines after = newLines;
  std::vector<DiffLine> lines;
  while (!before.empty() || !after.empty()) {
    const auto [removed, added] = findResync(before, after);
    const std::size_t same = removed + added == 0 ? 1 : 0;
    for (const std::string_view line : before.first(same)) lines.push_back({' ', line});
    for (const std::string_view line : before.first(removed)) lines.push_back({'-', line});
    for (const std::string_view line : after.first(added)) lines.push_back({'+', line});
    before = before.subspan(removed + same);
    after = after.subspan(added + same);
  }
  return lines;
}

// The base is taken in stretches: one line, or a run of lines that one side or the other has removed.
Merged mergeLines(std::string_view base, std::string_view favoured, std::string_view other) {
  std::vector<std::string_view> lines = linesOf(base);
  lines.emplace_back();
  const std::vector<LineFate> ours = fatesOf(base, favoured);
  const std::vector<LineFate> theirs = fatesOf(base, other);
  const auto goesOn = [](const std::vector<LineFate>& fates, std::size_t i) {
    return fates[i - 1].removed && fates[i].removed;
  };
  Merged merged;
  for (std::size_t begin = 0, end = 1; begin < lines.size(); begin = end++) {
    while (end < lines.size() && (goesOn(ours, end) || goesOn(theirs, end))) ++end;
    // Lines that are only added before the stretch clash with nothing.
    const auto added = [&](const std::vector<LineFate>& fates) {
      return fates[begin].replaces ? "" : fates[begin].addedBefore;
    };
    merged.text += added(ours) == added(theirs) ? added(ours) : added(ours) + added(theirs);

    std::string original;
    for (std::size_t i = begin; i < end; ++i) original += lines[i];
    const std::string own = versionOf(lines, ours, begin, end);
    const std::string foreign = versionOf(lines, theirs, begin, end);
    if (own != original && foreign != original && own != foreign) merged.clashes.push_back({own, foreign});
    merged.text += own == original ? foreign : own;
  }
  return merged;
}

}  // namespace qam::cli
