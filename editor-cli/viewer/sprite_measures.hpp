#pragma once

#include <optional>

#include <qam/sprite.hpp>

#include "area.hpp"

/// Areas are in pixels from the puppet's position.
namespace qam::viewer {

Area areaOf(const SpriteFrame& frame);

/// What every frame that has a picture can cover, or nothing if none has.
std::optional<Area> measureFrames(const Sprite& sprite);

}  // namespace qam::viewer
