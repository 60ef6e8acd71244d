#include "puppet/inertia.hpp"

#include "puppet/curves.hpp"
#include "puppet/instance.hpp"
#include "puppet/task_recorder.hpp"

namespace qam::detail {
namespace {

/// The joint's lane among the blocks of all slots.
std::optional<std::size_t> laneIn(const AssetData& asset, std::size_t slot, JointId joint) {
  const BlockRange blocks = asset.inertia[slot].blocks;
  const std::size_t lane = ModelData::of(asset.model).rig.laneOfJoint[joint.index()];
  if (!blocks.hasLane(lane)) return std::nullopt;
  return lane - blocks.first * kBlock + asset.inertia[slot].firstBlock * kBlock;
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

InertiaObserver::InertiaObserver(Instance& puppet)
    : puppet_(puppet), curvesBefore_(puppet.data().curveNames.size()) {
  for (std::vector<PoseBlock>& pose : before_) pose.resize(puppet.data().inertia.front().blocks.last);
}

std::size_t InertiaObserver::slotOf(MachineId machine) const {
  const std::vector<InertiaSlot>& slots = puppet_.data().inertia;
  return static_cast<std::size_t>(std::ranges::find(slots, machine, &InertiaSlot::machine) - slots.begin());
}

void InertiaObserver::poseNowAndSoon(std::size_t slot, std::size_t slotCount, const auto& use) const {
  const AssetData& asset = puppet_.data();
  const TreeState& tree = puppet_.runner.tree();
  puppet_.withWorkspace([&](const Workspace& memory) {
    for (const std::size_t moment : {0U, 1U}) {
      TaskRecorder recorder(asset, tree, moment == 0 ? Ticks{} : InertiaState::kUnitOfTime, memory);
      recorder.addMachines();
      recorder.addInertia(puppet_.inertia, slotCount);
      poseBlocks(ModelData::of(asset.model), recorder.list(), memory, asset.inertia[slot].blocks.last);
      use(moment, memory.pose);
    }
  });
}

// Later slots are added after this one, to the pose before the cut and after it alike, so they are left out.
// But sub-machines start and stop with their machine, so then their tweens become a part of its own.
void InertiaObserver::beforeCut(MachineId machine, Of what) {
  if (depth_++ > 0) return;
  const AssetData& asset = puppet_.data();
  const std::size_t slot = slotOf(machine);
  std::size_t last = slot + 1;
  while (what == Of::Machine && last < asset.inertia.size() &&
         asset.graph.machines[machine].descendants.contains(asset.inertia[last].machine))
    ++last;
  poseNowAndSoon(slot, last, [&](std::size_t moment, const PoseBlock* pose) {
    std::copy_n(pose, asset.inertia[slot].blocks.last, before_[moment].begin());
  });
  for (std::size_t i = 0; i < curvesBefore_.size(); ++i)
    curvesBefore_[i] = curveValue(asset, puppet_.runner.tree(), puppet_.inertia, CurveId(i));
  for (std::size_t own = slot; own < last; ++own) puppet_.inertia.tweens[own] = {};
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

  poseNowAndSoon(slot, slot, [&](std::size_t moment, const PoseBlock* after) {
    if (moment == 0) measureOffsets(before_[0].data(), after, blocks, state);
    if (moment == 1) measureVelocities(before_[1].data(), after, blocks, elapsed, state);
  });
  for (std::size_t i = 0; i < curvesBefore_.size(); ++i)
    puppet_.inertia.curveJumps[slot * curvesBefore_.size() + i] =
        curvesBefore_[i] - curveValue(asset, tree, puppet_.inertia, CurveId(i));
  puppet_.inertia.tweens[slot] = {now, static_cast<float>(tween.count()),
                                  tree.weightOf(asset.graph, machine, tree.rootTime())};
  puppet_.inertia.newest = {tree.rootTime(), puppet_.inertia.tweens[slot].length};
  float* cover = puppet_.inertia.covers.data() + asset.inertia[slot].firstCover;
  for (const MachineId above : asset.inertia[slot].above)
    *cover++ = tree.coverOf(asset.graph, above, tree.rootTime());
}

}  // namespace qam::detail
