#include "stored/snapshot_chunks.hpp"

#include <algorithm>
#include <bit>

#include "build/puppet/description.hpp"

namespace qam::detail {
namespace portable {
namespace {

/// A state's place among those of its machine.
using StateIndex = std::optional<std::uint32_t>;

struct Header {
  std::uint64_t signature = 0;
  Ticks now{};
  std::uint64_t random = 0;
  std::uint64_t seed = 0;
  std::uint32_t direction = 0;
  bool announced = false;
};

struct TransitionRef {
  StateIndex owner{};
  std::uint32_t written = 0;
};

struct Segment {
  std::string animation{};
  PlayOrigin origin{};
  std::string speedParameter{};
  Ticks start{};
  Ticks duration{};
  Ticks fadeStart{};
  float fadeLength = 0;
  spec::Ease ease = spec::Ease::Linear;
  bool still = false;
  bool once = false;
};

struct Machine {
  Activity activity = Activity::Inactive;
  StateIndex state{};
  std::string mode{};
  StateIndex goal{};
  std::optional<TransitionRef> held{};
  std::optional<TransitionRef> running{};
  std::uint32_t actionsLeft = 0;
  Ticks segmentEnd{};
  std::uint32_t nextMarker = MarkerCursor::kFinished;
  Clock clock{};
  Fade fade{};
  std::vector<Segment> segments{};
  std::uint32_t spentMarkers = 0;
  std::uint32_t flippedWindows = 0;
};

struct OneOff {
  std::string animation{};
  std::uint32_t variant = 0;  ///< Which of its animation's plays for the host it is.
  MachineId machine{};
  Ticks start{};
  Ticks duration{};
  Fade in{};
  Fade out{};
  Ticks due{};
  MarkerCursor markers{};
  float speed = 1;
  float tweenOut = 0;
};

/// Only the joints that have an offset are listed.
struct Inertia {
  MachineId machine{};
  Fade tween{};
  std::vector<JointId> joints{};
  std::vector<InertiaState::Offset> offsets{};
  std::vector<float> covers{};
  std::vector<float> curveJumps{};
};

}  // namespace
}  // namespace portable

// These lists are the stored format.
template <>
inline constexpr bool kPlain<InertiaState::Offset> = true;
template <>
inline constexpr auto kLastValue<Activity> = Activity::InTransition;
template <>
inline constexpr auto kFields<Clock> = std::tuple(&Clock::parentAnchor, &Clock::ownAnchor, &Clock::rate);
template <>
inline constexpr auto kFields<Fade> =
    std::tuple(&Fade::start, &Fade::length, &Fade::from, &Fade::to, &Fade::ease);
template <>
inline constexpr auto kFields<PlayOrigin> =
    std::tuple(&PlayOrigin::speed, &PlayOrigin::vary, &PlayOrigin::variant);
template <>
inline constexpr auto kFields<ParameterState> =
    std::tuple(&ParameterState::start, &ParameterState::from, &ParameterState::target);
template <>
inline constexpr auto kFields<portable::Header> =
    std::tuple(&portable::Header::signature, &portable::Header::now, &portable::Header::random,
               &portable::Header::seed, &portable::Header::direction, &portable::Header::announced);
template <>
inline constexpr auto kFields<portable::TransitionRef> =
    std::tuple(&portable::TransitionRef::owner, &portable::TransitionRef::written);
template <>
inline constexpr auto kFields<portable::Segment> =
    std::tuple(&portable::Segment::animation, &portable::Segment::origin, &portable::Segment::speedParameter,
               &portable::Segment::start, &portable::Segment::duration, &portable::Segment::fadeStart,
               &portable::Segment::fadeLength, &portable::Segment::ease, &portable::Segment::still,
               &portable::Segment::once);
template <>
inline constexpr auto kFields<portable::Machine> = std::tuple(
    &portable::Machine::activity, &portable::Machine::state, &portable::Machine::mode,
    &portable::Machine::goal, &portable::Machine::held, &portable::Machine::running,
    &portable::Machine::actionsLeft, &portable::Machine::segmentEnd, &portable::Machine::nextMarker,
    &portable::Machine::clock, &portable::Machine::fade, &portable::Machine::segments,
    &portable::Machine::spentMarkers, &portable::Machine::flippedWindows);
template <>
inline constexpr auto kFields<portable::Inertia> =
    std::tuple(&portable::Inertia::machine, &portable::Inertia::tween, &portable::Inertia::joints,
               &portable::Inertia::offsets, &portable::Inertia::covers, &portable::Inertia::curveJumps);
template <>
inline constexpr auto kFields<MarkerCursor> =
    std::tuple(&MarkerCursor::next, &MarkerCursor::spent, &MarkerCursor::flipped);
template <>
inline constexpr auto kFields<portable::OneOff> =
    std::tuple(&portable::OneOff::animation, &portable::OneOff::variant, &portable::OneOff::machine,
               &portable::OneOff::start, &portable::OneOff::duration, &portable::OneOff::in,
               &portable::OneOff::out, &portable::OneOff::due, &portable::OneOff::markers,
               &portable::OneOff::speed, &portable::OneOff::tweenOut);
template <>
inline constexpr bool kPlain<PoseMemory::Header> = true;
template <>
inline constexpr bool kPlain<SpringPoint> = true;
template <>
inline constexpr bool kPlain<FootState> = true;
static_assert(sizeof(PoseMemory::Header) == 240 && sizeof(SpringPoint) == 36 && sizeof(FootState) == 40);

namespace {

/// Turns one machine's ids into what its description has for them, and back.
class Translator {
 public:
  Translator(const Graph& graph, MachineId id) : graph_(graph), machine_(graph.machines[id]) {}

