#pragma once

#include "build/model/resample.hpp"
#include "figure/figure.hpp"

namespace qam::detail {

/// The turn about Y by which a clip has its figure face away from +Z. That is how the figure's
/// stance faces, unless the clip plainly has it face another way throughout.
glm::mat3 facingInClip(const Figure& figure, const spec::Model& source, const Frames& frames);

}  // namespace qam::detail
