#pragma once

#include "build/model/quantised_clip.hpp"
#include "pose/clip.hpp"

namespace qam::detail {

/// Every track's joint must be a moving one, and no two tracks may be for one component.
Clip packClip(const QuantisedClip& source, const Rig& rig, std::pmr::memory_resource* memory);
QuantisedClip unpackClip(const Clip& clip, const Rig& rig);

}  // namespace qam::detail
