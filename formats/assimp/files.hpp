#pragma once

#include <assimp/Importer.hpp>

#include "io/files.hpp"

namespace qam::detail {

/// Has the importer take `bytes` for the model `file`, and its side files from `files`. The bytes must
/// outlive the reading.
void readThrough(const FileSystem& files, const std::filesystem::path& file, std::string_view bytes,
                 Assimp::Importer& importer);

}  // namespace qam::detail
