#pragma once

#include "build/model/pose_error.hpp"

namespace qam::detail {

/// A millimetre is a lot on an insect, so below a metre the tolerance shrinks with the model.
float toleranceFor(const spec::Model& model, double asked);

/// With a tolerance of fewer steps of a float, a search would chase its own rounding.
inline constexpr float kLeastFloatSteps = 16;

/// The metres from one float to the next, as far from the origin as a clip goes. In a very long chain it is
/// what the roundings of the joints' matrices add up to.
float floatStepIn(const spec::Clip& clip, const PoseError& error);

}  // namespace qam::detail
