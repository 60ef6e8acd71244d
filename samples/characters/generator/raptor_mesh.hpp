#pragma once

#include "mesh.hpp"
#include "skeleton.hpp"

namespace characters {

Mesh raptorBody(const Skeleton& skeleton);

}  // namespace characters
