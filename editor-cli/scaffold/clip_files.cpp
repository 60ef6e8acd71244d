#include "scaffold/clip_files.hpp"

#include <algorithm>
#include <set>

#include "console.hpp"
#include "io/encoding.hpp"
#include "model/import.hpp"
#include "scaffold/recognise.hpp"

namespace qam::cli {
namespace {

namespace fs = std::filesystem;

/// Unity names a file of one clip "character@walk", and some packs "walk/anim".
std::string titleOf(const fs::path& file) {
  const std::string stem = detail::toUtf8(file.stem().string());
  std::string folder = detail::toUtf8(file.parent_path().filename().string());
  if (saysNothing(stem) && hasRole(folder)) return folder;
  const std::size_t at = stem.find('@');
  return at == std::string::npos || at + 1 == stem.size() ? stem : stem.substr(at + 1);
}

void addOffers(const spec::Model& model, const fs::path& file, bool isOwn, std::vector<OfferedClip>& offers) {
  const auto moves = [](const spec::Clip& clip) { return clip.length > 0 && !clip.channels.empty(); };
  const bool isAlone = std::ranges::count_if(model.clips, moves) == 1;
  for (const spec::Clip& clip : model.clips) {
    if (!isOwn && !moves(clip)) continue;
    // A model's own clip is not what the character is called, unless that names a move.
    const bool fileSaysMore = isAlone && hasRole(titleOf(file)) && !hasRole(clip.name);
    const bool takesTitle = moves(clip) && (fileSaysMore || (!isOwn && saysNothing(clip.name)));
    offers.push_back(
        {takesTitle ? titleOf(file) : clip.name, clip.name, isOwn ? fs::path() : file, !moves(clip)});
  }
}

}  // namespace

std::vector<fs::path> listModelFiles(std::span<const fs::path> paths) {
  std::vector<fs::path> files;
  for (const fs::path& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      files.push_back(path);
      continue;
    }
    std::set<fs::path> found;
    for (fs::recursive_directory_iterator entry(path, fs::directory_options::skip_permission_denied, error);
         entry != fs::recursive_directory_iterator(); entry.increment(error)) {
      // Such as the "._Walk.fbx" that macOS leaves in archives.
      const bool isHidden = entry->path().filename().string().starts_with('.');
      if (isHidden) entry.disable_recursion_pending();
      if (!isHidden && detail::isModelFile(entry->path()) && entry->is_regular_file(error))
        found.insert(entry->path().lexically_normal());
    }
    files.insert(files.end(), found.begin(), found.end());
  }
  return files;
}

std::vector<OfferedClip> offerClips(const spec::Model& model, const fs::path& modelFile,
                                    std::span<const fs::path> paths, detail::Report& report) {
  std::vector<OfferedClip> offers;
  addOffers(model, modelFile, true, offers);
  const detail::FileSystem disk;
  std::set<fs::path> seen{disk.identityOf(modelFile)};
  const std::vector<fs::path> files = listModelFiles(paths);
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (!seen.insert(disk.identityOf(files[i])).second) continue;
    const Progress progress("reading " + files[i].string(), i, files.size());
    const Location where = detail::locationOf(files[i]);
    const bool isNamed = std::ranges::count(paths, files[i]) > 0;
    const std::size_t before = offers.size();
    detail::Report reading;
    if (const auto source = detail::importModel(files[i], where, disk, reading))
      addOffers(source->model, files[i], false, offers);
    if (isNamed && offers.size() == before && !reading.failed())
      reading.error(where, "the file has no clip that moves");
    for (Diagnostic fault : reading.take()) {
      if (fault.severity != Severity::Error) continue;  // Warnings come again when its clips are taken.
      if (!isNamed)
        fault = {Severity::Warning, fault.file, fault.line, fault.cause + ", so it is left out",
                 fault.remedy};
      report.add(Diagnostics{fault});
    }
  }
  if (!paths.empty() && offers.size() == model.clips.size() && !report.failed())
    report.warning(detail::locationOf(paths.front()), "no other file with a clip was found");
  return offers;
}

}  // namespace qam::cli
