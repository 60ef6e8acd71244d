#include "io/atomic_write.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

#include "io/files.hpp"

namespace qam::detail {
namespace {

namespace fs = std::filesystem;

std::error_code lastError() {
  return {errno, std::generic_category()};
}

std::error_code writeAll(const fs::path& file, int flags, std::string_view bytes) {
  const int descriptor = open(file.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (descriptor < 0) return lastError();
  std::error_code error;
  while (!bytes.empty() && !error) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) error = lastError();
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  if (!error && flags != 0 && fsync(descriptor) != 0) error = lastError();
  if (close(descriptor) != 0 && !error) error = lastError();
  return error;
}

std::error_code replace(const fs::path& file, std::string_view bytes) {
  std::error_code ignored;
  const fs::file_status old = fs::status(file, ignored);
  // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
  if (fs::exists(old) && !fs::is_regular_file(old)) return writeAll(file, 0, bytes);
  if (fs::exists(old) && access(file.c_str(), W_OK) != 0) return lastError();

  const fs::path target = fs::exists(old) ? fs::canonical(file, ignored) : file;
  const fs::path draft = target.parent_path() / concat(".qam-draft-", getpid());
  std::error_code error = writeAll(draft, O_CREAT | O_EXCL, bytes);
  if (!error && fs::exists(old)) fs::permissions(draft, old.permissions(), error);
  if (!error) fs::rename(draft, target, error);
  if (error) fs::remove(draft, ignored);
  return error;
}

}  // namespace

bool writeAtomically(const fs::path& file, std::string_view bytes, Report& report) {
  const std::error_code error = replace(file, bytes);
  if (error) report.error(locationOf(file), "the file cannot be written: " + error.message());
  return !error;
}

}  // namespace qam::detail