  [[nodiscard]] portable::Machine toPortable(const MachineState& m) const {
    portable::Machine stored{
        .activity = m.activity,
        .state = indexOf(m.state),
        .mode = std::string(graph_.modeNames[m.mode]),
        .goal = indexOf(m.goal),
        .held = refOf(m.held),
        .running = refOf(m.activity == Activity::InTransition ? endingAt(m.remaining.last) : TransitionId()),
        .actionsLeft = m.remaining.size(),
        .segmentEnd = m.segmentEnd,
        .nextMarker = m.markers.next,
        .clock = m.clock,
        .fade = m.fade,
        .spentMarkers = m.markers.spent,
        .flippedWindows = m.markers.flipped};
    for (const ShownSegment& s : std::span(m.playback.segments).first(m.playback.count)) {
      const Play& play = graph_.plays[PlayId(s.play)];
      stored.segments.push_back(
          {std::string(graph_.animationNames[play.animation]), graph_.playOrigins[PlayId(s.play)],
           std::string(graph_.parameterNames[play.speed]), s.start, s.duration, s.fadeStart, s.fadeLength,
           static_cast<spec::Ease>(s.ease), s.still != 0, s.once != 0});
    }
    return stored;
  }

  /// It has no more segments than a playback holds.
  [[nodiscard]] MachineState fromPortable(const portable::Machine& stored) const {
    const ModeId mode = graph_.modeNames.find(stored.mode);
    MachineState m{.activity = stored.activity,
                   .state = stateAt(stored.state),
                   .mode = mode || stored.mode.empty() ? mode : ModeId(kUnknown),
                   .held = transitionOf(stored.held),
                   .remaining = {},
                   .segmentEnd = stored.segmentEnd,
                   .clock = stored.clock,
                   .fade = stored.fade,
                   .playback = {},
                   .goal = stateAt(stored.goal),
                   .markers = {stored.nextMarker, stored.spentMarkers, stored.flippedWindows}};
    if (const TransitionId running = transitionOf(stored.running); graph_.transitions.contains(running)) {
      m.remaining.last = graph_.transitions[running].actions.last;
    } else if (m.activity == Activity::InSequence && graph_.states.contains(m.state)) {
      m.remaining.last = graph_.states[m.state].sequence.last;
    }
    m.remaining.first = m.remaining.last - stored.actionsLeft;
    for (const portable::Segment& s : stored.segments) {
      m.playback.segments[m.playback.count++] = {s.start,
                                                 s.duration,
                                                 s.fadeStart,
                                                 s.fadeLength,
                                                 playOf(s).index() & ShownSegment::kLastPlay,
                                                 static_cast<std::uint32_t>(s.ease) & 7U,
                                                 s.still ? 1U : 0U,
                                                 s.once ? 1U : 0U};
    }
    return m;
  }

 private:
  static constexpr std::uint32_t kUnknown = UINT32_MAX - 1;

  [[nodiscard]] portable::StateIndex indexOf(StateId state) const {
    return state ? std::optional(state.index() - machine_.states.first) : std::nullopt;
  }

  [[nodiscard]] StateId stateAt(portable::StateIndex index) const {
    if (!index) return {};
    return StateId(*index < machine_.states.size() ? machine_.states.first + *index : kUnknown);
  }

