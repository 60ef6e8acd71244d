#pragma once

#include <qam/puppet.hpp>

namespace qam::viewer {

/// Gives a new puppet the time, direction and changed parameters of an old one, whose asset was an earlier
/// version of its own. Each machine gets the mode, state, goal and forced speed of its namesake, where those
/// still exist. A state starts over.
void carryOver(const Puppet& from, Puppet& to);

}  // namespace qam::viewer
