#include "inspect/findings.hpp"

#include "inspect/analysis.hpp"

namespace qam::cli {

Findings examine(const detail::Document& document, detail::Report& report, bool withLatencies,
                 std::shared_ptr<detail::ModelCache> models, const std::function<void(double)>& onProgress) {
  Findings findings;
  // What the reader left out as faulty would make the rest look unreachable.
  const bool whole = !report.failed();
  for (const Subject& subject : findSubjects(document, report, std::move(models), onProgress)) {
    if (!whole) break;
    const std::optional<std::vector<Exploration>> explorations = explore(subject.graph());
    if (!explorations) {
      report.warning(subject.origins.machines[kRootMachine]->where,
                     "this machine has too many combinations of state and mode to analyse");
      continue;
    }
    analyse(subject, *explorations, report);
    if (withLatencies && subject.hasPuppet) {
      findings.latencies.push_back({subject.asset, measureLatencies(subject, *explorations)});
    } else if (withLatencies) {
      report.warning(document.where, "latencies need the durations of a puppet");
    }
  }
  findings.diagnostics = report.take();
  for (Diagnostic& diagnostic : findings.diagnostics) {
    if (diagnostic.kind == Diagnostic::Kind::Duplicate && diagnostic.line > 0)
      diagnostic.severity = Severity::Error;
  }
  return findings;
}

}  // namespace qam::cli
