#pragma once

#include "steering.hpp"

namespace playground {

inline constexpr double kTourSeconds = 20;

/// A script that shows every move, and then repeats.
Steering tourSteering(double seconds);

}  // namespace playground
