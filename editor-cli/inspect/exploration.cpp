#include "inspect/exploration.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

using namespace detail;
using Index = Exploration::Index;
using Situation = Exploration::Situation;

constexpr std::size_t kMostSteps = 2'000'000;

struct SituationHash {
  std::size_t operator()(const Situation& s) const {
    auto hash = static_cast<std::size_t>(s.activity);
    for (const std::uint32_t part :
         {s.state.index(), s.mode.index(), s.held.index(), s.remaining.first, s.showing.index()}) {
      hash = (hash ^ part) * 0x9E37'79B9'7F4A'7C15 + (hash >> 29U);
    }
    return hash;
  }
};

/// Runs one tick again and again, each time with another sequence of choices, until it has tried all.
class Odometer {
 public:
  std::size_t choose(std::size_t options) {
    if (next_ == wheels_.size()) wheels_.push_back({0, next_ < kMostWheels ? options : 1});
    return wheels_[next_++].position;
  }

  bool turn() {
    next_ = 0;
    while (!wheels_.empty() && ++wheels_.back().position == wheels_.back().size) wheels_.pop_back();
    return !wheels_.empty();
  }

 private:
  // A loop that takes no time can draw a thousand times, and by then has shown all that it does.
  static constexpr std::size_t kMostWheels = 8;
  struct Wheel {
    std::size_t position;
    std::size_t size;
  };
  std::vector<Wheel> wheels_;
  std::size_t next_ = 0;
};

class Explorer final : public Listener, public Probe {
 public:
  Explorer(const Graph& graph, std::vector<Exploration>& all, bool withChases)
      : graph_(graph), all_(all), withChases_(withChases) {
    tree_.machines.resize(graph.machines.size());
    tree_.parameters.resize(graph.parameters.size());
  }

  bool run(MachineId id) {
    own_ = &all_[id.index()];
    known_.clear();
    untried_.clear();
    own_->entered.resize(graph_.machines[id].states.size());
    for (entrance_ = 0; entrance_ < own_->entrances.size(); ++entrance_) {
      const StateId state = own_->entrances[entrance_].state;
      const ModeId mode = own_->entrances[entrance_].mode;
      own_->entered[state.index() - graph_.machines[id].states.first] = true;
      const Situation start{Activity::InSequence, state, mode, {}, graph_.states[state].sequence, {}};
      tryAll(start, Exploration::kStopped, {});
    }
    for (Index node = 0; node < own_->nodes.size() && withinBudget(); ++node) {
      const Situation situation = own_->nodes[node].situation;
      entrance_ = own_->nodes[node].entrance;
      tryParameters(situation, node);
      if (situation.activity != Activity::Holding) tryAll(situation, node, {});
      tryRequests(situation, node);
    }
    return withinBudget();
  }

  std::uint64_t choose(MachineId machine, std::uint64_t options) override {
    return machine == own_->machine ? odometer_.choose(static_cast<std::size_t>(options)) : 0;
  }

  void began(MachineId machine, TransitionId transition) override {
    if (machine == own_->machine) step_.transitions.push_back(transition);
  }

  void chased(MachineId machine, StateId state) override {
    if (machine != own_->machine) return;
    step_.chased = state;
    step_.chasedFrom = tree_.machines[machine].state;
  }

  void hear(const Event& event, TextId /*name*/) override {
    if (!event.machine) return;
    const MachineState& machine = tree_.machines[event.machine];
    if (event.kind == EventKind::Branch && graph_.machines[event.machine].parent == own_->machine)
      noteBranch(event.machine, machine);
    if (event.machine != own_->machine) return;
    if (event.kind == EventKind::State)
      own_->entered[machine.state.index() - graph_.machines[event.machine].states.first] = true;
    if (event.kind == EventKind::Mode && machine.mode != step_.request) step_.changedMode = true;
    if (event.kind == EventKind::Play && !std::exchange(step_.played, true))
      step_.firstPlayed = Situation::of(machine).showing;
  }

 private:
  /// The modes that the machine accepts in a state.
  struct Requests {
    std::vector<ModeId> internal;
    std::vector<ModeId> external;
  };

  [[nodiscard]] bool withinBudget() const { return steps_ < kMostSteps; }

  /// An internal mode replaces both the mode and what is held, so it is tried once for all situations that
  /// differ only in those. That keeps the work linear in the number of modes.
  void tryRequests(const Situation& situation, Index node) {
    const Requests& requests = requestsOf(situation.state);
    for (const ModeId mode : requests.external) tryAll(situation, node, mode);
    Situation place = situation;
    place.mode = {};
    place.held = {};
    std::vector<ModeId>& untried = untried_.try_emplace(place, requests.internal).first->second;
    for (const ModeId mode : untried) {
      if (mode != situation.mode) tryAll(situation, node, mode);
    }
    std::erase_if(untried, [&](ModeId mode) { return mode != situation.mode; });
  }

