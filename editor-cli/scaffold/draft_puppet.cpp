#include "scaffold/draft_puppet.hpp"

#include "console.hpp"
#include "edit/layout.hpp"
#include "machine_file/sources.hpp"
#include "model/import.hpp"
#include "scaffold/first_machine.hpp"
#include "scaffold/recognise.hpp"
#include "scaffold/secondary_motion.hpp"
#include "scaffold/travel.hpp"

namespace qam::cli {
namespace {

namespace fs = std::filesystem;

/// Adds the clips of other files to the model. A file whose clips do not fit it is left out, with a warning.
void fitClips(std::vector<OfferedClip>& clips, detail::ImportedModel& imported, detail::Report& report) {
  const std::vector<OfferedClip> offered = std::exchange(clips, {});
  clips.assign(offered.begin(), offered.begin() + std::ssize(imported.model.clips));
  for (auto next = offered.begin() + std::ssize(clips); next != offered.end();) {
    const auto first = next;
    const std::string work = "fitting " + first->file.string();
    const Progress line(work);
    detail::ProgressMeter meter([&](double done) { showShare(work, done); });
    detail::PuppetEntry entry;
    for (; next != offered.end() && next->file == first->file; ++next) {
      entry.puppet.animations.push_back(
          {.name = next->name, .clip = next->clip, .where = detail::locationOf(next->file)});
      entry.sources.push_back(next->file);
    }
    detail::Report fitting;
    const auto read = [&](const fs::path& file, const Location& asker) {
      return detail::importModel(file, asker, {}, fitting);
    };
    if (addSourceClips(entry, imported, read, {&meter}, fitting)) clips.insert(clips.end(), first, next);
    imported.model.clips.resize(clips.size());
    for (Diagnostic said : fitting.take()) {
      if (said.severity == Severity::Error)
        said = {Severity::Warning, said.file, 0, said.cause + ", so it is left out"};
      report.add(Diagnostics{said});
    }
  }
}

/// Only a walk or a run counts. A fall may end elsewhere too, but it is not repeated.
std::string chooseRootMotionJoint(const Model& model, std::span<const OfferedClip> clips,
                                  const Location& where, detail::Report& report) {
  for (const auto& [role, clip] : recogniseClips(clips)) {
    if (role != Role::Walk && role != Role::Run) continue;
    const JointId joint = findTravellingJoint(model, clip);
    if (!joint) continue;
    const std::string& name = model.joints()[joint.index()].name;
    if (name.empty()) {
      report.warning(where,
                     "the clips travel, and root motion cannot be taken from a joint with no name, so the "
                     "body will snap back",
                     "name the joints, or use clips that stay in place");
    }
    return name;
  }
  return {};
}

std::optional<FirstPuppet> gather(const fs::path& file, const fs::path& modelFile,
                                  std::span<const fs::path> clipPaths, detail::Report& report) {
  const Location where = detail::locationOf(modelFile);
  std::optional<detail::ImportedModel> imported = detail::importModel(modelFile, where, {}, report);
  if (!imported) return std::nullopt;
  FirstPuppet puppet{file,
                     modelFile,
                     {},
                     detail::recogniseFigure(*imported),
                     offerClips(imported->model, modelFile, clipPaths, report)};
  if (report.failed()) return std::nullopt;
  fitClips(puppet.clips, *imported, report);
  if (puppet.clips.empty()) {
    report.error(
        where, "the model has no clips, so a machine would have nothing to play",
        clipPaths.empty() ? "take them from other files with --clips" : "none of --clips could be used");
    return std::nullopt;
  }
  std::optional<Model> model = report.unwrap(buildModel(imported->model, {.onProgress = showClipProgress}));
  if (model) puppet.rootMotionJoint = chooseRootMotionJoint(*model, puppet.clips, where, report);
  // With their travel taken out, clips may end as they start, and then they can loop.
  if (!puppet.rootMotionJoint.empty())
    model = report.unwrap(buildModel(
        imported->model,
        {.rootMotion = {.joint = puppet.rootMotionJoint, .yaw = false}, .onProgress = showClipProgress}));
  if (!model) return std::nullopt;
  puppet.model = *model;
  puppet.secondaryMotion = writeSecondaryMotion(imported->avatar, imported->model.joints);
  return puppet;
}

}  // namespace

std::optional<std::string> draftPuppet(const fs::path& file, const fs::path& modelFile,
                                       std::span<const fs::path> clipPaths, detail::Report& report) {
  const std::optional<FirstPuppet> puppet = gather(file, modelFile, clipPaths, report);
  const std::unique_ptr<SourceFile> source =
      puppet ? parseSource(writeFirstMachine(*puppet, report), file, report) : nullptr;
  return source ? std::optional(standardLayout(*source)) : std::nullopt;
}

}  // namespace qam::cli
