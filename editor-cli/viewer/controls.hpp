#pragma once

#include "playback.hpp"
#include "scene.hpp"

/// The contents of the panels that drive a scene.
namespace qam::viewer {

void showModes(Playback& playback);
void showObjection(const Playback& playback);
/// A list of all that the host can play over the machines.
void showAnimations(Playback& playback);
void showSpeed(Transport& transport, float width);
void toggleReplay(Playback& playback, Transport& transport);
void showTransport(Scene& scene, Transport& transport);
/// In the top right corner of the panel.
void showEditButton(ViewSettings& settings);
void showViewToggles(ViewSettings& settings, std::string_view skeletonLabel);

}  // namespace qam::viewer
