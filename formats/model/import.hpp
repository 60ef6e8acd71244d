#pragma once

#include <filesystem>
#include <optional>

#include "base/report.hpp"
#include "io/files.hpp"
#include "model/imported_model.hpp"

namespace qam::detail {

/// Reads any model file into a description that has passed `checkModel`. `asker` is where the file was named.
std::optional<ImportedModel> importModel(const std::filesystem::path& file, const Location& asker,
                                         const FileSystem& files, Report& report);

/// Whether its extension is that of one of the usual kinds.
bool isModelFile(const std::filesystem::path& file);

}  // namespace qam::detail
