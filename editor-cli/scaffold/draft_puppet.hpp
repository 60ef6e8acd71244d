#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "inspection/inspection.hpp"

namespace qam::cli {

/// The text of a working machine and puppet, to stand at `file`, for a model and the clips in `clipPaths`,
/// which are files and folders.
std::optional<std::string> draftPuppet(const std::filesystem::path& file,
                                       const std::filesystem::path& modelFile,
                                       std::span<const std::filesystem::path> clipPaths,
                                       detail::Report& report);

}  // namespace qam::cli
