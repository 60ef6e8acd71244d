#pragma once

#include "build/machine/compile.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// The joints that each machine controls.
Table<MachineId, BoneMask> resolveBindings(const CompiledGraph& compiled, const spec::Puppet& puppet,
                                           std::span<const Joint> skeleton, const Rig& rig, Report& report);

/// Reports each binding that is empty whatever the model.
void checkBindingSteps(const Origins& origins, Report& report);

std::vector<bool> findHiddenNodes(const spec::Puppet& puppet, const Model& model, Report& report);

}  // namespace qam::detail
