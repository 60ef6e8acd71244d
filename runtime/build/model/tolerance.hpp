#pragma once

#include "build/model/pose_error.hpp"

namespace qam::detail {

/// A millimetre is a lot on an insect, so below a metre the tolerance shrinks with the model.
float toleranceFor(const spec::Model& model, double asked);

/// The metres from one float to the next, as far from the origin as a clip goes.
float floatStepIn(const spec::Clip& clip, const PoseError& error);

}  // namespace qam::detail
