#pragma once

#include "playback.hpp"

/// The contents of the panels that only tell.
namespace qam::viewer {

/// `contents` is what the scene has most of, such as `counted(20, "state")`.
void showSummary(const PuppetAsset& asset, std::string_view contents, float gridMetres);
void showMachines(const Puppet& puppet);
void showLog(const Playback& playback);
void showProblems(const std::filesystem::path& file, const Diagnostics& problems, bool reloading);
void showWelcome();

std::string counted(std::size_t count, std::string_view noun);
/// The root machine's state and mode, as in `Walk1 (walk)`.
std::string describeRoot(const Puppet& puppet);

}  // namespace qam::viewer
