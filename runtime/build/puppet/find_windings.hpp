#pragma once

#include <set>

#include "puppet/asset_data.hpp"

namespace qam::detail {

/// `played` are those of the clips that can be blended with each other.
Windings findWindings(const Table<ClipId, Clip>& clips, const std::set<ClipId>& played,
                      const PoseBlock* defaults, const Rig& rig);

}  // namespace qam::detail
