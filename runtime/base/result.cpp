#include <qam/result.hpp>

#include <algorithm>

namespace qam {

std::string toString(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file;
  if (!text.empty() && diagnostic.line > 0) text += ':' + std::to_string(diagnostic.line);
  if (!text.empty()) text += ": ";
  text += diagnostic.severity == Severity::Error ? "error: " : "warning: ";
  text += diagnostic.cause;
  if (!diagnostic.remedy.empty()) text += "; " + diagnostic.remedy;
  return text;
}

const Diagnostic* firstError(const Diagnostics& diagnostics) {
  const auto found = std::ranges::find(diagnostics, Severity::Error, &Diagnostic::severity);
  return found == diagnostics.end() ? nullptr : &*found;
}

}  // namespace qam
