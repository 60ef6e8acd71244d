#include "puppet/task_recorder.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "machine/showing.hpp"
#include "puppet/curves.hpp"
#include "puppet/tween_sides.hpp"

namespace qam::detail {

static_assert(std::is_trivially_destructible_v<Task> && alignof(Task) >= alignof(ClipSample) &&
              alignof(ClipSample) >= alignof(MaskedOverride) &&
              alignof(MaskedOverride) >= alignof(BlendedTurn));

namespace {

/// A loop's seam or a step in a clip is no velocity, so a sample of the near future does not cross one.
void lookAhead(const Segment& segment, double present, double soon, ClipSample& sample) {
  const double now = segment.wrapExactly(present);
  const double then = segment.lapsPerSecond > 0 ? now + (soon - present) : segment.wrapExactly(soon);
  sample.time = static_cast<float>(now);
  sample.ahead = static_cast<float>(then - sample.time);
}

}  // namespace

std::size_t TaskRecorder::listBytes(const AssetData& asset) {
  std::size_t turns = asset.windings.lanes.size();
  for (const Differences& differences : asset.differences)
    turns = std::max(turns, differences.windings.lanes.size());
  return asset.ikWeights.size() * sizeof(float) + asset.mostTasks * sizeof(Task) +
         asset.mostSamples * sizeof(ClipSample) + asset.mostOverrides * sizeof(MaskedOverride) +
         (asset.layers.size() + 1) * turns * sizeof(BlendedTurn);
}

TaskRecorder::TaskRecorder(const AssetData& asset, const TreeState& tree, Ticks ahead,
                           const Workspace& memory)
    : asset_(asset),
      model_(ModelData::of(asset.model)),
      tree_(tree),
      rootTime_(tree.rootTime() + ahead),
      looksAhead_(ahead != Ticks{}),
      pose_(memory.pose),
      tasks_(reinterpret_cast<Task*>(memory.lists)),
      nextSample_(reinterpret_cast<ClipSample*>(tasks_ + asset.mostTasks)),
      nextOverride_(reinterpret_cast<MaskedOverride*>(nextSample_ + asset.mostSamples)),
      ikWeights_(reinterpret_cast<float*>(nextOverride_ + asset.mostOverrides)),
      nextTurn_(reinterpret_cast<BlendedTurn*>(ikWeights_ + asset.ikWeights.size())) {}

void TaskRecorder::addMachines() {
  const PoseBlock* const rest = model_.rig.rest.data();
  const BoneMask& binding = asset_.bindings[kRootMachine];
  beginStack({&model_.clips, rest, &asset_.windings});
  if (tree_.header.oneOffCount > 0) addOneOffs();
  std::uint16_t group = 0;
  if (asset_.rootIsPartial) {
    group = groupCount_++;
    new (nextOverride_++) MaskedOverride{&binding, 1, 0, group};
    fillIn(rest, 1, 0);
  }
  fillIn(rest, addMachine(kRootMachine, rootTime_, group, binding.moving), group);
  if (nextSample_ == firstSample_) fillIn(rest, 1, group);  // A sprite's strips show no clip.
  add(SampleTask{endStack(kRootMachine)});
  for (const PoseLayer& layer : asset_.layers) addLayer(layer);
}

// The newest takes its share of the joints first, and the machines get what is left.
void TaskRecorder::addOneOffs() {
  for (std::size_t i = tree_.shownOneOffs().size(); i-- > 0;) {
    const OneOff& one = tree_.oneOffs[i];
    const float weight = one.weight(rootTime_);
    if (weight == 0) continue;
    tweens_ |= weight < 1;
    const std::uint16_t group = groupCount_++;
    const BoneMask& binding = asset_.bindings[one.machine];
    new (nextOverride_++) MaskedOverride{&binding, weight, 0, group};
    forEachClip(asset_.graph, tree_, one.segment, rootTime_,
                [&](const Segment& segment, const auto& timeAt, float share) {
                  addSample(segment, timeAt(rootTime_), share, group, binding.moving, one.machine);
                  if (looksAhead_)
                    lookAhead(segment, timeAt(tree_.rootTime()), timeAt(rootTime_), nextSample_[-1]);
                });
  }
}

void TaskRecorder::addLayer(const PoseLayer& layer) {
  const Graph& graph = asset_.graph;
  float weight = tree_.weightOf(graph, layer.machine, rootTime_);
  for (const OneOff& one : tree_.shownOneOffs()) {
    if ((layer.hiddenBy >> one.machine.index() & 1U) != 0) weight *= 1 - one.weight(rootTime_);
  }
  if (weight <= 0) return;

  const bool additive = graph.machines[layer.machine].blend == spec::Blend::Additive;
  const Differences* const added = additive ? &asset_.differences[layer.differences] : nullptr;
  beginStack(added ? ClipSource{&added->clips, asset_.identity.data(), &added->windings, true}
                   : ClipSource{&model_.clips, model_.rig.rest.data(), &asset_.windings});
  const float uncovered =
      addMachine(layer.machine, tree_.timeOf(graph, layer.machine, rootTime_), 0, model_.rig.allBlocks());
  if (nextSample_ == firstSample_) return;

  // Where it has nothing to show, it shows the pose that it is laid over.
  const BoneMask* const mask = &asset_.bindings[layer.machine];
  if (additive) {
    fillIn(source_.defaults, uncovered, 0);
    tweens_ |= weight < 1;
    add(AdditiveTask{endStack(layer.machine), mask, weight});
  } else {
    fillIn(pose_, uncovered, 0);
    scales_ |= uncovered > 0;
    const ModelSpaceChain& chain = weight < 1 ? layer.whole : layer.edge;
    stillJointsMove_ |= chain.turnsStillJoints;
    if (uncovered > 0) tweens_ = false;  // The pose that shows through is not known yet.
    add(ModelSpaceTask{endStack(layer.machine), mask, weight, &chain});
  }
}

void TaskRecorder::addInertia(const InertiaState& inertia, std::size_t slotCount) {
  for (std::size_t i = 0; i < slotCount; ++i) {
    const InertiaSlot& slot = asset_.inertia[i];
    const Fade& tween = inertia.tweens[i];
    const float progress =
        tweenProgress(tween.start, tween.length, tree_.timeOf(asset_.graph, slot.machine, rootTime_));
    if (progress == 1) continue;
    // It gives way where its machine has done so since the cut: by fading out, or to the machines above.
    const float weight = tree_.weightOf(asset_.graph, slot.machine, rootTime_);
    const MaskedOverride* const firstCover = nextOverride_;
    for (std::size_t k = 0; k < slot.above.size(); ++k) {
      const float then = inertia.covers[slot.firstCover + k];
      const float now = std::min(tree_.coverOf(asset_.graph, slot.above[k], rootTime_), 1.0f);
      if (now > then)
        new (nextOverride_++)
            MaskedOverride{&asset_.bindings[slot.above[k]], (now - then) / (1 - then), 0, 0};
    }
    stillJointsMove_ |= asset_.inertiaMovesStillJoints;
    add(InertiaTask{inertia.blocks.data() + slot.firstBlock,
                    slot.blocks,
                    progress,
                    tween.length / InertiaState::kUnitOfTime.count(),
                    weight < tween.from ? weight / tween.from : 1,
                    {firstCover, nextOverride_}});
  }
}

void TaskRecorder::addFootLocks(PoseMemory& memory, const PoseInput& input) {
  since_ = memory.beginPose(rootTime_);
  const FootLockRig& rig = asset_.footLocks;
  if (rig.feet.empty()) return;
  // The clips that take steps decide, unless they are all but gone.
  constexpr float kLeastStepping = 0.15f;
  const StanceCurves curves{asset_.curveNames.size()};
  const float stepping = blendCurve(asset_, tree_, curves.stepping());
  const bool onGround = stepping > 0.5f || stepping + blendCurve(asset_, tree_, curves.standing()) > 0.5f;
  std::uint32_t planted = 0;
  for (std::size_t i = 0; onGround && i < rig.feet.size(); ++i) {
    if (stepping < kLeastStepping || blendCurve(asset_, tree_, curves.down(i)) > stepping / 2)
      planted |= 1U << i;
  }
  stillJointsMove_ |= asset_.ik.turnsStillJoints;
  readsAnyJoint_ = true;
  add(FootLockTask{&rig, &asset_.ik, &since_, planted, input.targets, memory.half(memory.feet, false),
                   memory.half(memory.feet, true)});
}

void TaskRecorder::addSprings(PoseMemory& memory) {
  if (asset_.springs.nodes.empty()) return;
  constexpr Ticks kStep{kTicksPerSecond / SpringTask::kStepsPerSecond};
  stillJointsMove_ |= asset_.springs.turnsStillJoints;
  readsAnyJoint_ = true;
  add(SpringTask{&asset_.springs, &since_, static_cast<float>(toSeconds(rootTime_ % kStep)),
                 since_.isFresh ? 0 : static_cast<int>(rootTime_ / kStep - memory.older().time / kStep),
                 glm::conjugate(memory.header.place.rotation) * glm::dvec3(0, -1, 0),
                 memory.half(memory.points, false), memory.half(memory.points, true)});
}

void TaskRecorder::addInput(const PoseInput& input, const InertiaState& inertia) {
  if (!input.targets.empty()) {
    stillJointsMove_ |= asset_.ik.turnsStillJoints;
    readsAnyJoint_ = true;
    float* weight = ikWeights_;
    for (const CurveId curve : asset_.ikWeights)
      *weight++ = curve ? std::clamp(curveValue(asset_, tree_, inertia, curve), 0.0f, 1.0f) : 1;
    add(IkTask{&asset_.ik, input.targets, {ikWeights_, weight}});
  }
  if (input.adjust) {
    stillJointsMove_ = readsAnyJoint_ = true;
    add(AdjustTask{&input.adjust});
  }
}

void TaskRecorder::beginStack(ClipSource source) {
  source_ = source;
  firstSample_ = nextSample_;
  firstOverride_ = nextOverride_;
  groupCount_ = 1;
  tweens_ = scales_ = false;
}

void TaskRecorder::locateSamples() {
  // Each search is a long chain of loads. In a loop of their own, they overlap.
  for (ClipSample* sample = firstSample_; sample != nextSample_; ++sample) {
    const Clip& clip = *sample->clip;
    sample->cursor = looksAhead_ ? clip.locateAhead(sample->time, sample->ahead)
                                 : clip.locate(sample->time, sample->ahead);
  }
}

// Inlined, it writes straight into the task. A copy would have to wait for the stores of what it copies.
inline BlendStack TaskRecorder::endStack(MachineId top) {
  locateSamples();
  const BlendedTurn* const firstTurn = nextTurn_;
  if (tweens_ && !source_.windings->lanes.empty()) addTurns(top);
  return {{firstSample_, nextSample_}, {firstOverride_, nextOverride_}, scales_, {firstTurn, nextTurn_}};
}

bool TaskRecorder::mayFlip(std::size_t winding) const {
  const auto coneOf = [&](const ClipSample& sample) -> const RotationCone& {
    const bool isClip = sample.clip != &model_.empty;
    return source_.windings->coneOf(
        isClip ? ClipId(static_cast<std::size_t>(sample.clip - source_.clips->data())) : ClipId(), winding);
  };
  for (const ClipSample* one = firstSample_; one != nextSample_; ++one) {
    if (source_.isAdditive && !coneOf(*one).staysNear({})) return true;
    for (const ClipSample* other = firstSample_; other != one; ++other) {
      if (!coneOf(*one).staysNear(coneOf(*other))) return true;
    }
  }
  return false;
}

void TaskRecorder::addTurns(MachineId top) {
  const Windings& windings = *source_.windings;
  for (std::size_t i = 0; i < windings.lanes.size(); ++i) {
    if (!mayFlip(i)) continue;
    const std::uint16_t lane = windings.lanes[i];
    const glm::quat rotation = TweenSides(asset_, tree_, source_, top, rootTime_).rotationOf(lane);
    if (glm::dot(rotation, rotation) > 1e-12f) new (nextTurn_++) BlendedTurn{rotation, lane};
  }
}

void TaskRecorder::fillIn(const PoseBlock* beneath, float weight, std::uint16_t group) {
  if (weight > 0)
    new (nextSample_++) ClipSample{&model_.empty, beneath, 0, weight, group, model_.rig.allBlocks(), {}};
}

inline void TaskRecorder::addSample(const Segment& segment, double time, double weight, std::uint16_t group,
                                    BlockRange blocks, MachineId id) {
  const Clip& clip = segment.clip ? (*source_.clips)[segment.clip] : model_.empty;
  scales_ |= clip.scales;
  const double exact = segment.clip ? segment.wrapExactly(time) : 0;
  const auto rounded = static_cast<float>(exact);
  new (nextSample_++) ClipSample{&clip, source_.defaults, rounded, static_cast<float>(weight),
                                 group, blocks,           id,      static_cast<float>(exact - rounded)};
}

/// Returns the weight that its own clips leave to whatever is beneath it.
float TaskRecorder::addMachine(MachineId id, Ticks now, std::uint16_t group, BlockRange blocks) {
  const float uncovered =
      forEachShownClip(asset_.graph, tree_, id, now, rootTime_,
                       [&](const Segment& segment, const auto& timeAt, double weight) {
                         const double time = timeAt(now);
                         addSample(segment, time, weight, group, blocks, id);
                         if (looksAhead_)
                           lookAhead(segment, timeAt(tree_.timeOf(asset_.graph, id)), time, nextSample_[-1]);
                       });
  const Playback& playback = tree_.machines[id].playback;
  tweens_ |= playback.count > 0 && playback.newest().isFadingIn(now);
  if (!asset_.graph.machines[id].descendants.empty()) addSubMachines(id, now, group);
  return uncovered;
}

void TaskRecorder::addSubMachines(MachineId parent, Ticks parentTime, std::uint16_t parentGroup) {
  const IdRange<MachineId> descendants = asset_.graph.machines[parent].descendants;
  // A later sibling overrides an earlier one, so it takes its share first.
  for (std::uint32_t index = descendants.last; index-- > descendants.first;) {
    const MachineId id(index);
    const Machine& machine = asset_.graph.machines[id];
    if (machine.parent != parent || machine.blend != spec::Blend::Override) continue;
    const Ticks now = tree_.machines[id].clock.read(parentTime);
    const float weight = tree_.machines[id].fade.weight(now);
    if (weight == 0) continue;
    tweens_ |= weight < 1;
    const std::uint16_t group = groupCount_++;
    const BoneMask* const binding = &asset_.bindings[id];
    new (nextOverride_++) MaskedOverride{binding, weight, parentGroup, group};

    ClipSample* const first = nextSample_;
    const float uncovered = addMachine(id, now, group, binding->moving);
    if (uncovered == 0) continue;
    // It has played nothing yet, or is fading its first segment in, so that much goes back to its parent.
    new (nextOverride_++) MaskedOverride{binding, uncovered, group, parentGroup};
    for (ClipSample* sample = first; sample != nextSample_ && sample->group == group; ++sample)
      sample->weight /= std::max(1 - uncovered, sample->weight);
  }
}

MachineId findController(const TaskList& list, JointId joint) {
  std::array<float, limits::kMachines> weights{};
  float atRest = 0;
  // Returns the weight of the samples that are no machine's.
  const auto weigh = [&](const BlendStack& stack, float share) {
    const std::array<float, kMostGroups> shares = stack.sharesOf(joint);
    float beneath = 0;
    for (const ClipSample& sample : stack.samples)
      (sample.machine ? weights[sample.machine.index()] : beneath) +=
          share * shares[sample.group] * sample.weight;
    return beneath;
  };
  // From the top down, each takes its share of what is left. An additive layer replaces nothing.
  float left = 1;
  for (std::size_t i = list.tasks.size(); i-- > 0;) {
    if (const auto* const layer = std::get_if<ModelSpaceTask>(&list.tasks[i])) {
      const float share = left * layer->weight * layer->mask->weights[joint.index()];
      left += weigh(layer->stack, share) - share;
    } else if (const auto* const base = std::get_if<SampleTask>(&list.tasks[i])) {
      atRest = weigh(base->stack, left);
    }
  }
  const auto heaviest = static_cast<std::size_t>(std::ranges::max_element(weights) - weights.begin());
  return weights[heaviest] > atRest ? MachineId(heaviest) : MachineId();
}

}  // namespace qam::detail