  const Requests& requestsOf(StateId state) {
    const auto [known, isNew] = requests_.try_emplace(state);
    if (!isNew) return known->second;
    const Machine& machine = graph_.machines[own_->machine];
    std::set<ModeId> modes(machine.modes.begin(), machine.modes.end());
    graph_.forEachInEffect(
        state, [&](TransitionId transition) { modes.insert(graph_.transitions[transition].mode); });
    for (const ModeId mode : modes) {
      if (!mode || machine.fails(mode) || graph_.findTransitions(state, mode).empty()) continue;
      (machine.owns(mode) ? known->second.internal : known->second.external).push_back(mode);
    }
    return known->second;
  }

  const std::vector<ParameterValues>& valuesOf(const Situation& from, ModeId request) {
    const bool takesHeld = from.held && from.activity == Activity::InSequence;
    Outset outset{
        from.state, request ? request : from.mode,
        targetOf(graph_, takesHeld ? graph_.transitions[from.held].actions : from.remaining, from.state)};
    if (!graph_.machines[own_->machine].hasConditions) outset = {from.state, {}};
    const auto [known, isNew] = values_.try_emplace(outset);
    if (isNew) known->second = distinctValues(graph_, outset);
    if (known->second.empty()) steps_ = kMostSteps;
    return known->second;
  }

  /// Some transitions run only when their conditions come to hold, so values are tried as news and as none.
  void tryParameters(const Situation& from, Index node) {
    for (const ParameterValues& values : valuesOf(from, {})) {
      if (values.empty()) continue;
      for (const bool areNews : {false, true})
        tryDraws(from,
                 {.from = node, .request = {}, .setsParameter = true, .areNews = areNews, .values = values});
    }
  }

  void tryAll(const Situation& from, Index node, ModeId request) {
    for (const ParameterValues& values : valuesOf(from, request))
      tryDraws(from, {.from = node, .request = request, .values = values});
  }

  void tryDraws(const Situation& from, const Exploration::Step& start) {
    for (const ParameterId id : idsOf(graph_.parameters))
      tree_.parameters[id] = ParameterState::at(graph_.parameters[id].initial);
    for (const auto& [id, value] : start.values) {
      tree_.parameters[id] = ParameterState::at(static_cast<float>(value));
      if (start.areNews) tree_.parameters[id].previous = NAN;  // No condition holds for it.
    }
    const bool hasTheseValues = !start.setsParameter && start.from != Exploration::kStopped;
    if (!withinBudget() || (hasTheseValues && wouldHaveLeft(from)) ||
        (start.request && graph_.findTransitions(from.state, start.request, tree_.parameters).empty()))
      return;
    do {
      step_ = start;
      arrange(from, start.request || start.setsParameter ? Ticks{1} : Ticks{});
      Interpreter interpreter(graph_, tree_, this, this);
      if (start.request) {
        interpreter.request(start.request);
      } else if (start.setsParameter) {
        interpreter.followConditions(own_->machine);
      } else if (start.from == Exploration::kStopped) {
        interpreter.enter(from.state);
      } else {
        interpreter.runDue();
      }
      const bool changesNothing = start.setsParameter && from.activity != Activity::Holding &&
                                  std::ranges::all_of(step_.transitions, [&](TransitionId id) {
                                    return graph_.transitions[id].runsAside();
                                  });
      record(!start.request && !changesNothing);
    } while (odometer_.turn() && withinBudget());
  }

  /// Only states that chase each other can leave a machine in a sequence whose way out is open.
  [[nodiscard]] bool wouldHaveLeft(const Situation& from) const {
    const auto leaves = [&](const Transition& t) {
      return t.isImmediate() && !t.during && t.moves && t.isOpen(tree_.parameters) &&
             !graph_.isOutranked(from.state, t, tree_.parameters) &&
             targetOf(graph_, t.actions, from.state) != from.state;
    };
    return !withChases_ && from.activity == Activity::InSequence &&
           graph_.machines[own_->machine].hasConditions && !graph_.search(from.state, {}, leaves).empty();
  }

