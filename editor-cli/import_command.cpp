#include <algorithm>

#include <fmt/core.h>

#include "commands.hpp"
#include "machine_file/assembler.hpp"
#include "machine_file/writer.hpp"
#include "puppet_file.hpp"

namespace qam::cli {

Exit importFile(const ImportOptions& options) {
  detail::Report report;
  const std::optional<detail::Document> document = detail::openDocument(options.file, report, options.load);
  if (document && std::ranges::any_of(document->puppets, [](const detail::PuppetEntry& entry) {
        return entry.builtModel.has_value();
      })) {
    report.error(document->where, "a baked puppet has no model file that a .qam could name");
  } else if (document) {
    detail::Assembler(*document, report).checkAll();
  }
  const bool failed = report.failed();
  printDiagnostics(report.take());
  if (failed || !document) return Exit::BadInput;

  if (options.output.empty()) {
    fmt::print("{}", detail::writeDocument(*document, "here.qam"));
    return Exit::Done;
  }
  if (std::error_code ignored; std::filesystem::equivalent(options.output, options.file, ignored)) {
    printError("the output would replace the input", "name another file with -o");
    return Exit::BadUsage;
  }
  return writeOutput(options.output, detail::writeDocument(*document, options.output)) ? Exit::Done
                                                                                       : Exit::BadInput;
}

}  // namespace qam::cli
