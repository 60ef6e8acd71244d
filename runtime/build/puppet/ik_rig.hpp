#pragma once

#include "base/report.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Fills in `data.ik` and `data.ikNames`.
void buildIkRig(const spec::Puppet& puppet, AssetData& data, Report& report);

}  // namespace qam::detail
