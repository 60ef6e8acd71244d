#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory_resource>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <qam/model.hpp>
#include <qam/puppet_asset.hpp>
#include <qam/result.hpp>

namespace qam {

/// The host's file system: it gives a file's bytes, or nothing if there is no such file. With one, a load
/// takes every file from it and none from the disk. It is asked at most once for each path, on the loading
/// thread. A path that one file names is joined to that file's folder, with "." and ".." worked out.
using FileReader = std::function<std::optional<std::vector<std::byte>>(const std::filesystem::path& file)>;

struct LoadOptions {
  std::string puppet{};               ///< Which of a file's puppets to load. Empty: its first.
  std::filesystem::path model{};      ///< A model to use in place of the puppet's own.
  std::optional<double> tolerance{};  ///< A `ModelOptions::tolerance` in place of the puppet's own.
  /// The data folder of a Mana World sprite. Empty: the nearest folder above it that has `graphics/sprites`.
  std::filesystem::path spriteRoot{};
  /// More Mana World sprites, to draw over it. A path may end in palettes, as in "hair.xml|#402000,ffc080".
  std::vector<std::filesystem::path> spriteLayers{};
  FileReader files{};  ///< Empty: the disk.
  /// Where the asset's arrays go: clips, vertices, pixels and compiled machines. It must outlive the asset.
  /// Null: the default resource.
  std::pmr::memory_resource* memory = nullptr;
  /// Palettes for the dye channels of a Mana World sprite, such as "#402000,ffc080;#0000ff".
  std::string spriteDye{};
  std::function<void(double)> onProgress{};  ///< As `ModelOptions::onProgress`.
};

/// Reads a `.qam` file with its includes and models, and reports every problem that it finds. It also reads a
/// baked puppet, and the sprites of Qt Quick (.qml), Animata (.json, .yml) and The Mana World (.xml).
Result<PuppetAsset> loadPuppet(const std::filesystem::path& file, const LoadOptions& options = {});

/// The same for a file's content. `file` names it, tells its kind and anchors its relative paths.
Result<PuppetAsset> loadPuppetFromMemory(std::string_view content,
                                         const std::filesystem::path& file = "memory",
                                         const LoadOptions& options = {});

/// Every problem in a `.qam` file: in all its puppets, and in machines that no puppet uses. Of the
/// options it takes those that say where files are.
[[nodiscard]] Diagnostics checkFile(const std::filesystem::path& file, const LoadOptions& options = {});

/// Reads a model file (glTF, FBX, Collada, BVH and more) as a description to edit or to build.
Result<spec::Model> importModel(const std::filesystem::path& file, const FileReader& files = {});

/// `importModel`, then `buildModel`.
Result<Model> loadModel(const std::filesystem::path& file, const ModelOptions& options = {},
                        const FileReader& files = {});

}  // namespace qam
