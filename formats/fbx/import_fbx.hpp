#pragma once

#include <string_view>

#include <qam/model_spec.hpp>

#include "base/report.hpp"
#include "model/textures.hpp"

namespace qam::detail {

/// Reads FBX 7, binary or text, into an empty model. It throws a `ModelFault`. Assimp would read every curve
/// as straight lines, and drop layers, scale inheritance and in-between shapes.
void importFbx(std::string_view bytes, spec::Model& model, TextureLoader& textures, Report& report);

}  // namespace qam::detail
