#include "stored/check_state.hpp"

#include <algorithm>

namespace qam::detail {
namespace {

constexpr float kRoundingError = 0.001f;

/// Also false for a NaN.
template <class Number>
bool isWithin(Number value, std::type_identity_t<Number> least, std::type_identity_t<Number> most) {
  return value >= least && value <= most;
}

bool isClockTime(Ticks time) {
  return isWithin(time, {}, kLastTick);
}

/// A segment that is joined midway began before its clock did, and one that begins late ends after it stops.
bool isSegmentTime(Ticks time) {
  constexpr Ticks kMargin = kNever / 8;
  return isWithin(time, -kMargin, kNever + kMargin);
}

bool isTweenLength(float ticks) {
  return isWithin(ticks, 0, static_cast<float>(limits::kLongestTween.count()));
}

bool isSound(const Fade& fade) {
  return isSegmentTime(fade.start) && isTweenLength(fade.length) &&
         isWithin(fade.from, -kRoundingError, 1 + kRoundingError) && (fade.to == 0 || fade.to == 1);
}

bool isSound(const Clock& clock) {
  return isClockTime(clock.parentAnchor) && isClockTime(clock.ownAnchor) &&
         isWithin(clock.rate, 0, toRate(limits::kSpeed));
}

bool isSound(const Graph& graph, const ShownSegment& segment) {
  if (!graph.plays.contains(PlayId(segment.play))) return false;
  const Play& play = graph.plays[PlayId(segment.play)];
  const bool durationFits =
      graph.followsParameters(play)
          ? isWithin(segment.duration, limits::kShortestSegment, limits::kLongestSegment)
          : segment.duration == play.duration;
  return durationFits && isSegmentTime(segment.start) && isSegmentTime(segment.fadeStart) &&
         isTweenLength(segment.fadeLength);
}

/// Another machine's actions would lead it into that machine's states.
bool playsItsOwnActions(const Graph& graph, const Machine& definition, const MachineState& machine) {
  const auto isEndOf = [&](IdRange<ActionId> list) {
    return machine.remaining.last == list.last && isWithin(machine.remaining.first, list.first, list.last);
  };
  if (machine.activity == Activity::InSequence) return isEndOf(graph.states[machine.state].sequence);
  if (machine.activity != Activity::InTransition) return machine.remaining.empty();
  return static_cast<bool>(graph.findTransitionOf(
      definition, [&](TransitionId id) { return isEndOf(graph.transitions[id].actions); }));
}

std::string_view findMachineFault(const AssetData& asset, const TreeState& tree, MachineId id) {
  const Graph& graph = asset.graph;
  const Machine& definition = graph.machines[id];
  const MachineState& m = tree.machines[id];
  if (m.active() ? !definition.states.contains(m.state) : m.state || m.mode || m.held)
    return "a machine is in a state that it does not have";
  if (m.active() && definition.parent && !tree.machines[definition.parent].active())
    return "a machine is active while its parent is not";
  if (m.mode && !definition.owns(m.mode)) return "a machine is in a mode that it does not have";
  if (m.goal && (!definition.states.contains(m.goal) || definition.states.size() > limits::kStatesWithGoals))
    return "a machine has a goal that it cannot have";
  if (m.held && !graph.findTransitionOf(definition, [&](TransitionId own) { return own == m.held; }))
    return "a machine holds a transition that it does not have";
  if (!playsItsOwnActions(graph, definition, m)) return "a machine runs actions that it does not have";
  if (!isSound(m.clock) || !isSegmentTime(m.segmentEnd) || !isSound(m.fade))
    return "a machine's time, speed or weight is out of range";
  for (const ShownSegment& segment : std::span(m.playback.segments).first(m.playback.count)) {
    // A pose has room, and differenced clips, only for each machine's own animations.
    if (!isSound(graph, segment) ||
        !asset.animations[id].contains(graph.plays[PlayId(segment.play)].animation))
      return "a machine shows a segment that it does not have";
  }
  return {};
}

bool isSound(const Parameter& definition, const ParameterState& parameter) {
  constexpr auto kMost = static_cast<float>(2 * limits::kParameter);
  return isClockTime(parameter.start) && isWithin(parameter.from, -kMost, kMost) &&
         definition.conform(parameter.target) == parameter.target;
}

bool isSound(const Graph& graph, const OneOff& one) {
  const ShownSegment& segment = one.segment;
  return graph.machines.contains(one.machine) && isWithin(segment.duration, {}, limits::kLongestSegment) &&
         (segment.duration > Ticks{} || !graph.followsParameters(graph.plays[PlayId(segment.play)])) &&
         isSegmentTime(segment.start) && isSegmentTime(segment.fadeStart) &&
         isTweenLength(segment.fadeLength) && isSound(one.out) && isSegmentTime(one.due) &&
         isTweenLength(one.tweenOut) &&
         isWithin(one.speed, static_cast<float>(0.99 / limits::kSpeed), static_cast<float>(limits::kSpeed));
}

bool isSound(const PoseMemory& memory) {
  const auto isSoundPlace = [](const Place& place) {
    return glm::length(place.position) < 10 * PoseMemory::kFurthest &&
           isWithin(glm::length(place.rotation), 0.99, 1.01);
  };
  const auto isNear = [](auto vector) { return glm::length(vector) < 1e9f; };
  constexpr double kFastestPlace = 2.0 * kTicksPerSecond;  // A metre in one tick is not yet a teleport.
  return memory.header.newer < 2 && memory.header.padding == 0 && isSoundPlace(memory.header.place) &&
         std::ranges::all_of(
             memory.header.moments,
             [&](const PoseMemory::Moment& moment) {
               return isWithin(moment.time, Ticks{-1}, kLastTick) && isSoundPlace(moment.place) &&
                      glm::length(moment.velocity) <= kFastestPlace;
             }) &&
         std::ranges::all_of(
             memory.points,
             [&](const SpringPoint& p) {
               return isNear(p.position) && isNear(p.velocity) && isNear(p.posed);
             }) &&
         std::ranges::all_of(
             memory.feet,
             [&](const FootState& foot) {
               return isNear(foot.ankle) && isNear(foot.ball) && isNear(foot.shift) && isNear(foot.yaw) &&
                      isWithin(foot.released, 0, 1);
             });
}

bool isSound(const InertiaState& inertia) {
  constexpr float kMost = 1e9f;
  const auto isSoundRow = [](const Row& row) {
    return std::ranges::all_of(row.lanes, [](float number) { return isWithin(number, -kMost, kMost); });
  };
  return isSound(inertia.newest) &&
         std::ranges::all_of(inertia.curveJumps, [](float jump) { return isWithin(jump, -kMost, kMost); }) &&
         std::ranges::all_of(
             inertia.covers,
             [](float cover) { return isWithin(cover, -kRoundingError, 1 + kRoundingError); }) &&
         std::ranges::all_of(inertia.tweens, [](const Fade& tween) { return isSound(tween); }) &&
         std::ranges::all_of(inertia.blocks,
                             [&](const PoseBlock& b) { return std::ranges::all_of(b.rows, isSoundRow); });
}

}  // namespace

std::string_view findFault(const AssetData& asset, const PuppetState& state) {
  const Graph& graph = asset.graph;
  const TreeState& tree = state.tree;
  const TreeHeader& header = tree.header;
  if (!isWithin(header.now, {}, header.announced != 0 ? limits::kLifetime : Ticks{}))
    return "its time is out of range";
  if (header.direction >= std::max<std::size_t>(asset.sprite.directionCount(), 1))
    return "it faces a direction that the puppet does not have";
  for (const MachineId id : idsOf(graph.machines)) {
    if (const std::string_view fault = findMachineFault(asset, tree, id); !fault.empty()) return fault;
  }
  if (!tree.allowsRate(graph, {}, 0)) return "its speeds together are out of range";
  for (const ParameterId id : idsOf(graph.parameters)) {
    if (!isSound(graph.parameters[id], tree.parameters[id])) return "a parameter is out of range";
  }
  if (!std::ranges::all_of(tree.shownOneOffs(), [&](const OneOff& one) { return isSound(graph, one); }))
    return "an animation that the host plays is out of range";
  if (!isSound(state.memory)) return "its place, springs or feet are out of range";
  return isSound(state.inertia) ? "" : "its inertia is out of range";
}

}  // namespace qam::detail
