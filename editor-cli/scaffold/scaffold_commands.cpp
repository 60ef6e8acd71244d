#include <fmt/format.h>

#include "authoring_commands.hpp"
#include "console.hpp"
#include "io/files.hpp"
#include "models.hpp"
#include "scaffold/draft_puppet.hpp"
#include "scaffold/footsteps.hpp"

namespace qam::cli {
namespace {

namespace fs = std::filesystem;

bool mayWrite(const NewOptions& options, detail::Report& report) {
  const Location where = detail::locationOf(options.file);
  const fs::path folder = fs::path(options.file).parent_path();
  std::error_code ignored;
  if (fs::exists(fs::symlink_status(options.file, ignored)) && !options.force) {
    report.error(where, "the file exists", "--force replaces it");
  } else if (!folder.empty() && !fs::is_directory(folder, ignored)) {
    report.error(where, detail::concat("the folder ", detail::quote(folder.string()), " does not exist"));
  }
  return !report.failed();
}

std::optional<std::string> scaffold(const NewOptions& options, detail::Report& report) {
  if (!options.model) return "<qam version=\"1\"/>\n";
  std::optional<std::string> text = draftPuppet(options.file, *options.model, options.clips, report);
  if (!text) return std::nullopt;
  // A trial load, whose warnings would only repeat the model's.
  const Progress progress("checking " + options.file);
  if (const Result<PuppetAsset> trial =
          loadPuppetFromMemory(*text, options.file, {.onProgress = showClipProgress});
      !trial)
    report.add(trial.diagnostics());
  return text;
}

void printJson(const ClipInfo& clip, std::span<const Footstep> steps) {
  std::vector<std::string> items;
  for (const Footstep& step : steps)
    items.push_back(fmt::format(R"({{"t":{},"foot":"{}"}})", step.time, nameOf(step.foot)));
  fmt::print("{{\"clip\":{},\"length\":{:.6g},\"footsteps\":[{}]}}\n", jsonString(clip.name),
             toSeconds(clip.length), fmt::join(items, ","));
}

}  // namespace

Exit newFile(const NewOptions& options) {
  if (options.model && !mayReplace(options.file, *options.model)) return Exit::BadUsage;
  for (const fs::path& clips : options.clips) {
    if (!mayReplace(options.file, clips.string())) return Exit::BadUsage;
  }
  detail::Report report;
  const std::optional<std::string> text =
      mayWrite(options, report) ? scaffold(options, report) : std::nullopt;
  if (!printReport(report) || !text || !writeOutput(options.file, *text)) return Exit::BadInput;
  fmt::print(stderr, "wrote {0}; {1} {0}\n", options.file,
             options.model ? "play it with qamview" : "fill it with qam add");
  return Exit::Done;
}

Exit footsteps(const FootstepsOptions& options) {
  const std::optional<Character> character = reported(loadCharacter(options.model));
  const ClipId clip = character ? chooseClip(character->model, options.clip, options.model) : ClipId();
  if (!character || !clip) return Exit::BadInput;
  if (!hasFeet(character->figure)) {
    printDiagnostics(
        {{Severity::Error, options.model, 0,
          "the model is no human figure, and has no joints that are named as a left and a right foot",
          "names such as foot.l, LeftFoot and ankle_R are recognised"}});
    return Exit::BadInput;
  }
  const std::vector<Footstep> steps = findFootsteps(character->model, character->figure, clip);
  if (options.json) {
    printJson(character->model.clips()[clip.index()], steps);
    return Exit::Done;
  }
  for (const Footstep& step : steps) fmt::print("{:.3f} s  {}\n", step.time, nameOf(step.foot));
  if (steps.empty()) fmt::print(stderr, "no foot lands in this clip\n");
  return Exit::Done;
}

}  // namespace qam::cli
