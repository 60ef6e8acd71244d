#pragma once

#include <filesystem>

#include "model/imported_model.hpp"
#include "model/textures.hpp"

namespace qam::detail {

/// Reads glTF 2, GLB, VRM or a VRM animation into an empty model. It throws a `ModelFault`. False, with
/// nothing read, for glTF 1. Assimp would drop step and spline interpolation, read integer weights and
/// coordinates as floats, and confuse nodes of the same name.
bool importGltf(std::string_view bytes, const std::filesystem::path& file, const FileSystem& files,
                ImportedModel& imported, Report& report);

}  // namespace qam::detail