  [[nodiscard]] std::optional<portable::TransitionRef> refOf(TransitionId id) const {
    if (!graph_.transitions.contains(id)) return std::nullopt;
    return portable::TransitionRef{indexOf(graph_.transitions[id].owner), graph_.transitions[id].written};
  }

  [[nodiscard]] TransitionId findTransition(const auto& matches) const {
    const TransitionId found =
        graph_.findTransitionOf(machine_, [&](TransitionId id) { return matches(graph_.transitions[id]); });
    return found ? found : TransitionId(kUnknown);
  }

  [[nodiscard]] TransitionId transitionOf(const std::optional<portable::TransitionRef>& ref) const {
    if (!ref) return {};
    return findTransition(
        [&](const Transition& t) { return t.owner == stateAt(ref->owner) && t.written == ref->written; });
  }

  /// One with no actions ends where the one before it does, and comes after it.
  [[nodiscard]] TransitionId endingAt(std::uint32_t last) const {
    const TransitionId found =
        findTransition([&](const Transition& t) { return t.actions.last == last && !t.actions.empty(); });
    return graph_.transitions.contains(found)
               ? found
               : findTransition([&](const Transition& t) { return t.actions.last == last; });
  }

  [[nodiscard]] PlayId playOf(const portable::Segment& segment) const {
    const AnimationId animation = graph_.animationNames.find(segment.animation);
    for (const PlayId id : idsOf(graph_.plays)) {
      const Play& play = graph_.plays[id];
      if (play.animation == animation && graph_.playOrigins[id] == segment.origin &&
          graph_.parameterNames[play.speed] == segment.speedParameter)
        return id;
    }
    return {};
  }

