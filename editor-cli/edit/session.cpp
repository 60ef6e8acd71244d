#include "edit/session.hpp"

#include <algorithm>
#include <utility>

#include "edit/address.hpp"
#include "io/atomic_write.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"

namespace qam::cli {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> readBytes(const fs::path& file, const Location& askedAt, Report& report) {
  return detail::FileSystem().read({file, "file", askedAt, limits::kTextBytes}, report);
}

bool isXml(const std::string& bytes) {
  Report ignored;
  return parseSource(bytes, {}, ignored) != nullptr;
}

/// Rewrites each path in a file so that it names the same from `home`.
Edit repath(const SourceFile& file, const fs::path& home) {
  Edit edit;
  if (canonicalPath(file.path).parent_path() == canonicalPath(home).parent_path()) return edit;
  for (const Node* element : file.root->descendants()) {
    for (const SourceAttribute& attribute : element->attributes) {
      const detail::AttributeRule* const rule = element->rule ? element->rule->find(attribute.name) : nullptr;
      if (rule == nullptr || !rule->isPath || fs::path(attribute.value).is_absolute()) continue;
      const fs::path target = detail::resolvePath(file.path, attribute.value);
      edit.push_back(setAttribute(*element, {attribute.name, detail::relativePath(home, target)}));
    }
  }
  return edit;
}

/// What the bytes of `file` must be at `home`. Those that are not XML stay as they are.
std::optional<std::string> movedTo(const fs::path& home, const std::string& bytes, const fs::path& file,
                                   Report& report) {
  Report ignored;
  const std::shared_ptr<const SourceFile> source = parseSource(bytes, file, ignored);
  return source ? source->encode(applySplices(*source, repath(*source, home)), report) : bytes;
}

/// For a user to read, whatever the file's encoding.
std::string textOf(const std::string& bytes) {
  Report ignored;
  return detail::decodeText(bytes, {}, ignored).value_or(bytes);
}

}  // namespace

std::unique_ptr<Session> Session::open(const fs::path& file, Report& report) {
  const std::optional<std::string> bytes = readBytes(file, detail::locationOf(file), report);
  return bytes ? std::make_unique<Session>(File{file, bytes, *bytes}) : nullptr;
}

std::unique_ptr<Session> Session::create(const fs::path& file, std::string bytes) {
  return std::make_unique<Session>(File{file, std::nullopt, std::move(bytes)});
}

Session::Session(File first) {
  adopt(std::move(first));
  reopen();
}

std::vector<const Session::File*> Session::files() const {
  std::vector<const File*> all;
  all.reserve(files_.size());
  for (const File& file : files_) all.push_back(&file);
  return all;
}

bool Session::apply(const Edit& edit) {
  std::vector<std::pair<OpenFile*, std::shared_ptr<const SourceFile>>> changed;
  for (OpenFile& file : files_) {
    if (!file.source || std::ranges::count(edit, file.source.get(), &Splice::file) == 0) continue;
    std::optional<std::string> bytes = file.source->encode(applySplices(*file.source, edit), complaints);
    changed.emplace_back(&file, bytes ? parseSource(*std::move(bytes), file.path, complaints) : nullptr);
    if (!changed.back().second) return false;
  }
  for (auto& [file, source] : changed) {
    if (!file->committed) file->committed = file->work;
    file->work = source->bytes;
    lineage_.add(file->source, edit, source.get());
    file->source = std::move(source);
  }
  if (!changed.empty()) reopen();
  return true;
}

const Node* Session::insert(const Edit& edit) {
  return apply(edit) ? lineage_.madeBy(edit.back()) : nullptr;
}

void Session::replace(const fs::path& file, std::string_view base, std::string_view bytes) {
  OpenFile* const open = find(file);
  if (open == nullptr || base == bytes) return;
  change(*open, mergeLines(base, bytes, open->work).text);
  reopen();
}

