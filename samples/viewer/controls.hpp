#pragma once

#include "camera.hpp"
#include "playback.hpp"

/// All that the user can press, click or drag.
namespace qam::viewer {

struct ViewSettings {
  bool panels = true;
  bool skeleton = false;
};

/// The contents of two panels.
void showModes(Playback& playback);
void showTransport(Playback& playback, ViewSettings& settings);

void handleKeys(Playback& playback, ViewSettings& settings);
/// `frame` is the area that the camera frames, and `home` the camera that a double click brings back.
void handleMouse(Camera& camera, const Camera& home, const Area& frame);

}  // namespace qam::viewer
