#include "command_line.hpp"
#include "report.hpp"
#include "samples.hpp"

namespace qam::viewer {
namespace {

ExitStatus statusOf(bool succeeded) {
  return succeeded ? ExitStatus::Done : ExitStatus::BadInput;
}

ExitStatus viewFile(const Arguments& arguments) {
  const Presentation& presentation = arguments.presentation;
  const Document document = loadDocument(arguments.source);
  if (firstError(document.usage)) return ExitStatus::BadUsage;
  if (document.asset && document.bareModel &&
      (presentation.settings.graph || presentation.settings.timeline)) {
    report({{.cause = "--graph and --timeline need a machine, and this is a bare model",
             .remedy = "name a .qam file"}});
    return ExitStatus::BadUsage;
  }

  if (!arguments.screenshot.empty())
    return statusOf(writeScreenshot(document, presentation, arguments.screenshot));
  if (!arguments.gif.empty())
    return statusOf(writeRecording(document, presentation, arguments.recording, arguments.gif));
  return statusOf(runWindow(document, presentation));
}

ExitStatus viewSample(Arguments arguments) {
  const bool named = !arguments.sample.empty();
  const Result<std::filesystem::path> file =
      findSample(named ? std::string_view(arguments.sample) : kSamples.front());
  if (file) {
    arguments.source.file = *file;
    return viewFile(arguments);
  }
  if (named || !arguments.screenshot.empty() || !arguments.gif.empty()) {
    report(file.diagnostics());
    return ExitStatus::BadInput;
  }
  // An empty window can still take a dropped file.
  return statusOf(runWindow(std::nullopt, arguments.presentation));
}

ExitStatus run(int argc, char** argv) {
  const std::variant<Arguments, ExitStatus> parsed = parseCommandLine(argc, argv);
  const auto* arguments = std::get_if<Arguments>(&parsed);
  if (!arguments) return std::get<ExitStatus>(parsed);
  return arguments->source.file.empty() ? viewSample(*arguments) : viewFile(*arguments);
}

}  // namespace
}  // namespace qam::viewer

int main(int argc, char** argv) {
  return static_cast<int>(qam::viewer::run(argc, argv));
}
