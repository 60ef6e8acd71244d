#pragma once

#include <filesystem>
#include <optional>

#include "model/model_fault.hpp"

namespace qam::detail {

/// For a file that could not be read: a plainer cause than its reader's, if its download went wrong.
std::optional<ModelFault> diagnoseDownload(std::string_view bytes, const std::filesystem::path& file);

}  // namespace qam::detail
