#include "models.hpp"

#include "clip_argument.hpp"
#include "model/import.hpp"
#include "puppet_file.hpp"

namespace qam::cli {
namespace {

LoadOptions withProgress(LoadOptions options) {
  options.onProgress = showClipProgress;
  return options;
}

}  // namespace

std::optional<PuppetAsset> openPuppet(const std::filesystem::path& file, const LoadOptions& options) {
  const Progress progress("loading " + file.string());
  return reported(loadPuppet(file, withProgress(options)));
}

Result<Character> loadCharacter(const std::filesystem::path& file, const LoadOptions& options) {
  const Progress progress("loading " + file.string());
  if (detail::isPuppetFile(file)) {
    const Result<PuppetAsset> asset = loadPuppet(file, withProgress(options));
    return asset ? Result<Character>({asset->model(), detail::recogniseFigure(asset->model())},
                                     asset.diagnostics())
                 : asset.diagnostics();
  }
  detail::Report report;
  std::optional<detail::ImportedModel> imported =
      detail::importModel(file, detail::locationOf(file), {}, report);
  if (!imported) return report.take();
  detail::Figure figure = detail::recogniseFigure(*imported);
  const ModelOptions build{.tolerance = options.tolerance.value_or(ModelOptions().tolerance),
                           .onProgress = showClipProgress};
  const std::optional<Model> model = report.unwrap(buildModel(std::move(imported->model), build));
  return report.finish(model ? std::optional(Character{*model, std::move(figure), imported->asides})
                             : std::nullopt);
}

ClipId chooseClip(const Model& model, std::string_view nameOrIndex, const std::string& file) {
  const Result<ClipId> clip = findClip(model, nameOrIndex);
  if (!clip) printDiagnostics({{Severity::Error, file, 0, clip.error().cause, clip.error().remedy}});
  return clip ? *clip : ClipId();
}

std::vector<MeshId> allMeshes(const Model& model) {
  std::vector<MeshId> meshes;
  meshes.reserve(model.meshes().size());
  for (std::size_t i = 0; i < model.meshes().size(); ++i) meshes.emplace_back(i);
  return meshes;
}

}  // namespace qam::cli
