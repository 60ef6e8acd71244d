#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "base/report.hpp"

namespace qam::detail {

/// The whole of a file, as a place for messages.
Location locationOf(const std::filesystem::path& file);

/// A path that was written in `owner`: relative to its folder, with either kind of slash.
std::filesystem::path resolvePath(const std::filesystem::path& owner, std::string_view written);

/// `extension` is in lower case, with its dot. The file's may be in any.
bool hasExtension(const std::filesystem::path& file, std::string_view extension);

/// A file that something asks for.
struct FileRequest {
  std::filesystem::path path;
  std::string_view kind;  ///< Such as "model", for messages.
  Location where;         ///< Where it was asked for.
  std::size_t mostBytes = 0;
};

/// False, with an error, unless it is an ordinary file within its limit. A pipe or a device could hang a
/// reader.
bool checkReadable(const FileRequest& request, Report& report);

std::optional<std::string> readFile(const FileRequest& request, Report& report);

}  // namespace qam::detail
