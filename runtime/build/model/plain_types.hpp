#pragma once

#include <qam/model_spec.hpp>

#include "base/archive.hpp"

/// The types of models and sprites that every version stores as their bytes.
namespace qam::detail {

template <glm::length_t Length>
inline constexpr bool kPlain<glm::vec<Length, float>> = true;
template <>
inline constexpr bool kPlain<glm::ivec2> = true;
template <>
inline constexpr bool kPlain<glm::quat> = true;  // As x, y, z and w.
template <>
inline constexpr bool kPlain<glm::mat4> = true;
template <>
inline constexpr bool kPlain<Vertex> = true;
static_assert(sizeof(Vertex) == 96 && sizeof(glm::vec3) == 12);

}  // namespace qam::detail
