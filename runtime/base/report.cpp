#include "base/report.hpp"

#include <algorithm>
#include <tuple>

#include "base/sort.hpp"

namespace qam::detail {
namespace {

std::string fileOf(const Location& where) {
  return where.file ? *where.file : std::string();
}

}  // namespace

void Report::error(const Location& where, std::string cause, std::string remedy, Topic topic) {
  add({Severity::Error, fileOf(where), where.line, std::move(cause), std::move(remedy), topic.kind,
       std::string(topic.name)});
}

void Report::warning(const Location& where, std::string cause, std::string remedy, Topic topic) {
  add({Severity::Warning, fileOf(where), where.line, std::move(cause), std::move(remedy), topic.kind,
       std::string(topic.name)});
}

void Report::add(const Diagnostics& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) add(diagnostic);
}

void Report::add(Diagnostic diagnostic) {
  const bool isError = diagnostic.severity == Severity::Error;
  if (diagnostics_.size() < kKept || (isError && errors_ == 0)) {
    diagnostics_.push_back(std::move(diagnostic));
  } else {
    ++dropped_;
  }
  if (isError) ++errors_;
}

Diagnostics Report::take() {
  const auto key = [](const Diagnostic& d) { return std::tie(d.file, d.line, d.cause); };
  Diagnostics all = std::exchange(diagnostics_, {});
  sortBy(all, key);
  all.erase(std::ranges::unique(all, {}, key).begin(), all.end());
  if (dropped_ > 0)
    all.push_back({Severity::Warning, {}, 0, concat(dropped_, " more problems are not shown")});
  return all;
}

std::string describe(const Location& place, const Location& seenFrom) {
  if (place.line == 0) return "another place";
  if (fileOf(place) == fileOf(seenFrom)) return concat("line ", place.line);
  return concat(fileOf(place), ":", place.line);
}

}  // namespace qam::detail
