#include "inspect_commands.hpp"

namespace qam::cli {

Exit check(const CheckOptions& options) {
  Exit exit = Exit::Done;
  for (const std::string& file : options.files) {
    const Diagnostics diagnostics = checkFile(file);
    printDiagnostics(diagnostics);
    if (firstError(diagnostics)) exit = Exit::BadInput;
  }
  return exit;
}

}  // namespace qam::cli
