#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

#include "model/model_fault.hpp"

namespace qam::detail {

/// At right angles to a polygon, which may be concave or bent, and twice as long as its area.
glm::vec3 areaVectorOf(std::span<const glm::vec3> outline);

/// Cuts a polygon into triangles that wind as it does. They are indices into `outline`.
std::vector<std::uint32_t> triangulatePolygon(std::span<const glm::vec3> outline, ModelBudget& budget);

}  // namespace qam::detail
