#pragma once

#include <span>

#include "build/model/quantised_clip.hpp"

namespace qam::detail {

/// How far each frame is from the `given` pose, or with none from the first, for an additive layer: a clip
/// whose defaults are the identity. Its tracks have 16 bits, or are floats if the clip's are, so it adds next
/// to no error of its own.
QuantisedClip differenceClip(const QuantisedClip& clip, std::span<const Joint> joints,
                             std::span<const Transform> given);

}  // namespace qam::detail
