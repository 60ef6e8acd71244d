#pragma once

#include <list>
#include <map>
#include <mutex>
#include <set>

#include "build/model/build_model.hpp"
#include "machine_file/document.hpp"
#include "model/imported_model.hpp"

namespace qam::detail {

/// Builds the models of puppets, each only once for all the puppets that ask for the same. An editor keeps
/// one from edit to edit, and makes a new one when a model's file changes. Threads may share it.
class ModelCache {
 public:
  /// With `keepsImports`, a model that has to be built again, as for a new socket, is not read again,
  /// and only its new clips are compressed.
  explicit ModelCache(bool keepsImports = false) : keepsImports_(keepsImports) {}

  /// The entry is left as `buildPuppet` wants it beside a built model. Each call reports the model's
  /// problems.
  std::optional<Model> modelOf(PuppetEntry& entry, const Document& document, const FileSystem& files,
                               const ModelOptions& host, Report& report);

  /// The model that was last built from a file, or an empty one.
  [[nodiscard]] Model latestOf(const std::filesystem::path& file) const;

 private:
  struct Import {
    std::optional<ImportedModel> model;
    Diagnostics diagnostics;
    Location asker;
  };

  struct Built {
    std::filesystem::path file;
    std::string recipe;  ///< All in its puppet that it depends on.
    std::vector<Location> places;
    std::map<std::string, bool> formerClips{};  ///< Whether each was taken.
    std::vector<std::string> borrowedClips{};   ///< The names in the model, for the animations with a source.
    std::optional<Model> model{};
    Diagnostics diagnostics{};
  };

  std::optional<Built> find(const std::string& recipe, const std::set<std::string>& clipNames);
  void build(Built& built, PuppetEntry entry, const std::set<std::string>& clipNames, const FileSystem& files,
             const ModelOptions& host);
  std::optional<Model> compress(PuppetEntry& entry, spec::Model model, std::pmr::memory_resource* memory,
                                const Progress& progress, Report& report);
  std::optional<ImportedModel> read(const std::filesystem::path& file, const Location& asker,
                                    const FileSystem& files, Report& report);

  bool keepsImports_;
  mutable std::mutex mutex_;  // It is not held while a model is read or built.
  std::map<std::filesystem::path, Import> imports_;
  std::map<std::filesystem::path, ClipMemo> clips_;
  std::list<Built> built_;  // The last to be used is first.
};

}  // namespace qam::detail
