#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <qam/machine_spec.hpp>
#include <qam/model.hpp>
#include <qam/puppet_asset.hpp>
#include <qam/sprite_spec.hpp>

#include "base/report.hpp"
#include "io/files.hpp"
#include "retarget/joint_map.hpp"

namespace qam::detail {

/// A `<puppet>`: what the runtime is told, and which files to load for it.
struct PuppetEntry {
  spec::Puppet puppet;
  std::string machine{};          ///< Empty: the only one.
  std::filesystem::path model{};  ///< Empty: none.
  /// For each animation, the file of its clip. Empty: the model.
  std::vector<std::filesystem::path> sources{};
  std::vector<JointOverride> jointMap{};
  double tolerance = ModelOptions().tolerance;
  std::optional<PuppetAsset> baked{};  ///< What it builds to, if it came from a baked file.
  spec::Sprite sprite{};               ///< A sheet with no pixels is loaded from its file.
  RootMotionOptions rootMotion{};
};

/// A `.qam` file with all that it includes.
struct Document {
  Location where;
  std::vector<spec::Machine> machines;
  std::vector<PuppetEntry> puppets;               ///< A file's own come before those that it includes.
  std::vector<std::filesystem::path> includes{};  ///< Whether or not they could be read.
};

/// Nothing if some file could not be read as `.qam` at all. Lesser faults are reported and left out.
std::optional<Document> readDocument(std::string_view bytes, const std::filesystem::path& file,
                                     Report& report, const FileSystem& files = {});

/// The models, sheets and sources of clips that a document names.
std::vector<std::filesystem::path> listAssetFiles(const Document& document);

/// A `.qam` file and all that it names: includes, models, sheets and sources of clips. Those that are missing
/// or faulty are listed too, since mending one changes the document.
std::vector<std::filesystem::path> listFiles(const std::filesystem::path& file);

}  // namespace qam::detail
