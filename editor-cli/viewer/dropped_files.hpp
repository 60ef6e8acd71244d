#pragma once

#include <span>

#include "document.hpp"

namespace qam::viewer {

/// What to show after files or folders are dropped on the window, which showed `shown`. Clips go onto the
/// character that was dropped with them, or else onto the one that is shown. Anything else is opened.
Source sourceAfterDrop(const Source& shown, std::span<const std::filesystem::path> dropped);

}  // namespace qam::viewer