  void arrange(const Situation& situation, Ticks segmentEnd) {
    tree_.header = {};
    for (MachineId up = own_->machine; up; up = graph_.machines[up].parent) tree_.machines[up] = {};
    MachineState& machine = tree_.machines[own_->machine];
    machine.activity = situation.activity;
    machine.state = situation.state;
    machine.mode = situation.mode;
    machine.held = situation.held;
    machine.remaining = situation.remaining;
    machine.segmentEnd = segmentEnd;
    if (!situation.showing) return;
    // Its markers are left out, since they change nothing in the machine.
    machine.playback.show(situation.showing, {}, {});
    machine.playback.newest().duration = segmentEnd;
  }

  /// A segment that goes on from before the step has only the stand-in that `arrange` gave it.
  [[nodiscard]] Ticks durationOf(MachineState& machine) const {
    if (!machine.playing()) return {};
    return step_.played ? machine.playback.newest().duration : own_->nodes[step_.from].duration;
  }

  void record(bool isWait) {
    const auto index = static_cast<Index>(own_->steps.size());
    if (MachineState& machine = tree_.machines[own_->machine]; machine.active()) {
      const auto [known, isNew] =
          known_.try_emplace(Situation::of(machine), static_cast<Index>(own_->nodes.size()));
      if (isNew) own_->nodes.push_back({known->first, index, entrance_, durationOf(machine)});
      step_.to = known->second;
      machine.activity = Activity::Inactive;
    }
    for (const MachineId sub : graph_.machines[own_->machine].descendants)
      tree_.machines[sub].activity = Activity::Inactive;
    if (isWait && step_.from != Exploration::kStopped) own_->nodes[step_.from].waits.push_back(index);
    own_->steps.push_back(std::move(step_));
    ++steps_;
  }

  void noteBranch(MachineId sub, const MachineState& started) {
    Exploration& theirs = all_[sub.index()];
    const ModeId trigger =
        step_.transitions.empty() ? ModeId() : graph_.transitions[step_.transitions.back()].mode;
    if (std::ranges::count(theirs.triggers, trigger) == 0) theirs.triggers.push_back(trigger);
    if (std::ranges::none_of(theirs.entrances, [&](const auto& e) {
          return e.state == started.state && e.mode == started.mode;
        })) {
      theirs.entrances.push_back({started.state, started.mode, static_cast<Index>(own_->steps.size())});
    }
  }

  const Graph& graph_;
  std::vector<Exploration>& all_;
  bool withChases_;
  TreeState tree_;
  Exploration* own_ = nullptr;
  std::unordered_map<Situation, Index, SituationHash> known_;
  std::unordered_map<Situation, std::vector<ModeId>, SituationHash> untried_;
  std::map<StateId, Requests> requests_;
  std::map<Outset, std::vector<ParameterValues>> values_;
  Odometer odometer_;
  Exploration::Step step_;
  Index entrance_ = 0;
  std::size_t steps_ = 0;
};

/// With no start state, the host may force any state that does not merely lend its transitions.
std::vector<Exploration::Entrance> entrancesOfRoot(const Graph& graph) {
  const Machine& root = graph.machines[kRootMachine];
  if (root.start) return {{root.start, root.firstMode, {}}};
  std::set<StateId> bases;
  for (const State& state : graph.states) bases.insert(state.extends);
  std::vector<Exploration::Entrance> entrances;
  for (const StateId state : root.states) {
    if (!bases.contains(state) || !graph.states[state].sequence.empty())
      entrances.push_back({state, root.firstMode, {}});
  }
  return entrances;
}

std::optional<std::vector<Exploration>> exploreAll(const Graph& graph, bool withChases) {
  std::vector<Exploration> all(graph.machines.size());
  all.front().entrances = entrancesOfRoot(graph);
  Explorer explorer(graph, all, withChases);
  for (const MachineId id : idsOf(graph.machines)) {
    all[id.index()].machine = id;
    if (!explorer.run(id)) return std::nullopt;
  }
  return all;
}

}  // namespace

Situation Situation::of(const MachineState& machine) {
  const Playback& playback = machine.playback;
  const PlayId showing = playback.count > 0 ? PlayId(playback.segments[playback.count - 1].play) : PlayId();
  return {machine.activity, machine.state, machine.mode, machine.held, machine.remaining, showing};
}

std::optional<std::vector<Exploration>> explore(const Graph& graph) {
  const auto hasChase = [](const Exploration& own) {
    return std::ranges::any_of(own.steps,
                               [](const Exploration::Step& step) { return static_cast<bool>(step.chased); });
  };
  std::optional<std::vector<Exploration>> all = exploreAll(graph, false);
  if (all && std::ranges::any_of(*all, hasChase)) all = exploreAll(graph, true);
  return all;
}

}  // namespace qam::cli
