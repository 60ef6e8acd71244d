#include "editor/findings_panel.hpp"

#include <fmt/core.h>

namespace qam::viewer {

ImU32 colorOf(Severity severity) {
  return severity == Severity::Error ? kErrorColor : kWarningColor;
}

std::string wordsOf(const Diagnostic& diagnostic) {
  return diagnostic.remedy.empty() ? diagnostic.cause : diagnostic.cause + "; " + diagnostic.remedy;
}

std::string wordsOf(const cli::WorstResponse& response) {
  if (response.kind == cli::Response::Kind::Timed)
    return response.seconds > 0 ? fmt::format("{:.2f} s", response.seconds) : "at once";
  if (response.kind == cli::Response::Kind::Unbounded) return "no bound";
  return response.kind == cli::Response::Kind::Lost ? "can be lost" : "can stall";
}

const cli::Finding* findingIn(const cli::Node& element, const cli::Preview& preview) {
  for (const cli::Finding& finding : preview.findings) {
    if (finding.element && finding.element->within(element)) return &finding;
  }
  return nullptr;
}

void showFindings(const Work& work) {
  const std::vector<cli::Finding>& findings = work.preview.findings;
  for (std::size_t i = 0; i < findings.size(); ++i) {
    const auto& [diagnostic, element] = findings[i];
    if (button(static_cast<int>(i), "", {.width = columnWidth(1), .dimmed = element != work.selection}))
      work.select(element);
    if (!ImGui::IsItemVisible()) continue;
    addLandmark(diagnostic.cause, lastItem());
    Row row(lastItem());
    row.indent(8).leave(8).dot(colorOf(diagnostic.severity));
    if (diagnostic.line > 0) row.right(fmt::format("line {}", diagnostic.line), {kFaintColor, Font::Small});
    row.left(diagnostic.cause);
    hint(toString(diagnostic));
  }
  if (findings.empty())
    paragraph(work.preview.isChecked() ? "The check finds nothing wrong." : "Checking...", {kFaintColor});
}

void showResponses(const Work& work) {
  for (const cli::WorstResponse& response : work.preview.responses) {
    const bool isTimed = response.kind == cli::Response::Kind::Timed;
    Row row;
    row.left(response.mode, {kTextColor, Font::Strong}, 120)
        .left(wordsOf(response), {isTimed ? kTextColor : kWarningColor}, 80);
    if (!isTimed || response.seconds > 0)
      row.left(fmt::format("when asked in {} of {}", response.state, response.machine), {kMutedColor});
  }
  if (work.preview.responses.empty())
    paragraph("Each mode's worst time from request to response shows here.", {kFaintColor});
}

}  // namespace qam::viewer
