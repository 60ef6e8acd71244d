#include <fmt/core.h>

#include "diagram.hpp"
#include "inspect/subjects.hpp"
#include "inspect_commands.hpp"
#include "io/files.hpp"

namespace qam::cli {

Exit graph(const GraphOptions& options) {
  const bool isDot = options.output.empty() || detail::hasExtension(options.output, ".dot") ||
                     detail::hasExtension(options.output, ".gv");
  const bool isSvg = detail::hasExtension(options.output, ".svg");
  if (!isDot && !isSvg && !detail::hasExtension(options.output, ".png")) {
    printError("the output must end in .dot, .svg or .png");
    return Exit::BadUsage;
  }
  const std::optional<PuppetAsset> asset = reported(loadOutline(options.file, options.load));
  if (!asset) return Exit::BadInput;
  const Diagram diagram = drawDiagram(*asset);
  const std::optional<std::string> bytes =
      isDot ? toDot(diagram) : reported(render(diagram, isSvg ? "svg" : "png"));
  if (!bytes) return Exit::BadInput;
  if (!options.output.empty()) return writeOutput(options.output, *bytes) ? Exit::Done : Exit::BadInput;
  fmt::print("{}", *bytes);
  return Exit::Done;
}

}  // namespace qam::cli
