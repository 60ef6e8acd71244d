#pragma once

#include <vector>

#include <qam/load.hpp>

#include "console.hpp"
#include "figure/figure.hpp"

namespace qam::cli {

/// Prints the diagnostics, and gives the puppet if it loaded.
std::optional<PuppetAsset> openPuppet(const std::filesystem::path& file, const LoadOptions& options);

/// The clip that `--clip` names. If there is none, it prints an error about `file`.
ClipId chooseClip(const Model& model, std::string_view nameOrIndex, const std::string& file);

std::vector<MeshId> allMeshes(const Model& model);

struct Character {
  Model model;
  detail::Figure figure;
  Diagnostics asides{};  ///< As in `ImportedModel`.
};

/// A model file or the model of a puppet file, with the figure that retargeting would take it for.
Result<Character> loadCharacter(const std::filesystem::path& file, const LoadOptions& options = {});

}  // namespace qam::cli
