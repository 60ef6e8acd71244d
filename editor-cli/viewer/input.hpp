#pragma once

#include <string_view>

#include "camera.hpp"
#include "scene.hpp"

/// The keyboard, and the mouse where it is over no panel.
namespace qam::viewer {

/// The key that asks for a mode. Empty once the keys have run out.
std::string_view keyOf(ModeId mode);

void handleKeys(Scene& scene, Transport& transport, ViewSettings& settings);
/// `frame` is the area that the camera frames, and `home` the camera that a double click brings back.
void handleMouse(Camera& camera, const Camera& home, const Area& frame);

}  // namespace qam::viewer
