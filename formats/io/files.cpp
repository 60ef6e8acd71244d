#include "io/files.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <vector>

namespace qam::detail {
namespace {

namespace fs = std::filesystem;

/// Looks beside the first part of the path that does not exist.
std::string suggestPath(fs::path missing, const Report& report) {
  constexpr std::size_t kMostEntries = 2000;
  std::error_code error;
  while (missing.has_parent_path() && missing.has_relative_path() &&
         !fs::exists(missing.parent_path(), error)) {
    missing = missing.parent_path();
  }
  std::vector<std::string> names;
  fs::directory_iterator entry(missing.has_parent_path() ? missing.parent_path() : ".", error);
  for (; entry != fs::directory_iterator() && names.size() < kMostEntries; entry.increment(error)) {
    const bool sameKind =
        lowerCase(entry->path().extension().string()) == lowerCase(missing.extension().string());
    if (sameKind || entry->path().stem() == missing.stem())
      names.push_back(entry->path().filename().string());
  }
  std::ranges::sort(names);
  return report.nearest(missing.filename().string(), names);
}

std::string subjectOf(const FileRequest& request) {
  return concat("the ", request.kind, " ", quote(request.path.string()));
}

bool checkSize(const FileRequest& request, std::uintmax_t size, Report& report) {
  if (size <= request.mostBytes) return true;
  report.error(request.where, concat(subjectOf(request), " is larger than ", request.mostBytes >> 20U,
                                     " MiB, which is the limit"));
  return false;
}

bool checkOnDisk(const FileRequest& request, Report& report) {
  std::error_code error;
  const fs::file_status status = fs::status(request.path, error);
  if (status.type() == fs::file_type::not_found) {
    report.error(request.where, subjectOf(request) + " does not exist", suggestPath(request.path, report));
  } else if (error) {
    report.error(request.where, concat(subjectOf(request), " cannot be read: ", error.message()));
  } else if (!fs::is_regular_file(status)) {
    report.error(request.where, subjectOf(request) +
                                    (fs::is_directory(status) ? " is a folder" : " is not an ordinary file"));
  } else if (!std::ifstream(request.path)) {
    report.error(request.where, subjectOf(request) + " cannot be opened", "check its permissions");
  } else {
    return checkSize(request, fs::file_size(request.path, error), report);
  }
  return false;
}

}  // namespace

Location locationOf(const fs::path& file) {
  return {std::make_shared<const std::string>(file.string())};
}

fs::path resolvePath(const fs::path& owner, std::string_view written) {
  std::string portable(written);
  std::ranges::replace(portable, '\\', '/');
  const fs::path joined = owner.parent_path() / portable;
  fs::path tidy = joined.lexically_normal();
  if (std::ranges::count(joined, fs::path("..")) == 0) return tidy;
  // The short form reads better in messages, but ".." after a link leads elsewhere.
  std::error_code error;
  return !fs::exists(joined, error) || fs::equivalent(joined, tidy, error) ? tidy : joined;
}

std::string relativePath(const fs::path& owner, const fs::path& target) {
  if (target.empty()) return {};
  std::error_code ignored;
  const fs::path folder = fs::absolute(owner, ignored).parent_path();
  const fs::path whole = fs::absolute(target, ignored);
  // The user's spelling is kept if it leads there, since it may run through a link on purpose.
  const fs::path spelled = whole.lexically_normal().lexically_proximate(folder.lexically_normal());
  const bool leadsThere = fs::equivalent(folder / spelled, whole, ignored);
  return (leadsThere ? spelled : fs::proximate(whole, folder, ignored)).generic_string();
}

bool hasExtension(const fs::path& file, std::string_view extension) {
  return lowerCase(file.extension().string()) == extension;
}

struct FileSystem::Host {
  FileReader reader;
  std::map<fs::path, std::optional<std::vector<std::byte>>> answers{};

  std::optional<std::string_view> find(const fs::path& file) {
    const auto [known, isNew] = answers.try_emplace(file.lexically_normal());
    auto& [path, bytes] = *known;
    if (isNew) bytes = reader(path);
    if (!bytes) return std::nullopt;
    return std::string_view(reinterpret_cast<const char*>(bytes->data()), bytes->size());
  }
};

FileSystem::FileSystem(const FileReader& reader)
    : host_(reader ? std::make_shared<Host>(Host{reader}) : nullptr) {}

bool FileSystem::isFile(const fs::path& file) const {
  std::error_code error;
  return host_ ? host_->find(file).has_value() : fs::is_regular_file(file, error);
}

fs::path FileSystem::identityOf(const fs::path& file) const {
  if (host_) return file.lexically_normal();
  std::error_code error;
  const fs::path canonical = fs::weakly_canonical(file, error);
  return error ? file : canonical;
}

std::string FileSystem::startOf(const fs::path& file, std::size_t count) const {
  if (host_) return std::string(host_->find(file).value_or("").substr(0, count));
  if (!isFile(file)) return {};
  std::string start(count, '\0');
  std::ifstream in(file, std::ios::binary);
  start.resize(static_cast<std::size_t>(in.read(start.data(), std::ssize(start)).gcount()));
  return start;
}

bool FileSystem::checkReadable(const FileRequest& request, Report& report) const {
  if (host_) {
    const std::optional<std::string_view> bytes = host_->find(request.path);
    if (!bytes) report.error(request.where, subjectOf(request) + " is not among the host's files");
    if (!bytes || !checkSize(request, bytes->size(), report)) return false;
  } else if (!checkOnDisk(request, report)) {
    return false;
  }
  constexpr std::string_view kPointer = "version https://git-lfs";
  if (startOf(request.path, kPointer.size()) != kPointer) return true;
  report.error(request.where, subjectOf(request) + " is a Git LFS pointer, and not the file itself",
               "fetch it with git lfs pull, or download it from the repository's page");
  return false;
}

std::optional<std::string> FileSystem::read(const FileRequest& request, Report& report) const {
  if (!checkReadable(request, report)) return std::nullopt;
  if (host_) return startOf(request.path, request.mostBytes);
  std::error_code error;
  std::string bytes(std::min<std::size_t>(fs::file_size(request.path, error), request.mostBytes), '\0');
  std::ifstream in(request.path, std::ios::binary);
  if (in.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) return bytes;
  report.error(request.where, subjectOf(request) + " cannot be read to its end");
  return std::nullopt;
}

}  // namespace qam::detail
