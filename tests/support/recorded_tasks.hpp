#pragma once

#include "puppet/instance.hpp"
#include "puppet/task_recorder.hpp"

namespace qam::test {

/// Calls `use` with the tasks that `puppet.pose` would run.
void withRecordedTasks(const Puppet& puppet, const PoseInput& input, const auto& use) {
  const detail::Instance& instance = detail::Instance::of(puppet);
  const detail::AssetData& asset = instance.data();
  std::vector<detail::Row> memory(asset.workspace.bytes() / sizeof(detail::Row) + 1);
  const detail::TreeState& tree = instance.runner.tree();
  detail::TaskRecorder recorder(asset, tree, {}, asset.workspace.in(memory.data()));
  instance.record(recorder, input);
  use(recorder.list());
}

}  // namespace qam::test
