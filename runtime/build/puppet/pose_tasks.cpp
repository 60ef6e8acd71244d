#include "build/puppet/pose_tasks.hpp"

#include <algorithm>

#include "build/model/lay_out_rig.hpp"
#include "build/model/pack_clip.hpp"
#include "build/puppet/find_windings.hpp"
#include "puppet/task_recorder.hpp"

namespace qam::detail {
namespace {

/// The machine at the top of the blend that a machine's clips are a part of.
MachineId layerOf(const Graph& graph, MachineId id) {
  while (graph.machines[id].blend == spec::Blend::Override && graph.machines[id].parent)
    id = graph.machines[id].parent;
  return id;
}

spec::Blend layerKindOf(const Graph& graph, MachineId id) {
  return graph.machines[layerOf(graph, id)].blend;
}

std::vector<MachineId> findMachinesAbove(const Graph& graph, MachineId id) {
  std::vector<MachineId> above;
  for (const MachineId other : idsOf(graph.machines, id.index() + 1)) {
    if (layerOf(graph, other) == layerOf(graph, id) || layerKindOf(graph, other) == spec::Blend::ModelSpace)
      above.push_back(other);
  }
  return above;
}

/// Prepares the clips that the machines play, as they are and for additive layers.
void addClips(AssetData& data, std::pmr::memory_resource* memory) {
  const ModelData& model = ModelData::of(data.model);
  std::set<ClipId> plain;
  std::set<ClipId> added;
  for (const MachineId id : idsOf(data.graph.machines)) {
    std::set<ClipId>& played = layerKindOf(data.graph, id) == spec::Blend::Additive ? added : plain;
    for (const AnimationId animation : data.animations[id])
      std::ranges::copy(data.graph.playables[animation].clips(), std::inserter(played, played.end()));
  }
  data.windings = findWindings(model.clips, plain, model.rig.rest.data(), model.rig);
  if (added.empty()) return;
  data.differences.resize(model.clips.size());
  for (const ClipId clip : added)
    data.differences[clip] =
        packClip(differenceClip(unpackClip(model.clips[clip], model.rig), model.joints), model.rig, memory);
  data.windingsOfDifferences = findWindings(data.differences, added, data.identity.data(), model.rig);
}

/// At full weight, a joint below one that the mask has whole needs no correction.
ModelSpaceChain findChain(const BoneMask& mask, const ModelData& model, bool atFullWeight) {
  std::vector<bool> members(model.joints.size());
  for (std::size_t i = 0; i < members.size(); ++i) {
    const JointId parent = model.joints[i].parent;
    members[i] = mask.weights[i] > 0 && parent && !(atFullWeight && mask.weights[parent.index()] == 1);
  }
  addAncestors(model.joints, members);
  ModelSpaceChain chain;
  std::vector<std::uint16_t> places(members.size());
  for (const JointId joint : model.rig.jointOfLane) {
    if (!members[joint.index()]) continue;
    const JointId parent = model.joints[joint.index()].parent;
    chain.joints.push_back({model.rig.laneOfJoint[joint.index()],
                            parent ? places[parent.index()] : std::uint16_t{0}, mask.weights[joint.index()]});
    places[joint.index()] = static_cast<std::uint16_t>(chain.joints.size());
    chain.turnsStillJoints |= model.rig.isStill(joint);
  }
  return chain;
}

void addLayers(AssetData& data) {
  const ModelData& model = ModelData::of(data.model);
  for (const MachineId id : idsOf(data.graph.machines)) {
    const spec::Blend blend = data.graph.machines[id].blend;
    if (blend == spec::Blend::Additive) {
      data.layers.push_back({id});
      if (data.identity.empty()) data.identity = layOutPose(model.rig, {});
    } else if (blend == spec::Blend::ModelSpace) {
      data.layers.push_back(
          {id, findChain(data.bindings[id], model, true), findChain(data.bindings[id], model, false)});
    }
  }
}

/// A machine's cut changes only the joints of its binding, except that a model-space layer answers it with
/// turns of any of its own.
void addInertiaSlots(AssetData& data) {
  const Graph& graph = data.graph;
  if (std::ranges::none_of(graph.machines, &Machine::inertial)) return;
  const Rig& rig = ModelData::of(data.model).rig;
  const bool anywhere = std::ranges::count(graph.machines, spec::Blend::ModelSpace, &Machine::blend) > 0;
  data.inertiaMovesStillJoints =
      std::ranges::any_of(data.layers, [](const PoseLayer& layer) { return layer.whole.turnsStillJoints; });
  const BlockRange everywhere = data.inertiaMovesStillJoints ? rig.allBlocks() : rig.movingBlocks();
  std::size_t blockCount = 0;
  for (const MachineId id : idsOf(graph.machines)) {
    if (id != kRootMachine && !graph.machines[id].inertial) continue;
    data.inertia.push_back({id, anywhere || id == kRootMachine ? everywhere : data.bindings[id].moving,
                            blockCount, findMachinesAbove(graph, id), InertiaState::coverCount(data)});
    blockCount += data.inertia.back().blocks.size();
  }
}

}  // namespace

void preparePoseTasks(AssetData& data, std::pmr::memory_resource* memory) {
  const Graph& graph = data.graph;
  const std::size_t joints = data.model.joints().size();
  if (joints > 0) {
    addLayers(data);
    addClips(data, memory);
    addInertiaSlots(data);
  }
  data.mostSamples = 1;  // For what the root's binding leaves at rest.
  for (const MachineId id : idsOf(graph.machines)) {
    std::size_t mostClips = 0;
    for (const AnimationId animation : data.animations[id])
      mostClips = std::max(mostClips, graph.playables[animation].clips().size());
    data.mostSamples += Playback::kCapacity * mostClips + 1;
  }
  constexpr std::size_t kSampleIkAndHost = 3;
  data.mostTasks = kSampleIkAndHost + data.layers.size() + data.inertia.size();
  data.workspace = {joints, graph.machines.size() + 1, !data.layers.empty(), TaskRecorder::listBytes(data)};
}

}  // namespace qam::detail
