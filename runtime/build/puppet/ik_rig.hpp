#pragma once

#include "base/report.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Fills in the constraints, their names and weights, and the foot locks. The names of the curves must be
/// there.
void buildIkRig(const spec::Puppet& puppet, AssetData& data, Report& report);

}  // namespace qam::detail
