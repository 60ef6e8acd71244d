#pragma once

#include "edit/session.hpp"

namespace qam::cli {

/// Gives a puppet an animation for each clip in these files and folders.
void borrowClips(Session& session, const Node* puppet, std::span<const std::filesystem::path> paths);

}  // namespace qam::cli
