#pragma once

#include <qam/puppet.hpp>

namespace qam::viewer {

/// A puppet of `asset` that goes on from one whose asset is an earlier version of it. It has the old one's
/// time, direction, draws and changed parameters. Each machine has the mode, state, goal and forced speed of
/// its namesake, where those still exist, and is as far into the same segment.
Puppet carriedOver(const Puppet& from, const PuppetAsset& asset);

/// Whether each machine that both have is in the same mode and state, and about as far into the same segment.
bool standsAlike(const Puppet& a, const Puppet& b);

}  // namespace qam::viewer
