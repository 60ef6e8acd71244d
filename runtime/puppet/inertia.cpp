#include "puppet/inertia.hpp"

#include "puppet/instance.hpp"
#include "puppet/task_recorder.hpp"

namespace qam::detail {
namespace {

/// The joint's lane among the blocks of all slots.
std::optional<std::size_t> laneIn(const AssetData& asset, std::size_t slot, JointId joint) {
  const auto& [machine, blocks, firstBlock] = asset.inertia[slot];
  const std::size_t lane = ModelData::of(asset.model).rig.laneOfJoint[joint.index()];
  if (lane < blocks.first * kBlock || lane >= blocks.last * kBlock) return std::nullopt;
  return lane - blocks.first * kBlock + firstBlock * kBlock;
}

}  // namespace

InertiaState::Offset InertiaState::offsetOf(const AssetData& asset, std::size_t slot, JointId joint) const {
  Offset offset{};
  if (const std::optional<std::size_t> lane = laneIn(asset, slot, joint)) {
    for (std::size_t row = 0; row < offset.size(); ++row)
      offset[row] = componentOf(blocks.data(), *lane, row);
  }
  return offset;
}

void InertiaState::setOffset(const AssetData& asset, std::size_t slot, JointId joint, const Offset& offset) {
  if (const std::optional<std::size_t> lane = laneIn(asset, slot, joint)) {
    for (std::size_t row = 0; row < offset.size(); ++row)
      componentOf(blocks.data(), *lane, row) = offset[row];
  }
}

InertiaObserver::InertiaObserver(Instance& puppet) : puppet_(puppet) {
  for (std::vector<PoseBlock>& pose : before_) pose.resize(puppet.data().inertia.front().blocks.last);
}

std::size_t InertiaObserver::slotOf(MachineId machine) const {
  const std::vector<InertiaSlot>& slots = puppet_.data().inertia;
  return static_cast<std::size_t>(std::ranges::find(slots, machine, &InertiaSlot::machine) - slots.begin());
}

// Later slots are added after this one, to the pose before the cut and after it alike, so they are left out.
void InertiaObserver::poseNowAndSoon(std::size_t slot, const auto& use) const {
  const AssetData& asset = puppet_.data();
  const TreeState& tree = puppet_.runner.tree();
  puppet_.withWorkspace([&](const Workspace& memory) {
    for (const std::size_t moment : {0U, 1U}) {
      TaskRecorder recorder(asset, tree, moment == 0 ? Ticks{} : InertiaState::kUnitOfTime, memory);
      recorder.addMachines();
      recorder.addInertia(puppet_.inertia, slot + 1);
      poseBlocks(ModelData::of(asset.model), recorder.list(), memory, asset.inertia[slot].blocks.last);
      use(moment, memory.pose);
    }
  });
}

void InertiaObserver::beforeCut(MachineId machine) {
  if (depth_++ > 0) return;
  const std::size_t slot = slotOf(machine);
  poseNowAndSoon(slot, [&](std::size_t moment, const PoseBlock* pose) {
    std::copy_n(pose, puppet_.data().inertia[slot].blocks.last, before_[moment].begin());
  });
}

void InertiaObserver::afterCut(MachineId machine, Ticks tween) {
  if (--depth_ > 0) return;
  const AssetData& asset = puppet_.data();
  const TreeState& tree = puppet_.runner.tree();
  const std::size_t slot = slotOf(machine);
  const BlockRange blocks = asset.inertia[slot].blocks;
  PoseBlock* const state = puppet_.inertia.blocks.data() + asset.inertia[slot].firstBlock;
  const Ticks now = tree.timeOf(asset.graph, machine);
  const Ticks soon = tree.timeOf(asset.graph, machine, tree.rootTime() + InertiaState::kUnitOfTime);
  const float elapsed = static_cast<float>((soon - now).count()) / InertiaState::kUnitOfTime.count();

  puppet_.inertia.tweens[slot] = {};
  poseNowAndSoon(slot, [&](std::size_t moment, const PoseBlock* after) {
    if (moment == 0) measureOffsets(before_[0].data(), after, blocks, state);
    if (moment == 1) measureVelocities(before_[1].data(), after, blocks, elapsed, state);
  });
  puppet_.inertia.tweens[slot] = {now, static_cast<float>(tween.count())};
  puppet_.inertia.newest = {tree.rootTime(), puppet_.inertia.tweens[slot].length};
}

}  // namespace qam::detail
