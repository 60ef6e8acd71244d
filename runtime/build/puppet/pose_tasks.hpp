#pragma once

#include "build/machine/compile.hpp"
#include "puppet/asset_data.hpp"

namespace qam::detail {

/// Works out all that a frame's tasks need beyond the graph, the model and the bindings: the layers with
/// their differenced clips and chains, the slots of inertia, and the size of the workspace.
void preparePoseTasks(AssetData& data, const spec::Puppet& puppet,
                      const Table<MachineId, AnimationId>& references, std::pmr::memory_resource* memory);

}  // namespace qam::detail
