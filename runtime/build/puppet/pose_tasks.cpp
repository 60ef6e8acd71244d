#include "build/puppet/pose_tasks.hpp"

#include <algorithm>

#include "build/model/difference_clip.hpp"
#include "build/model/lay_out_rig.hpp"
#include "build/model/pack_clip.hpp"
#include "build/puppet/find_windings.hpp"
#include "puppet/inertia_state.hpp"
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

std::vector<Transform> firstPoseOf(const Playable& playable, const AssetData& data) {
  const Segment& segment = *playable.segments().front();
  const ModelData& model = ModelData::of(data.model);
  const Clip& clip = model.clips[segment.clip];
  const Cursor at = clip.locate(static_cast<float>(segment.start));
  const QuantisedClip plain = unpackClip(clip, model.rig);
  std::vector<Transform> pose;
  pose.reserve(model.joints.size());
  for (const Joint& joint : model.joints) pose.push_back(joint.rest);
  std::vector<Transform> next = pose;
  plain.applyFrame(at.frame, pose);
  plain.applyFrame(at.frame + 1, next);
  for (std::size_t i = 0; i < pose.size(); ++i) {
    for (std::size_t row = 0; row < kRowsPerBlock; ++row)
      componentOf(pose[i], row) += (componentOf(next[i], row) - componentOf(pose[i], row)) * at.fraction;
  }
  return pose;
}

void addClipsOf(const Playable& playable, std::set<ClipId>& clips) {
  for (const Segment* const segment : playable.segments()) clips.insert(segment->clip);
}

/// Prepares the clips that the machines play, as they are and for additive layers.
void addClips(AssetData& data, const spec::Puppet& puppet, std::pmr::memory_resource* memory) {
  const ModelData& model = ModelData::of(data.model);
  const Graph& graph = data.graph;
  std::set<ClipId> plain;
  std::vector<std::set<ClipId>> added(data.differences.size());
  for (const MachineId id : idsOf(graph.machines)) {
    const auto layer = std::ranges::find(data.layers, layerOf(graph, id), &PoseLayer::machine);
    std::set<ClipId>& played =
        layerKindOf(graph, id) == spec::Blend::Additive ? added[layer->differences] : plain;
    for (const AnimationId animation : data.animations[id]) addClipsOf(graph.playables[animation], played);
  }
  // The host can play any clip, but to look through all of a large model would slow its loading.
  for (const spec::Animation& named : puppet.animations) {
    if (const AnimationId animation = graph.animationNames.find(named.name))
      addClipsOf(graph.playables[animation], plain);
  }
  data.windings = findWindings(model.clips, plain, model.rig.rest.data(), model.rig);

  for (std::size_t i = 0; i < added.size(); ++i) {
    Differences& own = data.differences[i];
    const std::vector<Transform> reference =
        own.reference ? firstPoseOf(graph.playables[own.reference], data) : std::vector<Transform>();
    own.clips.resize(model.clips.size());
    for (const ClipId clip : added[i])
      own.clips[clip] =
          packClip(differenceClip(unpackClip(model.clips[clip], model.rig), model.joints, reference),
                   model.rig, memory);
    own.windings = findWindings(own.clips, added[i], data.identity.data(), model.rig);
  }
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

std::uint64_t findBindingsThatHave(const BoneMask& mask, const AssetData& data) {
  std::uint64_t machines = 0;
  for (const MachineId id : idsOf(data.bindings)) {
    if (std::ranges::equal(mask.weights, data.bindings[id].weights,
                           [](float own, float theirs) { return own == 0 || theirs > 0; }))
      machines |= std::uint64_t{1} << id.index();
  }
  return machines;
}

void addLayers(AssetData& data, const Table<MachineId, AnimationId>& references) {
  const ModelData& model = ModelData::of(data.model);
  for (const MachineId id : idsOf(data.graph.machines)) {
    const spec::Blend blend = data.graph.machines[id].blend;
    if (blend == spec::Blend::Override) continue;
    PoseLayer& layer = data.layers.emplace_back(PoseLayer{id, findBindingsThatHave(data.bindings[id], data)});
    if (blend == spec::Blend::ModelSpace) {
      layer.edge = findChain(data.bindings[id], model, true);
      layer.whole = findChain(data.bindings[id], model, false);
      continue;
    }
    if (data.identity.empty()) data.identity = layOutPose(model.rig, {});
    layer.differences = static_cast<std::size_t>(
        std::ranges::find(data.differences, references[id], &Differences::reference) -
        data.differences.begin());
    if (layer.differences == data.differences.size()) data.differences.push_back({references[id]});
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

void preparePoseTasks(AssetData& data, const spec::Puppet& puppet,
                      const Table<MachineId, AnimationId>& references, std::pmr::memory_resource* memory) {
  const Graph& graph = data.graph;
  const std::size_t joints = data.model.joints().size();
  if (joints > 0) {
    addLayers(data, references);
    addClips(data, puppet, memory);
    addInertiaSlots(data);
  }
  const auto mostClipsOf = [&](const auto& animations) {
    std::size_t most = 0;
    for (const AnimationId animation : animations)
      most = std::max(most, graph.playables[animation].segments().size());
    return most;
  };
  // One is for what the root's binding leaves at rest.
  data.mostSamples = 1 + limits::kOneOffs * mostClipsOf(idsOf(graph.playables));
  for (const MachineId id : idsOf(graph.machines))
    data.mostSamples += Playback::kCapacity * mostClipsOf(data.animations[id]) + 1;
  data.mostOverrides = 2 * graph.machines.size() + limits::kOneOffs + InertiaState::coverCount(data);
  constexpr std::size_t kSingleTasks = 5;  // Sampling, foot locks, IK, the host's step and springs.
  data.mostTasks = kSingleTasks + data.layers.size() + data.inertia.size();
  data.workspace = {joints,
                    graph.machines.size() + limits::kOneOffs + 1,
                    !data.layers.empty(),
                    TaskRecorder::listBytes(data),
                    std::max(data.springs.scratchBytes(), data.footLocks.scratchBytes()),
                    ModelData::of(data.model).rig.movingBlocks().last};
}

}  // namespace qam::detail
