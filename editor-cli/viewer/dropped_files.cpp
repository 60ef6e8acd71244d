#include "dropped_files.hpp"

#include <algorithm>

#include "model/import.hpp"
#include "puppet_file.hpp"
#include "scaffold/clip_files.hpp"

namespace qam::viewer {
namespace {

namespace fs = std::filesystem;

/// Enough of a model file to tell a character from its clips.
struct Glance {
  std::size_t vertices = 0;
  std::size_t joints = 0;
  double seconds = 0;  // Of all its clips.

  /// Mixamo can send the character again with each clip.
  [[nodiscard]] bool hasBodyOf(const Glance& other) const {
    return vertices == other.vertices && joints == other.joints;
  }
};

Glance glanceAt(const fs::path& file) {
  Glance glance;
  const Result<spec::Model> model = importModel(file);
  if (!model) return glance;
  glance.joints = model->joints.size();
  for (const Mesh& mesh : model->meshes) glance.vertices += mesh.vertices.size();
  for (const spec::Clip& clip : model->clips) glance.seconds += clip.length;
  return glance;
}

fs::path modelFileOf(const Source& source) {
  if (!source.load.model.empty()) return source.load.model;
  if (source.file.empty() || !detail::isPuppetFile(source.file)) return source.file;
  detail::Report ignored;
  const std::optional<detail::Document> document = detail::openDocument(source.file, ignored);
  return document && !document->puppets.empty() ? document->puppets.front().model : fs::path();
}

}  // namespace

Source sourceAfterDrop(const Source& shown, std::span<const fs::path> dropped) {
  const auto puppet = std::ranges::find_if(dropped, detail::isPuppetFile);
  if (puppet != dropped.end()) return {.file = *puppet};
  const std::vector<fs::path> files = cli::listModelFiles(dropped);
  if (files.empty()) return {.file = dropped.front()};

  // The character is the file with the most mesh, and of equals the one that moves least.
  std::vector<Glance> glances;
  std::ranges::transform(files, std::back_inserter(glances), glanceAt);
  const auto fullest = std::ranges::max_element(
      glances, {}, [](const Glance& g) { return std::pair(g.vertices, -g.seconds); });
  const fs::path& character = files[static_cast<std::size_t>(fullest - glances.begin())];
  const bool hasClips = std::ranges::any_of(glances, [](const Glance& g) { return g.seconds > 0; });

  const fs::path current = modelFileOf(shown);
  const Glance present = current.empty() ? Glance() : glanceAt(current);
  std::error_code ignored;
  const bool isAnother =
      (fullest->vertices > 0 && !fullest->hasBodyOf(present)) || fs::equivalent(character, current, ignored);
  if (present.vertices > 0 && hasClips && !isAnother) {
    Source more{.file = current, .clips = shown.clips};
    more.clips.insert(more.clips.end(), dropped.begin(), dropped.end());
    return more;
  }
  Source fresh{.file = character};
  if (files.size() > 1 && hasClips) fresh.clips.assign(dropped.begin(), dropped.end());
  return fresh;
}

}  // namespace qam::viewer
