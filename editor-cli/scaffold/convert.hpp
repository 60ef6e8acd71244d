#pragma once

#include <qam/load.hpp>

#include "inspection/inspection.hpp"

namespace qam::cli {

/// The text of a `.qam` file, to stand at `output`, for a puppet file of any kind but a baked one.
std::optional<std::string> convertToQam(const std::filesystem::path& file, const LoadOptions& options,
                                        const std::filesystem::path& output, detail::Report& report);

}  // namespace qam::cli
