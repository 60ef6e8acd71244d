#pragma once

#include <span>
#include <vector>

#include "gltf/file.hpp"

namespace qam::detail::gltf {

/// All `width` components of every element of an accessor, of any type, normalised or sparse.
std::vector<float> readFloats(File& file, Json reference, std::size_t width);

/// Elements of up to four components. Those that an element lacks come from `fill`.
std::vector<glm::vec4> readVectors(File& file, Json reference, glm::vec4 fill = glm::vec4(0));

/// The same for an accessor whose components were decoded elsewhere, and are not yet normalised.
std::vector<glm::vec4> vectorsFrom(Json accessor, std::vector<float> components, std::size_t width,
                                   glm::vec4 fill);

}  // namespace qam::detail::gltf
