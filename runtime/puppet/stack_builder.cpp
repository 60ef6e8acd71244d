#include "puppet/stack_builder.hpp"

#include <algorithm>

namespace qam::detail {
namespace {

/// Only what fades out gets past the ends of its clip. In a crowd that is a toss-up, so it takes no branch.
Cursor locate(const Sweep& sweep, const Layer& layer, Ticks now) {
  const double time = sweep.start + sweep.secondsPerTick * static_cast<double>(layer.elapsed(now).count());
  const double laps = time * sweep.lapsPerSecond;
  const std::int64_t whole =
      static_cast<std::int64_t>(laps * (1 - 1e-9)) - static_cast<std::int64_t>(laps < -1e-9);
  const auto wrapped = static_cast<float>(time - static_cast<double>(whole) * sweep.clipLength);
  return sweep.clip->locate(std::min(std::max(wrapped, 0.0f), static_cast<float>(sweep.clipLength)));
}

}  // namespace

StackBuilder::StackBuilder(const AssetData& asset, const TreeState& tree)
    : asset_(asset), model_(ModelData::of(asset.model)), tree_(tree) {
  const Ticks now = tree.rootTime();
  const std::uint16_t rest = addGroup({});
  std::uint16_t root = rest;
  if (asset.rootIsPartial) {
    root = addGroup(kRootMachine);
    handovers_[handoverCount_++] = {&asset.bindings[kRootMachine], 1, rest, root};
    layers_[layerCount_++] = {&model_.rest, {}, 1, rest, model_.allBlocks()};
  } else {
    machineOfGroup_[root] = kRootMachine.index();
  }
  const float uncovered = addMachine(kRootMachine, now, root);
  if (uncovered > 0) layers_[layerCount_++] = {&model_.rest, {}, uncovered, root, model_.allBlocks()};
}

std::uint16_t StackBuilder::addGroup(MachineId id) {
  machineOfGroup_[groupCount_] = id.index();
  return static_cast<std::uint16_t>(groupCount_++);
}

/// Returns the weight that its layers leave to whatever is beneath it.
float StackBuilder::addMachine(MachineId id, Ticks now, std::uint16_t group) {
  const BlockRange blocks = asset_.bindings[id].range;
  const float uncovered =
      tree_.machines[id].playback.forEachShowing(now, [&](const Layer& layer, float weight) {
        const Sweep& sweep = asset_.sweeps[PlayId(layer.play)];
        if (weight > 0)
          layers_[layerCount_++] = {sweep.clip, locate(sweep, layer, now), weight, group, blocks};
      });
  if (!asset_.graph.machines[id].descendants.empty())
    addSubMachines(id, MachineId(id.index() + 1), now, group);
  return uncovered;
}

void StackBuilder::addSubMachines(MachineId parent, MachineId first, Ticks parentTime,
                                  std::uint16_t parentGroup) {
  const Graph& graph = asset_.graph;
  // A later sibling overrides an earlier one, so it takes its share first.
  const std::uint32_t next = graph.machines[first].descendants.last;
  if (next < graph.machines[parent].descendants.last)
    addSubMachines(parent, MachineId(next), parentTime, parentGroup);

  const Ticks now = tree_.machines[first].clock.read(parentTime);
  const float presence = tree_.machines[first].presence.weight(now);
  if (presence == 0) return;
  const std::uint16_t group = addGroup(first);
  const Mask* const binding = &asset_.bindings[first];
  handovers_[handoverCount_++] = {binding, presence, parentGroup, group};

  const std::size_t firstLayer = layerCount_;
  const float uncovered = addMachine(first, now, group);
  if (uncovered == 0) return;
  // It has played nothing yet, or is fading its first segment in, so that much goes back to its parent.
  handovers_[handoverCount_++] = {binding, uncovered, group, parentGroup};
  for (std::size_t i = firstLayer; i < layerCount_ && layers_[i].group == group; ++i) {
    layers_[i].weight /= std::max(1 - uncovered, layers_[i].weight);
  }
}

MachineId StackBuilder::controller(JointId joint) const {
  const std::array<float, kMostGroups> shares = stack().sharesOf(joint);
  std::array<float, kMostGroups> weights{};
  float atRest = 0;
  for (const BlendLayer& layer : stack().layers) {
    (layer.clip == &model_.rest ? atRest : weights[layer.group]) += shares[layer.group] * layer.weight;
  }
  const auto* const heaviest = std::ranges::max_element(weights);
  return *heaviest > atRest ? MachineId(machineOfGroup_[static_cast<std::size_t>(heaviest - weights.data())])
                            : MachineId();
}

}  // namespace qam::detail
