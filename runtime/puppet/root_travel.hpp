#pragma once

#include "machine/runner.hpp"
#include "pose/travel.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Advances as `Runner::advance` does, and adds up how far the root machine's clips travel meanwhile.
bool advanceAndTravel(const AssetData& asset, Runner& runner, Ticks step, Travel& total);

}  // namespace qam::detail
