#pragma once

#include <functional>
#include <map>

#include "edit/changes.hpp"

namespace qam::cli {

using Nodes = std::vector<const Node*>;

/// A file and all that it includes, itself first.
using Family = std::vector<const SourceFile*>;

/// The same for all the paths of one file, whether or not it exists.
std::filesystem::path canonicalPath(const std::filesystem::path& file);

/// The machines, puppets and includes of a family.
Nodes topLevelOf(const Family& family);

/// Every file that an edit can concern: one file, what it includes, and others that include any of those.
class Workspace {
 public:
  /// Gives a file that was asked for at a place, or null with an error.
  using Reader = std::function<std::shared_ptr<const SourceFile>(const std::filesystem::path&,
                                                                 const Location&, Report&)>;

  /// The other files are looked for in the same folders, and in `also`.
  static std::optional<Workspace> open(const std::filesystem::path& file, std::span<const std::string> also,
                                       Report& report, Reader read = readSource);
  /// As it would be after the changes. Nothing if they leave a file that is not XML.
  std::optional<Workspace> with(std::span<const Change> changes, Report& report) const;

  /// That of the edited file is the first.
  [[nodiscard]] const std::vector<Family>& families() const { return families_; }
  [[nodiscard]] const SourceFile& file() const { return *families_.front().front(); }
  /// The files of all families, each once.
  [[nodiscard]] Family files() const;
  /// Why some includes could not be followed.
  [[nodiscard]] const Diagnostics& brokenIncludes() const { return brokenIncludes_; }

 private:
  const SourceFile* load(const std::filesystem::path& file, const Location& askedAt, Report& report);
  void gather(const SourceFile& file, Family& family, Family& open, Report& report);
  Family familyOf(const SourceFile& file, Report& report);
  bool addFamily(const std::filesystem::path& file, Report& report);
  void addRelativesIn(const std::filesystem::path& folder);

  Reader read_ = readSource;
  std::map<std::filesystem::path, std::shared_ptr<const SourceFile>> loaded_;  // By canonical path.
  std::vector<Family> families_;
  Diagnostics brokenIncludes_;
};

}  // namespace qam::cli
