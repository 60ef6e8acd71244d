#pragma once

#include <string>

#include "gltf/json.hpp"
#include "model/model_fault.hpp"

namespace qam::detail::gltf {

/// The bytes of a buffer view that meshopt has compressed. `extension` is the view's own.
std::string decodeMeshopt(Json extension, std::string_view packed, ModelBudget& budget);

}  // namespace qam::detail::gltf
