#include "puppet/stack_builder.hpp"

#include <algorithm>

#include "puppet/samples.hpp"

namespace qam::detail {
namespace {

/// Only what fades out gets past the ends of its clip. In a crowd that is a toss-up, so it takes no branch.
Cursor locate(const Sample& sample) {
  const double laps = sample.time * sample.lapsPerSecond;
  const std::int64_t whole =
      static_cast<std::int64_t>(laps * (1 - 1e-9)) - static_cast<std::int64_t>(laps < -1e-9);
  const auto wrapped = static_cast<float>(sample.time - static_cast<double>(whole) * sample.length);
  return sample.clip->locate(std::min(std::max(wrapped, 0.0f), static_cast<float>(sample.length)));
}

}  // namespace

StackBuilder::StackBuilder(const AssetData& asset, const TreeState& tree)
    : asset_(asset), model_(ModelData::of(asset.model)), tree_(tree) {
  const std::uint16_t rest = addGroup({});
  std::uint16_t root = rest;
  if (asset.rootIsPartial) {
    root = addGroup(kRootMachine);
    handovers_[handoverCount_++] = {&asset.bindings[kRootMachine], 1, rest, root};
    addRest(1, rest);
  } else {
    machineOfGroup_[root] = kRootMachine.index();
  }
  addRest(addMachine(kRootMachine, tree.rootTime(), root, asset.bindings[kRootMachine].range), root);
}

StackBuilder::StackBuilder(const AssetData& asset, const TreeState& tree, MachineId alone, bool atReference)
    : asset_(asset), model_(ModelData::of(asset.model)), tree_(tree), atReference_(atReference) {
  const std::uint16_t group = addGroup(alone);
  addRest(addMachine(alone, tree.timeOf(asset.graph, alone), group, model_.allBlocks()), group);
}

void StackBuilder::addRest(float weight, std::uint16_t group) {
  if (weight > 0) layers_[layerCount_++] = {&model_.rest, {}, weight, group, model_.allBlocks()};
}

std::uint16_t StackBuilder::addGroup(MachineId id) {
  machineOfGroup_[groupCount_] = id.index();
  return static_cast<std::uint16_t>(groupCount_++);
}

/// Returns the weight that its layers leave to whatever is beneath it.
float StackBuilder::addMachine(MachineId id, Ticks now, std::uint16_t group, BlockRange blocks) {
  const float uncovered =
      tree_.machines[id].playback.forEachShowing(now, [&](const Layer& layer, float weight) {
        forEachClip(asset_, tree_, layer, [&](const auto& sampleAt, float share) {
          // Only dozens of machines, all deep in tweens of blend spaces, could fill the stack.
          if (weight <= 0 || layerCount_ + 2 >= layers_.size()) return;
          Sample sample = sampleAt(progressOf(layer, now));
          if (atReference_) sample.time = 0;
          layers_[layerCount_++] = {sample.clip, locate(sample), weight * share, group, blocks};
        });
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
  if (presence == 0 || graph.machines[first].blend != spec::Blend::Override) return;
  const std::uint16_t group = addGroup(first);
  const Mask* const binding = &asset_.bindings[first];
  handovers_[handoverCount_++] = {binding, presence, parentGroup, group};

  const std::size_t firstLayer = layerCount_;
  const float uncovered = addMachine(first, now, group, binding->range);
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
  const auto heaviest = std::ranges::max_element(weights);
  return *heaviest > atRest ? MachineId(machineOfGroup_[static_cast<std::size_t>(heaviest - weights.begin())])
                            : MachineId();
}

}  // namespace qam::detail
