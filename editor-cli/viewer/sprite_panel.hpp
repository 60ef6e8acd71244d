#pragma once

#include "playback.hpp"

namespace qam::viewer {

/// The contents of a panel: controls for a sprite's direction and variant, and the frame of each layer.
void showSprite(Playback& playback, std::size_t& variant);

}  // namespace qam::viewer
