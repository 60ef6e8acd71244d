#pragma once

#include <string_view>

#include "base/report.hpp"
#include "model/imported_model.hpp"
#include "model/textures.hpp"

namespace qam::detail {

/// Reads FBX 7, binary or text, into an empty model. It throws a `ModelFault`. Assimp would read every curve
/// as straight lines, and drop layers, scale inheritance and in-between shapes.
void importFbx(std::string_view bytes, ImportedModel& imported, TextureLoader& textures, Report& report);

}  // namespace qam::detail
