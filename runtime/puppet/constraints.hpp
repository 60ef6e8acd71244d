#pragma once

#include "base/report.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Fills in `data.constraints` and their names.
void resolveConstraints(const spec::Puppet& puppet, AssetData& data, Report& report);

}  // namespace qam::detail
