#pragma once

#include "machine_file/document.hpp"

namespace qam::detail {

/// Adds what a puppet asks of its model: a clip for each mirrored animation, and a joint for each socket.
/// Neither then costs anything in a frame. False if one cannot be made.
bool addMirrorsAndSockets(PuppetEntry& entry, spec::Model& model, Report& report);

/// Gives each mirrored animation the segment of its original, and its markers with their sides swapped.
void copyMirroredAnimations(PuppetEntry& entry);

}  // namespace qam::detail
