#pragma once

#include "mesh.hpp"
#include "skeleton.hpp"

namespace characters {

Mesh rangerBody(const Skeleton& skeleton);

/// Relative to the wrist of a hanging arm: it points down, with its top towards +Z.
Mesh crossbow();

}  // namespace characters