const Node* Session::nearest(const Node* element) const {
  if (element == nullptr || !workspace_) return nullptr;
  if (const Node* const same = current(element)) return same;
  if (element->parent == nullptr) return workspace_->file().root;
  Report ignored;
  const std::optional<Address> address = parseAddress(addressOf(*element), ignored);
  const Nodes found = address ? findAll(workspace_->families().front(), *address, ignored) : Nodes();
  return found.empty() ? nearest(element->parent) : found.front();
}

void Session::commit() {
  UndoHistory::Step step;
  for (std::size_t i = 0; i < files_.size(); ++i) {
    const std::optional<std::string> before = std::exchange(files_[i].committed, {});
    if (!before || *before == files_[i].work) continue;
    step.push_back({i, Patch::between(*before, files_[i].work)});
    files_[i].hasHistory = true;
  }
  history_.add(std::move(step));
}

void Session::undo() {
  commit();
  take(history_.undo());
}

void Session::redo() {
  commit();
  take(history_.redo());
}

bool Session::isUnsaved() const {
  return std::ranges::any_of(files_, &File::isUnsaved);
}

bool Session::takeDiskChanges() {
  commit();
  bool changed = false;
  bool merged = false;
  for (OpenFile& file : files_) {
    Report ignored;
    std::optional<std::string> onDisk = readBytes(file.path, {}, ignored);
    file.clashing.reset();
    // What has gone from the disk is unsaved work, unless it only lay nearby.
    const bool matters = &file == &files_.front() ||
                         (workspace_ && std::ranges::count(workspace_->files(), file.source.get()) > 0);
    std::error_code error;
    file.hasGone = matters && file.saved && !fs::exists(file.path, error);
    if (!onDisk || onDisk == file.saved) continue;
    const bool hadWork = file.saved && file.isUnsaved() && file.work != onDisk;
    takeFromDisk(file, *std::move(onDisk));
    changed = true;
    merged |= hadWork && !file.clashing;
  }
  commit();
  if (changed || !faults_.empty()) reopen();  // A missing include may have come.
  return merged;
}

const Session::File* Session::clash() const {
  const auto found = std::ranges::find_if(files_, [](const File& file) { return file.clashing.has_value(); });
  return found == files_.end() ? nullptr : &*found;
}

void Session::settleClash(Side side) {
  commit();
  for (OpenFile& file : files_) {
    if (!file.clashing) continue;
    const std::string& favoured = side == Side::Mine ? file.work : *file.clashing;
    const std::string& other = side == Side::Mine ? *file.clashing : file.work;
    const std::string merged = file.saved ? mergeLines(*file.saved, favoured, other).text : "";
    change(file, isXml(merged) ? merged : favoured);
    file.saved = std::exchange(file.clashing, {});
    break;
  }
  commit();
  reopen();
}

bool Session::save(Report& report) {
  takeDiskChanges();
  if (const File* const file = clash()) {
    report.error(detail::locationOf(file->path),
                 "the file has changed on the disk in lines that were edited here", "choose which to keep");
    return false;
  }
  // A new file goes last, since it could not be put back.
  std::deque<SourceFile> olds;
  std::vector<Change> changes;
  for (const bool isNew : {false, true}) {
    for (const File& file : files_) {
      if (file.isUnsaved() && (!file.saved || file.hasGone) == isNew)
        changes.push_back(
            {&olds.emplace_back(SourceFile{file.path, isNew ? "" : file.saved.value_or(""), {}, {}}),
             {},
             file.work});
    }
  }
  if (!saveChanges(changes, report)) return false;
  for (File& file : files_) {
    file.saved = file.work;
    file.hasGone = false;
  }
  return true;
}

