#pragma once

#include <cstdint>
#include <span>
#include <type_traits>

#include "machine/graph.hpp"
#include "machine/one_off.hpp"
#include "machine/playback.hpp"
#include "machine/random.hpp"

namespace qam::detail {

enum class Activity : std::uint32_t {
  Inactive,
  Holding,
  InSequence,
  InTransition,  ///< A transition's own actions are playing; its origin is still the current state.
};

/// All that changes in one machine. Its times are on its own clock. States are compared as bytes, so it has
/// no padding.
struct MachineState {
  Activity activity = Activity::Inactive;
  StateId state;
  ModeId mode;
  TransitionId held;
  IdRange<ActionId> remaining;  ///< What is left of the list that is playing.
  Ticks segmentEnd{};           ///< Or the time of its next marker, if that is sooner.
  Clock clock;
  Fade fade;  ///< How far it overrides its parent.
  Playback playback;
  StateId goal{};
  MarkerCursor markers{};  ///< In its newest segment.

  [[nodiscard]] bool active() const { return activity != Activity::Inactive; }
  [[nodiscard]] bool playing() const {
    return activity == Activity::InSequence || activity == Activity::InTransition;
  }
};

/// What changes in a tree of machines as a whole.
struct TreeHeader {
  Ticks now{};
  Ticks nextDue{};  ///< Until then, advancing only moves `now`.
  Random random;
  std::uint64_t seed = 0;
  std::uint32_t direction = 0;  ///< Which of its durations an animation takes.
  std::uint32_t announced = 0;  ///< 1 once the events of the first tick have been delivered.
  std::uint64_t oneOffCount = 0;
};

static_assert(std::is_trivially_copyable_v<MachineState> && std::is_trivially_copyable_v<TreeHeader>);

/// The whole state of a tree of machines: plain values with no pointers, of a size that its graph fixes.
struct TreeState {
  TreeHeader header;
  Table<MachineId, MachineState> machines;
  Table<ParameterId, ParameterState> parameters;
  std::vector<OneOff> oneOffs = std::vector<OneOff>(limits::kOneOffs);

  /// Oldest first.
  [[nodiscard]] std::span<OneOff> shownOneOffs() {
    return {oneOffs.data(), static_cast<std::size_t>(header.oneOffCount)};
  }
  [[nodiscard]] std::span<const OneOff> shownOneOffs() const {
    return {oneOffs.data(), static_cast<std::size_t>(header.oneOffCount)};
  }

  /// Visits all of it as spans of bytes.
  static void forEachPart(auto& tree, const auto& visit) {
    visit(std::span(&tree.header, 1));
    visit(std::span(tree.machines));
    visit(std::span(tree.parameters));
    visit(std::span(tree.oneOffs));
  }

  [[nodiscard]] float smoothed(const Graph& graph, ParameterId id) const {
    return parameters[id].smoothed(graph.parameters[id], rootTime());
  }

  /// Gives the value of each parameter that segments are timed for.
  [[nodiscard]] auto paced() const {
    return [this](ParameterId id) { return parameters[id].paced; };
  }

  /// The clock of an inactive root stands still, which keeps the whole pose.
  [[nodiscard]] Ticks rootTime() const {
    const MachineState& root = machines[kRootMachine];
    return root.active() ? root.clock.read(header.now) : root.clock.ownAnchor;
  }

  /// A machine's own time.
  [[nodiscard]] Ticks timeOf(const Graph& graph, MachineId id) const { return timeOf(graph, id, rootTime()); }

  /// What that would be at some time on the root's clock.
  [[nodiscard]] Ticks timeOf(const Graph& graph, MachineId id, Ticks onRoot) const {
    return id == kRootMachine ? onRoot
                              : machines[id].clock.read(timeOf(graph, graph.machines[id].parent, onRoot));
  }

  /// How far a machine and all those above it override their parents, at some time on the root's clock.
  [[nodiscard]] float weightOf(const Graph& graph, MachineId id, Ticks onRoot) const {
    float weight = 1;
    for (; id; id = graph.machines[id].parent) weight *= machines[id].fade.weight(timeOf(graph, id, onRoot));
    return weight;
  }

  /// The same, less the part for which it has nothing to show.
  [[nodiscard]] float coverOf(const Graph& graph, MachineId id, Ticks onRoot) const {
    const float weight = weightOf(graph, id, onRoot);
    if (weight == 0) return 0;
    return weight * (1 - machines[id].playback.forEachShowing(timeOf(graph, id, onRoot),
                                                              [](const ShownSegment&, float) {}));
  }

  /// The puppet's time at which a machine's clock will read `ownTime`, or `kNever`.
  [[nodiscard]] Ticks puppetTimeOf(const Graph& graph, MachineId id, Ticks ownTime) const {
    for (; id; id = graph.machines[id].parent) ownTime = machines[id].clock.whenReads(ownTime);
    return ownTime;
  }

  /// The same for the end of its segment.
  [[nodiscard]] Ticks dueTimeOf(const Graph& graph, MachineId id) const {
    return machines[id].playing() ? puppetTimeOf(graph, id, machines[id].segmentEnd) : kNever;
  }

  /// Whether, with this rate for one machine, no clock would run faster than the limit against the puppet's.
  [[nodiscard]] bool allowsRate(const Graph& graph, MachineId changed, Rate rate) const {
    constexpr double kRounding = 1.0001;
    for (const MachineId id : idsOf(graph.machines)) {
      double speed = 1;
      for (MachineId up = id; up; up = graph.machines[up].parent)
        speed *= toSpeed(up == changed ? rate : machines[up].clock.rate);
      if (speed > limits::kSpeed * kRounding) return false;
    }
    return true;
  }

  /// The puppet's time at which a smoothed parameter next changes the pace, or `kNever`.
  [[nodiscard]] Ticks nextPaceChange(const Graph& graph) const {
    if (parameters.empty() || !machines[kRootMachine].active()) return kNever;
    const Ticks now = rootTime();
    Ticks next = kNever;
    for (const ParameterId id : idsOf(parameters))
      next = std::min(next, parameters[id].nextPaceChange(graph.parameters[id], now));
    return puppetTimeOf(graph, kRootMachine, next);
  }

  /// When that happens or the first of all segments ends, or now if that has passed.
  [[nodiscard]] Ticks findNextDue(const Graph& graph) const {
    Ticks next = nextPaceChange(graph);
    for (const MachineId id : idsOf(graph.machines)) next = std::min(next, dueTimeOf(graph, id));
    for (const OneOff& one : shownOneOffs()) {
      if (machines[kRootMachine].active()) next = std::min(next, puppetTimeOf(graph, kRootMachine, one.due));
    }
    return std::max(next, header.now);
  }

  /// The time that a machine's clock follows.
  [[nodiscard]] Ticks parentTimeOf(const Graph& graph, MachineId id) const {
    return id == kRootMachine ? header.now : timeOf(graph, graph.machines[id].parent);
  }
};

}  // namespace qam::detail
