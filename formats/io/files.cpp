#include "io/files.hpp"

#include <algorithm>
#include <fstream>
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

std::string describe(const FileRequest& request) {
  return concat("the ", request.kind, " ", quote(request.path.string()));
}

}  // namespace

Location locationOf(const fs::path& file) {
  return {std::make_shared<const std::string>(file.string())};
}

fs::path resolvePath(const fs::path& owner, std::string_view written) {
  std::string portable(written);
  std::ranges::replace(portable, '\\', '/');
  const fs::path joined = owner.parent_path() / portable;
  // The short form reads better in messages, but ".." after a link leads elsewhere.
  std::error_code error;
  const fs::path tidy = joined.lexically_normal();
  return !fs::exists(joined, error) || fs::equivalent(joined, tidy, error) ? tidy : joined;
}

bool hasExtension(const fs::path& file, std::string_view extension) {
  return lowerCase(file.extension().string()) == extension;
}

bool checkReadable(const FileRequest& request, Report& report) {
  std::error_code error;
  const fs::file_status status = fs::status(request.path, error);
  if (status.type() == fs::file_type::not_found) {
    report.error(request.where, describe(request) + " does not exist", suggestPath(request.path, report));
  } else if (error) {
    report.error(request.where, concat(describe(request), " cannot be read: ", error.message()));
  } else if (!fs::is_regular_file(status)) {
    report.error(request.where, describe(request) +
                                    (fs::is_directory(status) ? " is a folder" : " is not an ordinary file"));
  } else if (fs::file_size(request.path, error) > request.mostBytes) {
    report.error(request.where, concat(describe(request), " is larger than ", request.mostBytes >> 20U,
                                       " MiB, which is the limit"));
  } else if (!std::ifstream(request.path)) {
    report.error(request.where, describe(request) + " cannot be opened", "check its permissions");
  } else {
    return true;
  }
  return false;
}

std::optional<std::string> readFile(const FileRequest& request, Report& report) {
  if (!checkReadable(request, report)) return std::nullopt;
  std::error_code error;
  std::string bytes(std::min<std::size_t>(fs::file_size(request.path, error), request.mostBytes), '\0');
  std::ifstream in(request.path, std::ios::binary);
  if (in.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) return bytes;
  report.error(request.where, describe(request) + " cannot be read to its end");
  return std::nullopt;
}

}  // namespace qam::detail
