#include "edit/workspace.hpp"

#include <algorithm>
#include <set>

#include "io/files.hpp"
#include "io/limits.hpp"

namespace qam::cli {
namespace {

namespace fs = std::filesystem;

bool has(const Family& family, const SourceFile* file) {
  return std::ranges::find(family, file) != family.end();
}

std::set<fs::path> machineFilesIn(const fs::path& folder) {
  std::set<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error); entry != fs::directory_iterator();
       entry.increment(error)) {
    if (detail::hasExtension(entry->path(), ".qam")) files.insert(folder / entry->path().filename());
  }
  return files;
}

}  // namespace

fs::path canonicalPath(const fs::path& file) {
  std::error_code error;
  const fs::path canonical = fs::weakly_canonical(fs::absolute(file, error), error);
  return error ? file : canonical;
}

Nodes topLevelOf(const Family& family) {
  Nodes nodes;
  for (const SourceFile* file : family) std::ranges::copy(file->root->elements(), std::back_inserter(nodes));
  return nodes;
}

std::optional<Workspace> Workspace::open(const fs::path& file, std::span<const std::string> also,
                                         Report& report, Reader read) {
  Workspace workspace;
  workspace.read_ = std::move(read);
  if (!workspace.addFamily(file, report)) return std::nullopt;
  std::set<fs::path> folders;
  for (const SourceFile* member : workspace.families_.front()) folders.insert(member->path.parent_path());
  for (const std::string& other : also) {
    if (!workspace.addFamily(other, report)) return std::nullopt;
  }
  for (const fs::path& folder : folders) workspace.addRelativesIn(folder);
  return workspace;
}

std::optional<Workspace> Workspace::with(std::span<const Change> changes, Report& report) const {
  Workspace changed;
  changed.loaded_ = loaded_;
  for (const Change& change : changes) {
    std::unique_ptr<SourceFile> file = parseSource(change.bytes, change.file->path, report);
    if (!file) return std::nullopt;
    changed.loaded_[canonicalPath(change.file->path)] = std::move(file);
  }
  for (const Family& family : families_) changed.addFamily(family.front()->path, report);
  return changed;
}

Family Workspace::files() const {
  Family all;
  for (const Family& family : families_) {
    for (const SourceFile* file : family) {
      if (!has(all, file)) all.push_back(file);
    }
  }
  return all;
}

const SourceFile* Workspace::load(const fs::path& file, const Location& askedAt, Report& report) {
  std::shared_ptr<const SourceFile>& known = loaded_[canonicalPath(file)];
  if (!known) known = read_(file, askedAt, report);
  return known.get();
}

/// `open` is the chain of includes that led here.
void Workspace::gather(const SourceFile& file, Family& family, Family& open, Report& report) {
  family.push_back(&file);
  open.push_back(&file);
  for (const Node* element : file.root->elements()) {
    if (element->name != "include" || element->value("file").empty()) continue;
    if (open.size() > limits::kIncludeDepth || family.size() > limits::kIncludes) {
      report.error(element->where, "this include is past the limit on their depth or number");
      break;
    }
    const SourceFile* const included =
        load(detail::resolvePath(file.path, element->value("file")), element->where, report);
    if (has(open, included)) report.error(element->where, "this include closes a cycle", "remove it");
    if (included && !has(family, included)) gather(*included, family, open, report);
  }
  open.pop_back();
}

Family Workspace::familyOf(const SourceFile& file, Report& report) {
  Family family;
  Family open;
  gather(file, family, open, report);
  return family;
}

bool Workspace::addFamily(const fs::path& file, Report& report) {
  const SourceFile* const head = load(file, detail::locationOf(file), report);
  if (head == nullptr) return false;
  Report broken;
  families_.push_back(familyOf(*head, broken));
  std::ranges::move(broken.take(), std::back_inserter(brokenIncludes_));
  return true;
}

void Workspace::addRelativesIn(const fs::path& folder) {
  for (const fs::path& path : machineFilesIn(folder)) {
    Report ignored;  // What is wrong with a file that merely lies nearby is no concern of this edit.
    const SourceFile* const candidate = load(path, {}, ignored);
    if (candidate == nullptr || has(files(), candidate)) continue;
    const auto isShared = [&](const SourceFile* file) { return has(families_.front(), file); };
    if (std::ranges::any_of(familyOf(*candidate, ignored), isShared)) addFamily(path, ignored);
  }
}

}  // namespace qam::cli
