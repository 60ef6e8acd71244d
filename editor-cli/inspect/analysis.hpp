#pragma once

#include "inspect/exploration.hpp"
#include "inspect/subjects.hpp"

namespace qam::cli {

/// Warns of what is legal but is most likely a mistake.
void analyse(const Subject& subject, const std::vector<Exploration>& explorations, detail::Report& report);

/// The part of that which needs poses.
void warnOfPoseJumps(const Subject& subject, const Exploration& exploration, detail::Report& report);

}  // namespace qam::cli
