#pragma once

#include <cstdint>
#include <filesystem>

#include <qam/load.hpp>

#include "file_watch.hpp"
#include "inspect/arrangement.hpp"
#include "script.hpp"

namespace qam::detail {
class ModelCache;
}

namespace qam::viewer {

/// A file to show, and how to play it.
struct Source {
  std::filesystem::path file{};
  LoadOptions load{};
  std::vector<std::string> inputs{};  ///< As `--at` takes them.
  std::uint64_t seed = 0;
  Ticks start{};
  std::size_t crowd = 0;    ///< 0: one puppet, with the panels that inspect it.
  std::string clip{};       ///< Of a bare model. Empty: its first.
  std::size_t variant = 0;  ///< Of a sprite.
  /// Files and folders. With these a bare model plays the machine that `qam new` would write.
  std::vector<std::filesystem::path> clips{};
};

/// A source as it loaded, well or badly.
struct Document {
  Source source;
  Result<PuppetAsset> asset;
  bool bareModel = false;  ///< Then the asset's machine does nothing.
  cli::Script script{};    ///< The inputs that suit the asset.
  Diagnostics usage{};     ///< What in the source does not suit the file.
  FileWatch watch{};       ///< On all that the asset is made from, as it was before the load.
  std::shared_ptr<detail::ModelCache>
      models{};                           ///< What was imported, so that the editor need not do it again.
  std::function<cli::Places()> places{};  ///< Reads those of the graph. It may be empty.
};

/// Also reports the problems.
Document loadDocument(const Source& source);

/// For an asset that was built elsewhere.
Document documentOf(const Source& source, const Result<PuppetAsset>& asset);
/// A puppet that shows a model at rest.
Result<PuppetAsset> stillPuppet(const std::string& name, const Model& model);

void watchSheets(const PuppetAsset& asset, FileWatch& watch);

}  // namespace qam::viewer
