#pragma once

#include "machine/blend_field.hpp"

namespace qam::detail {

/// Gives a field its Delaunay triangles, anticlockwise, and their edges. Sites on one line get only edges. No
/// two sites may be at one place.
void triangulate(BlendField& field);

}  // namespace qam::detail