  const Graph& graph_;
  const Machine& machine_;
};

std::vector<portable::Inertia> listInertia(const AssetData& asset, const InertiaState& inertia) {
  std::vector<portable::Inertia> slots;
  for (std::size_t slot = 0; slot < asset.inertia.size(); ++slot) {
    portable::Inertia& stored = slots.emplace_back(asset.inertia[slot].machine, inertia.tweens[slot]);
    const std::span covers =
        std::span(inertia.covers).subspan(asset.inertia[slot].firstCover, asset.inertia[slot].above.size());
    if (std::ranges::any_of(covers, [](float cover) { return cover != 1; }))
      stored.covers.assign(covers.begin(), covers.end());
    const std::span jumps =
        std::span(inertia.curveJumps).subspan(slot * asset.curveNames.size(), asset.curveNames.size());
    stored.curveJumps.assign(jumps.begin(), jumps.end());
    for (std::size_t joint = 0; joint < asset.model.joints().size(); ++joint) {
      const InertiaState::Offset offset = inertia.offsetOf(asset, slot, JointId(joint));
      if (std::ranges::all_of(offset, [](float x) { return std::bit_cast<std::uint32_t>(x) == 0; })) continue;
      stored.joints.emplace_back(joint);
      stored.offsets.push_back(offset);
    }
  }
  return slots;
}

/// False if it does not fit the asset.
bool restoreInertia(const portable::Inertia& stored, const AssetData& asset, InertiaState& inertia) {
  const auto slot = static_cast<std::size_t>(
      std::ranges::find(asset.inertia, stored.machine, &InertiaSlot::machine) - asset.inertia.begin());
  if (slot == asset.inertia.size() || stored.joints.size() != stored.offsets.size()) return false;
  if (!stored.covers.empty() && stored.covers.size() != asset.inertia[slot].above.size()) return false;
  std::ranges::copy(stored.covers, inertia.covers.data() + asset.inertia[slot].firstCover);
  if (stored.curveJumps.size() != asset.curveNames.size()) return false;
  std::ranges::copy(stored.curveJumps, inertia.curveJumps.data() + slot * asset.curveNames.size());
  inertia.tweens[slot] = stored.tween;
  for (std::size_t i = 0; i < stored.joints.size(); ++i) {
    if (stored.joints[i].index() >= asset.model.joints().size()) return false;
    inertia.setOffset(asset, slot, stored.joints[i], stored.offsets[i]);
  }
  return true;
}

portable::OneOff toPortable(const OneOff& one, const Graph& graph) {
  const ShownSegment& segment = one.segment;
  const AnimationId animation = graph.plays[PlayId(segment.play)].animation;
  return {std::string(graph.animationNames[animation]),
          segment.play - graph.hostPlays[animation].play.index(),
          one.machine,
          segment.start,
          segment.duration,
          {segment.fadeStart, segment.fadeLength},
          one.out,
          one.due,
          one.markers,
          one.speed,
          one.tweenOut};
}

/// False if it does not fit the asset.
bool addOneOff(const portable::OneOff& stored, const Graph& graph, TreeState& tree) {
  const AnimationId animation = graph.animationNames.find(stored.animation);
  if (!animation || stored.variant >= 2U * graph.hostPlays[animation].directions ||
      tree.header.oneOffCount == limits::kOneOffs)
    return false;
  const std::uint32_t play = graph.hostPlays[animation].play.index() + stored.variant;
  tree.oneOffs[tree.shownOneOffs().size()] = {{.start = stored.start,
                                               .duration = stored.duration,
                                               .fadeStart = stored.in.start,
                                               .fadeLength = stored.in.length,
                                               .play = play & ShownSegment::kLastPlay,
                                               .once = 1},
                                              stored.out,
                                              stored.due,
                                              stored.markers,
                                              stored.machine,
                                              stored.speed,
                                              stored.tweenOut};
  ++tree.header.oneOffCount;
  return true;
}

}  // namespace

ChunkWriter writeSnapshotChunks(const AssetData& asset, const PuppetState& state) {
  const TreeHeader& header = state.tree.header;
  ChunkWriter chunks;
  chunks.add("HEAD", portable::Header{asset.signature, header.now, header.random.state, header.seed,
                                      header.direction, header.announced != 0});
  std::vector<portable::Machine> machines;
  for (const MachineId id : idsOf(asset.graph.machines))
    machines.push_back(Translator(asset.graph, id).toPortable(state.tree.machines[id]));
  chunks.add("MACH", machines);
  const std::pmr::vector<ParameterState>& parameters = state.tree.parameters;
  if (!parameters.empty()) chunks.add("PARM", parameters);
  std::vector<portable::OneOff> oneOffs;
  for (const OneOff& one : state.tree.shownOneOffs()) oneOffs.push_back(toPortable(one, asset.graph));
  if (!oneOffs.empty()) chunks.add("ONCE", oneOffs);
  if (state.hasMemory) {
    chunks.add("PLCE", state.memory.header);
    chunks.add("SPRG", state.memory.points);
    chunks.add("FEET", state.memory.feet);
  }
  if (asset.inertia.empty()) return chunks;
  chunks.add("INRT", listInertia(asset, state.inertia));
  chunks.add("NCUT", state.inertia.newest);
  return chunks;
}

std::optional<Diagnostic> readSnapshotChunks(std::span<const std::byte> payload, const AssetData& asset,
                                             PuppetState& state) {
  portable::Header header;
  std::vector<portable::Machine> machines;
  std::vector<ParameterState> parameters;
  std::vector<portable::Inertia> inertia;
  ChunkReader chunks(payload);
  chunks.read("HEAD", header);
  chunks.read("MACH", machines);
  chunks.read("PARM", parameters);
  std::vector<portable::OneOff> oneOffs;
  chunks.read("ONCE", oneOffs);
  std::vector<SpringPoint> points;
  std::vector<FootState> feet;
  chunks.read("PLCE", state.memory.header);
  chunks.read("SPRG", points);
  chunks.read("FEET", feet);
  chunks.read("INRT", inertia);
  auto newest = state.inertia.newest;
  chunks.read("NCUT", newest);
  if (std::optional<Diagnostic> fault = chunks.finish(kStoredSnapshot)) return fault;
  if (header.signature != asset.signature) return notOfThePuppet(asset);

  TreeState& tree = state.tree;
  tree.header = {header.now, {}, {header.random}, header.seed, header.direction, header.announced ? 1U : 0U};
  const bool fits =
      points.size() == state.memory.points.size() && feet.size() == state.memory.feet.size() &&
      std::ranges::all_of(oneOffs, [&](const auto& one) { return addOneOff(one, asset.graph, tree); }) &&
      machines.size() == tree.machines.size() && parameters.size() == tree.parameters.size() &&
      std::ranges::all_of(machines, [](const auto& m) { return m.segments.size() <= Playback::kCapacity; }) &&
      std::ranges::all_of(inertia,
                          [&](const auto& slot) { return restoreInertia(slot, asset, state.inertia); });
  if (!fits) return kStoredSnapshot.malformed("its parts do not fit the puppet");
  for (const MachineId id : idsOf(tree.machines))
    tree.machines[id] = Translator(asset.graph, id).fromPortable(machines[id.index()]);
  if (!asset.inertia.empty()) state.inertia.newest = newest;
  state.memory.points = points;
  state.memory.feet = feet;
  std::ranges::copy(parameters, tree.parameters.begin());
  return std::nullopt;
}

}  // namespace qam::detail
