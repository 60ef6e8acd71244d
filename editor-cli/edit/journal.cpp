#include "edit/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstdlib>

#include <fmt/core.h>

#include "io/atomic_write.hpp"
#include "io/files.hpp"
#include "io/limits.hpp"
#include "json.hpp"

namespace qam::cli {
namespace {

namespace fs = std::filesystem;

constexpr int kSlots = 32;

/// FNV-1a, since the name must be the same in every build.
std::uint64_t hashOfPath(std::string_view path) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char c : path) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
  return hash;
}

/// A file's bytes need not be UTF-8, so the journal is CBOR and they are binary.
Json toBinary(std::string_view bytes) {
  return Json::binary({bytes.begin(), bytes.end()});
}

std::optional<std::string> binaryField(const Json& object, const char* name) {
  const auto field = object.find(name);
  if (field == object.end() || !field->is_binary()) return std::nullopt;
  return std::string(field->get_binary().begin(), field->get_binary().end());
}

}  // namespace

fs::path Journal::usualFolder() {
  const char* const state = std::getenv("XDG_STATE_HOME");
  const char* const home = std::getenv("HOME");
  if (state != nullptr && *state == '/') return fs::path(state) / "qam/unsaved";
  return fs::path(home ? home : ".") / ".local/state/qam/unsaved";
}

Journal::Journal(fs::path folder, const fs::path& subject, Slot wanted)
    : folder_(std::move(folder)), name_(fmt::format("{:016x}", hashOfPath(canonicalPath(subject).string()))) {
  std::error_code ignored;
  for (int slot = 0; wanted == Slot::Abandoned && slot < kSlots; ++slot) {
    if (fs::exists(slotFile(slot), ignored) && lock(slot)) break;
  }
}

Journal::~Journal() {
  if (descriptor_ < 0) return;
  if (!hasWork()) unlink(slotFile(slot_).replace_extension(".lock").c_str());
  close(descriptor_);
}

bool Journal::hasWork() const {
  std::error_code ignored;
  return slot_ >= 0 && fs::exists(slotFile(slot_), ignored);
}

std::vector<Session::File> Journal::read(Report& report) const {
  if (!hasWork()) return {};
  Report reading;
  const std::string bytes =
      detail::FileSystem().read({slotFile(slot_), "file", {}, limits::kModelBytes}, reading).value_or("");
  const Json list = Json::from_cbor(bytes, true, false);
  std::vector<Session::File> files;
  for (std::size_t i = 0; list.is_array() && i < list.size(); ++i) {
    const std::optional<std::string> path = binaryField(list[i], "path");
    const std::optional<std::string> work = binaryField(list[i], "work");
    if (path && work) files.push_back({*path, binaryField(list[i], "saved"), *work});
  }
  if (!files.empty()) return files;
  const fs::path aside = slotFile(slot_).replace_extension(".damaged");
  std::error_code ignored;
  fs::rename(slotFile(slot_), aside, ignored);
  report.warning(detail::locationOf(aside), "this record of unsaved work cannot be read");
  return {};
}

bool Journal::write(const Session& session, Report& report) {
  Json list = Json::array();
  for (const Session::File* file : session.files()) {
    if (!file->isUnsaved()) continue;
    list.push_back({{"path", toBinary(canonicalPath(file->path).string())}, {"work", toBinary(file->work)}});
    if (file->saved) list.back()["saved"] = toBinary(*file->saved);
  }
  if (list.empty()) {
    discard();
    return true;
  }
  std::error_code ignored;
  fs::create_directories(folder_, ignored);
  for (int slot = 0; slot_ < 0 && slot < kSlots; ++slot) {
    if (!fs::exists(slotFile(slot), ignored)) lock(slot);
  }
  std::string bytes;
  Json::to_cbor(list, bytes);
  if (slot_ >= 0) return detail::writeAtomically(slotFile(slot_), bytes, report);
  report.error(detail::locationOf(folder_), "no copy of the unsaved work can be kept in this folder",
               "save often");
  return false;
}

void Journal::discard() const {
  std::error_code ignored;
  if (slot_ >= 0) fs::remove(slotFile(slot_), ignored);
}

fs::path Journal::slotFile(int slot) const {
  return folder_ / fmt::format("{}-{}.cbor", name_, slot);
}

bool Journal::lock(int slot) {
  const int descriptor =
      open(slotFile(slot).replace_extension(".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (descriptor < 0) return false;
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
    close(descriptor);
    return false;
  }
  descriptor_ = descriptor;
  slot_ = slot;
  return true;
}

}  // namespace qam::cli
