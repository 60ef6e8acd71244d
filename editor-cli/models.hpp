#pragma once

#include <vector>

#include <qam/load.hpp>

#include "puppet_file.hpp"

namespace qam::cli {

/// A model file, or the model of a puppet file.
inline Result<Model> loadAnyModel(const std::filesystem::path& file) {
  if (!detail::isPuppetFile(file)) return loadModel(file);
  const Result<PuppetAsset> asset = loadPuppet(file);
  return asset ? Result<Model>(asset->model(), asset.diagnostics()) : asset.diagnostics();
}

inline std::vector<MeshId> allMeshes(const Model& model) {
  std::vector<MeshId> meshes;
  meshes.reserve(model.meshes().size());
  for (std::size_t i = 0; i < model.meshes().size(); ++i) meshes.emplace_back(i);
  return meshes;
}

}  // namespace qam::cli