bool Session::saveAs(const fs::path& file, Report& report) {
  OpenFile& own = files_.front();
  if (find(file) == &own) return save(report);
  if (const OpenFile* const other = find(file);
      other != nullptr && workspace_ &&
      std::ranges::count(workspace_->families().front(), other->source.get()) > 0) {
    report.error(detail::locationOf(file), "this file is one of those that are included",
                 "choose another name");
    return false;
  }
  const std::optional<std::string> bytes = movedTo(file, own.work, own.path, report);
  if (!bytes || !detail::writeAtomically(file, *bytes, report)) return false;
  commit();
  history_.convertVersions(0, own.work, [&](const std::string& version) {
    Report ignored;
    return movedTo(file, version, own.path, ignored).value_or(version);
  });
  own.path = file;
  own.identity = canonicalPath(file);
  own.saved = bytes;
  own.hasGone = false;
  own.clashing.reset();
  setWork(own, *bytes);
  reopen();
  return save(report);
}

void Session::recover(std::span<const File> unsaved) {
  for (const File& earlier : unsaved) {
    // Another file may have taken the name of one that was never saved.
    OpenFile* const known = earlier.saved ? find(earlier.path) : &files_.front();
    OpenFile& file =
        known ? *known : adopt({earlier.path, earlier.saved, earlier.saved.value_or(earlier.work)});
    change(file, earlier.work);
    file.saved = earlier.saved;
  }
  reopen();
  takeDiskChanges();
}

Session::OpenFile& Session::adopt(File file) {
  OpenFile& open = files_.emplace_back(OpenFile{std::move(file)});
  open.identity = canonicalPath(open.path);
  setWork(open, open.work);
  return open;
}

Session::OpenFile* Session::find(const fs::path& file) {
  const auto found = std::ranges::find(files_, canonicalPath(file), &OpenFile::identity);
  return found == files_.end() ? nullptr : &*found;
}

std::shared_ptr<const SourceFile> Session::read(const fs::path& file, const Location& askedAt,
                                                Report& report) {
  const OpenFile* open = find(file);
  if (open == nullptr) {
    const std::optional<std::string> bytes = readBytes(file, askedAt, report);
    if (!bytes) return nullptr;
    open = &adopt({file, bytes, *bytes});
  }
  report.add(open->faults);
  return open->source;
}

void Session::setWork(OpenFile& file, std::string bytes) {
  Report report;
  std::shared_ptr<const SourceFile> source = parseSource(bytes, file.path, report);
  if (file.source) {
    Patch patch = Patch::between(file.source->text(), source ? source->text() : "");
    const Splice splice{
        file.source.get(), {patch.offset, patch.offset + patch.removed.size()}, std::move(patch.added)};
    lineage_.add(file.source, {splice}, source.get());
  }
  file.work = std::move(bytes);
  file.source = std::move(source);
  file.faults = report.take();
}

/// Sets the work in a way that the next commit records.
void Session::change(OpenFile& file, std::string bytes) {
  if (!file.committed) file.committed = file.work;
  setWork(file, std::move(bytes));
}

void Session::take(const UndoHistory::Step& step) {
  for (const auto& [index, patch] : step) {
    std::string bytes = files_[index].work;
    setWork(files_[index], std::move(bytes.replace(patch.offset, patch.removed.size(), patch.added)));
  }
  if (!step.empty()) reopen();
}

void Session::takeFromDisk(OpenFile& file, std::string onDisk) {
  if (file.isUnsaved() && file.work != onDisk) {
    const Merged merged = mergeLines(file.saved.value_or(""), file.work, onDisk);
    if (!file.saved || !merged.clashes.empty() || !isXml(merged.text)) {
      file.clashes = mergeLines(textOf(file.saved.value_or("")), textOf(file.work), textOf(onDisk)).clashes;
      file.clashing = std::move(onDisk);
      return;
    }
    change(file, merged.text);
  } else if (file.hasHistory) {
    change(file, onDisk);
  } else {
    setWork(file, onDisk);
  }
  file.saved = std::move(onDisk);
}

void Session::reopen() {
  Report report;
  workspace_ = Workspace::open(path(), {}, report,
                               [this](const fs::path& file, const Location& askedAt, Report& into) {
                                 return read(file, askedAt, into);
                               });
  if (workspace_) report.add(workspace_->brokenIncludes());
  faults_ = report.take();
  ++revision_;
}

}  // namespace qam::cli
