#include "console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include <fmt/core.h>

#include "io/atomic_write.hpp"
#include "json.hpp"

namespace qam::cli {
namespace {

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value ? value : "";
}

bool onTerminal() {
  return isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb";
}

void eraseProgress() {
  if (onTerminal()) std::fputs("\r\x1B[K", stderr);
}

/// A line that wrapped could not be erased.
std::string fitToTerminal(std::string line) {
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  std::size_t length = std::min<std::size_t>(line.size(), known ? size.ws_col - 1U : 79U);
  while (length > 0 && (static_cast<unsigned char>(line[length]) & 0xC0U) == 0x80U) --length;
  line.resize(length);
  return line;
}

std::string inColor(const Diagnostic& diagnostic) {
  const std::string label = toString({.severity = diagnostic.severity});
  const std::string heading = toString({diagnostic.severity, diagnostic.file, diagnostic.line});
  return fmt::format("\x1B[1m{}\x1B[{}m{}\x1B[0m{}", heading.substr(0, heading.size() - label.size()),
                     diagnostic.severity == Severity::Error ? 31 : 35, label,
                     toString(diagnostic).substr(heading.size()));
}

Diagnostics& printedSoFar() {
  static Diagnostics printed;
  return printed;
}

}  // namespace

Progress::Progress(std::string_view work) {
  eraseProgress();
  if (onTerminal()) fmt::print(stderr, "{}", fitToTerminal(printable(work) + "..."));
}

Progress::Progress(std::string_view work, std::size_t index, std::size_t count)
    : Progress(fmt::format("[{}/{}] {}", index + 1, count, work)) {}

Progress::~Progress() {
  eraseProgress();
}

void showShare(std::string_view work, double done) {
  eraseProgress();
  if (onTerminal() && done < 1)
    fmt::print(stderr, "{}", fitToTerminal(fmt::format("{}: {:.0f}%", printable(work), 100 * done)));
}

void showClipProgress(double done) {
  showShare("preparing the clips", done);
}

void printDiagnostics(const Diagnostics& diagnostics) {
  if (diagnostics.empty()) return;
  printedSoFar().insert(printedSoFar().end(), diagnostics.begin(), diagnostics.end());
  eraseProgress();
  const bool color = onTerminal() && environment("NO_COLOR").empty();
  for (const Diagnostic& diagnostic : diagnostics)
    fmt::print(stderr, "{}\n", color ? inColor(diagnostic) : toString(diagnostic));
}

void printFailureAsJson() {
  if (std::ranges::count(printedSoFar(), Severity::Error, &Diagnostic::severity) == 0) return;
  Json all = Json::array();
  for (const Diagnostic& diagnostic : printedSoFar()) all.push_back(toJson(diagnostic));
  std::puts(jsonText({{"diagnostics", all}}).c_str());
}

bool printReport(detail::Report& report) {
  const bool passed = !report.failed();
  printDiagnostics(report.take());
  return passed;
}

void printError(std::string cause, std::string remedy) {
  printDiagnostics({{.cause = std::move(cause), .remedy = std::move(remedy)}});
}

bool mayReplace(const std::string& output, const std::string& input) {
  std::error_code ignored;
  if (!std::filesystem::equivalent(output, input, ignored)) return true;
  printError("the output would replace the input " + detail::quote(input), "name another file");
  return false;
}

bool writeOutput(const std::string& file, std::string_view bytes) {
  detail::Report report;
  detail::writeAtomically(file, bytes, report);
  return printReport(report);
}

std::string jsonString(std::string_view text) {
  return jsonText(text);
}

std::string printable(std::string_view text) {
  std::string line(text);
  std::ranges::replace_if(line, [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
  return line;
}

}  // namespace qam::cli
