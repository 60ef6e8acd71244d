#pragma once

#include "camera.hpp"
#include "playback.hpp"
#include "scene.hpp"

/// All that the user can press, click or drag.
namespace qam::viewer {

/// The contents of panels.
void showModes(Playback& playback);
void showParameters(Playback& playback);
void showTransport(Scene& scene, Transport& transport);
void showViewToggles(ViewSettings& settings, std::string_view skeletonLabel);

void handleKeys(Scene& scene, Transport& transport, ViewSettings& settings);
/// `frame` is the area that the camera frames, and `home` the camera that a double click brings back.
void handleMouse(Camera& camera, const Camera& home, const Area& frame);

}  // namespace qam::viewer
