#include "puppet/tween_sides.hpp"

#include "machine/showing.hpp"

namespace qam::detail {

// A step's side depends on those before it, so there is one walk for each, at that step's own time.
glm::quat TweenSides::rotationOf(std::uint16_t lane) {
  lane_ = lane;
  negated_.reset();
  deciding_ = 0;
  const glm::quat now = walk(rootTime_);
  while (nextWalk_) {
    ++deciding_;
    walk(*nextWalk_);
  }
  deciding_ = SIZE_MAX - 1;
  const glm::quat rotation = negated_.none() ? now : walk(rootTime_);
  const bool additive = asset_.graph.machines[top_].blend == spec::Blend::Additive;
  return additive && walk(middleOfFade(top_)).w < 0 ? -rotation : rotation;
}

glm::quat TweenSides::walk(Ticks rootTime) {
  step_ = 0;
  nextWalk_.reset();
  const ModelData& model = ModelData::of(asset_.model);
  const glm::quat unmoved = model.empty.rotationAt({}, lane_, source_.defaults);
  const glm::quat own = layOver(unmoved, top_, rootTime);
  if (top_ != kRootMachine) return own;
  const auto boundBy = [&](MachineId id) {
    return asset_.bindings[id].weights[model.rig.jointOfLane[lane_].index()];
  };
  glm::quat whole = boundBy(top_) < 1 ? mix(unmoved, own, boundBy(top_), rootTime_) : own;
  for (const OneOff& one : tree_.shownOneOffs()) {
    const Ticks middle = one.playing() || rootTime_ < one.out.start
                             ? middleOf(top_, one.segment.fadeStart, one.segment.fadeLength)
                             : middleOf(top_, one.out.start, one.out.length);
    whole = mix(whole, sample(one.segment, rootTime), boundBy(one.machine) * one.weight(rootTime),
                boundBy(one.machine) < 1 ? rootTime_ : middle);
  }
  return whole;
}

glm::quat TweenSides::layOver(glm::quat beneath, MachineId id, Ticks rootTime) {
  const Graph& graph = asset_.graph;
  const Ticks time = tree_.timeOf(graph, id, rootTime);
  const Playback& playback = tree_.machines[id].playback;
  glm::quat own = beneath;
  for (const ShownSegment& shown : std::span(playback.segments).first(playback.count)) {
    own = shown.fadeLength == 0 ? sample(shown, time)
                                : mix(own, sample(shown, time), shown.opacity(time),
                                      middleOf(id, shown.fadeStart, shown.fadeLength));
  }
  const JointId joint = ModelData::of(asset_.model).rig.jointOfLane[lane_];
  for (const MachineId sub : graph.machines[id].descendants) {
    const Fade& fade = tree_.machines[sub].fade;
    const float bound = asset_.bindings[sub].weights[joint.index()];
    if (graph.machines[sub].parent != id || graph.machines[sub].blend != spec::Blend::Override ||
        bound == 0 || fade.weight(tree_.timeOf(graph, sub, rootTime_)) == 0)
      continue;
    own = mix(own, layOver(own, sub, rootTime), bound * fade.weight(tree_.timeOf(graph, sub, rootTime)),
              middleOfFade(sub));
  }
  return own;
}

glm::quat TweenSides::mix(glm::quat beneath, glm::quat above, float weight, Ticks decidedAt) {
  const std::size_t index = step_++;
  if (step_ == deciding_) negated_[index] = glm::dot(beneath, above) < 0;
  if (index == deciding_) nextWalk_ = decidedAt;
  return beneath * (1 - weight) + above * (negated_[index] ? -weight : weight);
}

glm::quat TweenSides::sample(const ShownSegment& shown, Ticks time) const {
  glm::quat sum(0, 0, 0, 0);
  forEachClip(asset_.graph, tree_, shown, rootTime_,
              [&](const Segment& segment, const auto& timeAt, float weight) {
                const Clip& clip = (*source_.clips)[segment.clip];
                const auto at = [&](float within) {
                  return clip.rotationAt(clip.locate(within), lane_, source_.defaults);
                };
                const double unwrapped = timeAt(time);
                const float wrapped = segment.wrap(unwrapped);
                glm::quat rotation = at(wrapped);
                // A cycle that turns once round ends at the negative of its start.
                const bool oddLap = std::llround((unwrapped - wrapped) * segment.lapsPerSecond) % 2 != 0;
                if (oddLap && glm::dot(at(0), at(clip.times.back())) < 0) rotation = -rotation;
                sum += rotation * (glm::dot(sum, rotation) < 0 ? -weight : weight);
              });
  return sum;
}

/// On the root's clock. A frozen machine never gets there, and takes the present.
Ticks TweenSides::middleOf(MachineId id, Ticks start, float length) const {
  Ticks time = start + Ticks{static_cast<std::int64_t>(length / 2)};
  for (; id != kRootMachine; id = asset_.graph.machines[id].parent)
    time = tree_.machines[id].clock.whenReads(time);
  return time < kNever ? time : rootTime_;
}

/// A joint that stays mixed when the fade is over has no side to keep.
Ticks TweenSides::middleOfFade(MachineId id) const {
  const Fade& fade = tree_.machines[id].fade;
  const JointId joint = ModelData::of(asset_.model).rig.jointOfLane[lane_];
  return asset_.bindings[id].weights[joint.index()] < 1 ? rootTime_ : middleOf(id, fade.start, fade.length);
}

}  // namespace qam::detail
