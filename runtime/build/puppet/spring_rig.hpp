#pragma once

#include "base/report.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// A puppet with no model has no springs.
SpringRig buildSpringRig(const spec::Puppet& puppet, const Model& model, Report& report);

}  // namespace qam::detail
