#pragma once

#include <charconv>
#include <vector>

#include <qam/load.hpp>

#include "console.hpp"
#include "puppet_file.hpp"

namespace qam::cli {

/// Prints the diagnostics, and gives the puppet if it loaded.
inline std::optional<PuppetAsset> openPuppet(const std::filesystem::path& file, const LoadOptions& options) {
  const Progress progress("loading " + file.string());
  return reported(loadPuppet(file, options));
}

/// A model file, or the model of a puppet file.
inline Result<Model> loadAnyModel(const std::filesystem::path& file) {
  const Progress progress("loading " + file.string());
  if (!detail::isPuppetFile(file)) return loadModel(file);
  const Result<PuppetAsset> asset = loadPuppet(file);
  return asset ? Result<Model>(asset->model(), asset.diagnostics()) : asset.diagnostics();
}

/// The clip that `--clip` names. If there is none, it prints an error about `file`.
inline ClipId chooseClip(const Model& model, std::string_view nameOrIndex, const std::string& file) {
  if (const ClipId named = model.findClip(nameOrIndex)) return named;
  std::size_t index = SIZE_MAX;
  const char* const end = nameOrIndex.data() + nameOrIndex.size();
  if (std::from_chars(nameOrIndex.data(), end, index).ptr == end && index < model.clips().size())
    return ClipId(index);
  printDiagnostics({{Severity::Error, file, 0,
                     detail::concat(detail::quote(nameOrIndex), " is not among the model's ",
                                    model.clips().size(), " clips"),
                     detail::Report().nearest(nameOrIndex, model.clips(), &ClipInfo::name)}});
  return {};
}

inline std::vector<MeshId> allMeshes(const Model& model) {
  std::vector<MeshId> meshes;
  meshes.reserve(model.meshes().size());
  for (std::size_t i = 0; i < model.meshes().size(); ++i) meshes.emplace_back(i);
  return meshes;
}

}  // namespace qam::cli
