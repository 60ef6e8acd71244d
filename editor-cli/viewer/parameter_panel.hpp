#pragma once

#include "playback.hpp"

namespace qam::viewer {

/// The contents of a panel: a checkbox or a slider for each parameter.
void showParameters(Playback& playback);

}  // namespace qam::viewer
