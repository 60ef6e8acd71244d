#pragma once

#include "playback.hpp"
#include "transport.hpp"

namespace qam::viewer {

/// The contents of a panel with a lane for each machine's segments, weights and events. A drag in it pauses
/// and rewinds.
void showTimeline(Playback& playback, Transport& transport);

}  // namespace qam::viewer
