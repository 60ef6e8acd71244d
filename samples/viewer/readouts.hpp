#pragma once

#include "playback.hpp"

/// The contents of the panels that only tell.
namespace qam::viewer {

void showSummary(const PuppetAsset& asset, float gridMetres);
void showMachines(const Puppet& puppet);
void showLog(const Playback& playback);
void showProblems(const std::filesystem::path& file, const Diagnostics& problems);
void showWelcome();

/// The root machine's state and mode, as in `Walk1 (walk)`.
std::string describeRoot(const Puppet& puppet);

}  // namespace qam::viewer
