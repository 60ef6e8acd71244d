#include "console.hpp"

#include <algorithm>
#include <cstdio>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "io/atomic_write.hpp"

namespace qam::cli {

void printDiagnostics(const Diagnostics& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) fmt::print(stderr, "{}\n", toString(diagnostic));
}

void printError(std::string cause, std::string remedy) {
  printDiagnostics({{.cause = std::move(cause), .remedy = std::move(remedy)}});
}

bool writeOutput(const std::string& file, std::string_view bytes) {
  detail::Report report;
  const bool written = detail::writeAtomically(file, bytes, report);
  printDiagnostics(report.take());
  return written;
}

std::string jsonString(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string printable(std::string_view text) {
  std::string line(text);
  std::ranges::replace_if(line, [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
  return line;
}

}  // namespace qam::cli
