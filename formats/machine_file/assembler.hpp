#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include <qam/load.hpp>

#include "machine_file/document.hpp"
#include "machine_file/model_cache.hpp"

namespace qam::detail {

/// Turns a document's puppets into assets, loading each model once.
class Assembler {
 public:
  Assembler(const Document& document, Report& report, FileSystem files = {},
            std::shared_ptr<ModelCache> models = std::make_shared<ModelCache>())
      : document_(document), report_(report), files_(std::move(files)), models_(std::move(models)) {}

  /// The puppet that the options choose.
  std::optional<PuppetAsset> assemble(const LoadOptions& options);

  /// The same one as it is written, and its machine. Nothing, and null, come with an error.
  std::optional<PuppetEntry> choosePuppet(const LoadOptions& options);
  const spec::Machine* findMachine(const PuppetEntry& entry);

  struct Checked {
    const spec::Machine* machine;
    std::optional<PuppetAsset> asset;
  };
  /// Gives each puppet that builds, and then each machine that has no puppet.
  std::vector<Checked> checkAll(const std::function<void(double)>& onProgress = {});

 private:
  [[nodiscard]] bool usesModel(const PuppetEntry& entry, const std::filesystem::path& model) const;
  std::optional<PuppetAsset> assemble(PuppetEntry entry, bool onOtherModel);

  const Document& document_;
  Report& report_;
  FileSystem files_;
  ModelOptions host_;  // Its memory and its listener.
  std::shared_ptr<ModelCache> models_;
};

}  // namespace qam::detail
