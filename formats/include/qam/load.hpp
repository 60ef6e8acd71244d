#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <qam/model.hpp>
#include <qam/puppet_asset.hpp>
#include <qam/result.hpp>

namespace qam {

struct LoadOptions {
  std::string puppet{};               ///< Which of a file's puppets to load. Empty: its first.
  std::filesystem::path model{};      ///< A model to use in place of the puppet's own.
  std::optional<double> tolerance{};  ///< A `ModelOptions::tolerance` in place of the puppet's own.
  /// The data folder of a Mana World sprite. Empty: the nearest folder above it that has `graphics/sprites`.
  std::filesystem::path root{};
  std::vector<std::filesystem::path> layers{};  ///< More Mana World sprites, to draw over it.
};

/// Reads a `.qam` file with its includes and models, and reports every problem that it finds. It also reads a
/// baked puppet, and the sprites of Qt Quick (.qml), Animata (.json, .yml) and The Mana World (.xml).
Result<PuppetAsset> loadPuppet(const std::filesystem::path& file, const LoadOptions& options = {});

/// The same for `.qam` text in memory. `file` names it in diagnostics and anchors its relative paths.
Result<PuppetAsset> loadPuppetFromMemory(std::string_view text, const std::filesystem::path& file = "memory",
                                         const LoadOptions& options = {});

/// Every problem in a `.qam` file: in all its puppets, and in machines that no puppet uses.
[[nodiscard]] Diagnostics checkFile(const std::filesystem::path& file);

/// Reads a model file (glTF, FBX, Collada, BVH and more) as a description to edit or to build.
Result<spec::Model> importModel(const std::filesystem::path& file);

/// `importModel`, then `buildModel`.
Result<Model> loadModel(const std::filesystem::path& file, const ModelOptions& options = {});

}  // namespace qam
