#pragma once

#include <filesystem>

#include "base/report.hpp"
#include "io/files.hpp"
#include "model/imported_model.hpp"

namespace qam::detail {

/// Reads Collada, BVH and all else that Assimp knows into an empty model, in a process of its own. It throws
/// a `ModelFault`.
void importWithAssimp(std::string_view bytes, const std::filesystem::path& file, const FileSystem& files,
                      ImportedModel& imported, Report& report);

}  // namespace qam::detail
