#include <fmt/core.h>

#include "commands.hpp"
#include "scaffold/convert.hpp"

namespace qam::cli {

Exit importFile(const ImportOptions& options) {
  if (!mayReplace(options.output, options.file)) return Exit::BadUsage;
  detail::Report report;
  const std::optional<std::string> text =
      convertToQam(options.file, options.load, options.output.empty() ? "here.qam" : options.output, report);
  if (!printReport(report) || !text) return Exit::BadInput;
  if (options.output.empty()) fmt::print("{}", *text);
  return options.output.empty() || writeOutput(options.output, *text) ? Exit::Done : Exit::BadInput;
}

}  // namespace qam::cli
