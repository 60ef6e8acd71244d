#include "build/machine/compile.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/limits.hpp"
#include "base/sort.hpp"
#include "build/machine/compile_parameters.hpp"
#include "build/machine/compile_playable.hpp"
#include "build/machine/declare.hpp"
#include "build/machine/instant_loops.hpp"
#include "build/machine/state_sets.hpp"

namespace qam::detail {
namespace {

/// The compiler's second pass, which translates each state's actions and transitions.
class StateCompiler {
 public:
  StateCompiler(CompiledGraph& compiled, const AnimationLength& lengthOf, Report& report)
      : graph_(compiled.graph),
        origins_(compiled.origins),
        animations_(compiled.animations),
        lengths_(compiled.lengths),
        lengthOf_(lengthOf),
        report_(report) {}

  void compile(StateId id) {
    const spec::State& source = *origins_.states[id];
    machine_ = graph_.states[id].machine;
    subject_ = "state " + quote(source.name);
    enclosing_ = {};
    graph_.states[id].sequence = compileList(source.sequence, {}, source.where);

    std::vector<std::pair<Transition, const spec::Transition*>> own;
    own.reserve(source.transitions.size());
    for (const spec::Transition& transition : source.transitions) {
      if (!transition.from.empty() || !transition.except.empty() || transition.priority != 0) {
        report_.error(transition.where, subject_ + " has a transition with from, except or a priority",
                      "those are for a transition directly in the machine");
      }
      own.emplace_back(compile(transition, id, own.size()), &transition);
    }
    sortBy(own, [](const auto& pair) { return pair.first.mode; });
    const std::size_t first = graph_.transitions.size();
    for (const auto& [transition, written] : own) {
      graph_.transitions.add(transition);
      origins_.transitions.add(written);
    }
    graph_.states[id].transitions = idsOf(graph_.transitions, first);
  }

  void compileWide(MachineId id, StateSets sets) {
    const spec::Machine& source = *origins_.machines[id];
    machine_ = id;
    subject_ = "machine " + quote(source.name);
    if (source.transitions.size() > limits::kWideTransitions) {
      report_.error(source.where, concat(subject_, " has more than ", limits::kWideTransitions,
                                         " machine-wide transitions, which is the limit"));
      return;
    }
    std::vector<const spec::Transition*> ordered;
    ordered.reserve(source.transitions.size());
    for (const spec::Transition& transition : source.transitions) ordered.push_back(&transition);
    sortBy(ordered, [](const spec::Transition* own) { return -std::int64_t{own->priority}; });
    for (const spec::Transition* written : ordered) {
      if (written->weight > 1)
        report_.error(written->where, subject_ + " has a machine-wide transition with a weight",
                      "the first that applies is taken; give it a priority");
      const Transition transition =
          compile(*written, {}, static_cast<std::size_t>(written - source.transitions.data()));
      origins_.transitions.add(written);
      graph_.machines[id].wide.push_back(
          {graph_.transitions.add(transition), sets.statesOf(*written, !transition.mode)});
    }
  }

 private:
  Transition compile(const spec::Transition& source, StateId owner, std::size_t written) {
    enclosing_ = {};
    enclosing_.owner = owner;
    enclosing_.written = static_cast<std::uint32_t>(written);
    if (!source.mode.empty() && source.mode != "default")
      enclosing_.mode = graph_.modeNames.intern(source.mode);
    enclosing_.weight = source.weight;
    enclosing_.priority = source.priority;
    if (!source.during.empty()) enclosing_.during = graph_.eventNames.intern(source.during);
    enclosing_.keep = source.keep;
    enclosing_.ease = noted(source.ease, machine_);
    for (const spec::Condition& condition : source.conditions)
      enclosing_.conditions.push_back(compileCondition(graph_, condition, report_));
    enclosing_.tween = tweenOf(source.tween, source.where);
    enclosing_.actions = compileList(source.actions, source.to, source.where);
    for (const ActionId id : enclosing_.actions) {
      const Action& action = graph_.actions[id];
      enclosing_.moves |= leavesState(action) || std::holds_alternative<action::PlayAnimation>(action);
    }
    graph_.machines[machine_].hasConditions |= !enclosing_.conditions.empty();
    graph_.machines[machine_].hasAsides |= enclosing_.runsAside();
    graph_.machines[machine_].hasDuring |= !source.during.empty();
    return enclosing_;
  }

  IdRange<ActionId> compileList(const std::vector<spec::Action>& list, const std::string& to,
                                const Location& where) {
    const std::size_t first = graph_.actions.size();
    const auto hasLeft = [&] { return graph_.actions.size() > first && leavesState(graph_.actions.back()); };
    for (const spec::Action& action : list) {
      std::visit(
          [&](const auto& source) {
            if (hasLeft()) {
              report_.error(source.where,
                            subject_ + " has an action after changeState, loop or merge, so it can never run",
                            "move it before the action that leaves the state");
            }
            graph_.actions.add(translate(source));
          },
          action);
    }
    if (!to.empty()) {
      if (hasLeft()) {
        report_.error(where,
                      concat(subject_, " has a transition that goes to ", quote(to),
                             " after its changeState, loop or merge has left the state"),
                      "keep either the to attribute or that action");
      }
      graph_.actions.add(translate(spec::ChangeState{to, where}));
    }
    return idsOf(graph_.actions, first);
  }

  Action translate(const spec::PlayAnimation& source) {
    const AnimationId animation = graph_.animationNames.intern(source.animation);
    animations_[machine_].insert(animation);
    if (!lengths_.contains(animation)) {
      const Timing timing = lengthOf_(source.animation, source.where);
      lengths_.add(timing.durations);
      graph_.playables.add(compilePlayable(graph_, timing, report_));
    }
    const ParameterId speed = resolvePace(graph_, source.speedParameter, source.where, report_);
    if (!(source.vary >= 0 && source.vary < 1)) {
      report_.error(source.where, concat(subject_, " varies a duration by ", source.vary),
                    "it must be 0 or more, and less than 1");
    }
    const std::size_t errorsBefore = report_.errorCount();
    const double vary = source.vary > 0 && source.vary < 1 ? source.vary : 0;
    const std::tuple key(animation, std::isfinite(source.speed) ? source.speed : 0, vary, speed);
    if (const auto known = plays_.find(key); known != plays_.end()) return known->second;

    constexpr std::uint16_t kVariations = 33;
    const action::PlayAnimation action{PlayId(graph_.plays.size()),
                                       static_cast<std::uint16_t>(lengths_[animation].size()),
                                       vary > 0 ? kVariations : std::uint16_t{1}};
    for (const Ticks length : lengths_[animation]) {
      for (unsigned i = 0; i < action.variations; ++i) {
        const double stretch = 1 + vary * (2.0 * i / (kVariations - 1) - 1);
        graph_.plays.add({animation, durationOf(source, length, stretch), source.speed < 0, speed});
        graph_.playOrigins.add({source.speed, vary,
                                static_cast<std::uint32_t>(graph_.playOrigins.size()) - action.play.index()});
      }
    }
    if (report_.errorCount() == errorsBefore) plays_.emplace(key, action);  // Each faulty use is reported.
    return action;
  }

  Action translate(const spec::ChangeState& source) {
    return action::ChangeState{
        resolveState(graph_, machine_, source.state, subject_ + " goes to", source.where, report_)};
  }

  static Action translate(const spec::Loop& /*source*/) { return action::Loop{}; }

  Action translate(const spec::ChangeMode& source) {
    const ModeId mode = graph_.modeNames.find(source.mode);
    if (!graph_.machines[machine_].owns(mode)) {
      report_.error(source.where,
                    concat(subject_, " changes to the mode ", quote(source.mode), ", which machine ",
                           quote(graph_.machineNames[machine_]), " does not list"),
                    report_.nearest(source.mode, origins_.machines[machine_]->modes, &spec::Mode::name));
    }
    return action::ChangeMode{mode};
  }

  Action translate(const spec::Event& source) { return raise(EventKind::Event, source); }
  Action translate(const spec::UserAction& source) { return raise(EventKind::User, source); }

  Action raise(EventKind kind, const auto& source) {
    if (source.name.empty())
      report_.error(source.where, subject_ + " has an event or user action with no name");
    return action::Raise{kind, graph_.eventNames.intern(source.name), graph_.eventData.intern(source.data)};
  }

  Action translate(const spec::Branch& source) {
    action::Branch branch{{}, {}, ownOrEnclosingTween(source), source.ease.value_or(enclosing_.ease)};
    const MachineId sub = resolveSubMachine(source);
    if (!sub) return branch;
    noted(branch.ease, sub);

    const Machine& machine = graph_.machines[sub];
    const std::string subject = concat(subject_, " branches ", quote(source.machine));
    branch.mode = machine.owns(enclosing_.mode) ? enclosing_.mode : machine.firstMode;
    branch.state = machine.start;
    if (!source.state.empty()) {
      branch.state =
          resolveState(graph_, sub, source.state, subject + " in the state", source.where, report_);
    } else if (origins_.machines[sub]->start.empty()) {
      report_.error(source.where, subject + ", which has no start state",
                    "give it one, or give the branch a state", Report::kUnfinished);
    }
    return branch;
  }

  Action translate(const spec::Merge& source) {
    return action::Merge{ownOrEnclosingTween(source), noted(source.ease.value_or(enclosing_.ease), machine_)};
  }

  MachineId resolveSubMachine(const spec::Branch& source) {
    const MachineId sub = graph_.machineNames.find(source.machine);
    if (sub && graph_.machines[sub].parent == machine_) return sub;
    report_.error(
        source.where,
        concat(subject_, " branches ", quote(source.machine), ", which is not a direct sub-machine of ",
               quote(graph_.machineNames[machine_])),
        report_.nearest(source.machine, origins_.machines[machine_]->subMachines, &spec::Machine::name));
    return {};
  }

  spec::Ease noted(spec::Ease ease, MachineId machine) {
    graph_.machines[machine].inertial |= ease == spec::Ease::Inertial;
    return ease;
  }

  Tween ownOrEnclosingTween(const auto& source) {
    return source.tween ? tweenOf(source.tween, source.where) : enclosing_.tween;
  }

  Tween tweenOf(std::optional<double> seconds, const Location& where) {
    if (!seconds) return {};
    const Tween tween = toTicks(*seconds);
    if (!tween || *tween > limits::kLongestTween) {
      report_.error(where, concat(subject_, " has a tween of ", *seconds, " s"),
                    concat("a tween takes from 0 to ", toSeconds(limits::kLongestTween), " s"));
    }
    return tween;
  }

  Ticks durationOf(const spec::PlayAnimation& source, Ticks length, double stretch) {
    const std::string subject =
        concat(subject_, " plays ", quote(source.animation), " at the speed ", source.speed);
    const double ticks = static_cast<double>(length.count()) * stretch / std::abs(source.speed);
    const double seconds = ticks / kTicksPerSecond;
    if (source.speed == 0 || !std::isfinite(source.speed)) {
      report_.error(source.where, subject + ", so it would never end",
                    "to keep a pose, end the sequence with no transition for the mode");
    } else if (seconds > toSeconds(limits::kLongestSegment) ||
               (seconds > 0 && seconds < toSeconds(limits::kShortestSegment))) {
      report_.error(source.where, concat(subject, ", which takes ", seconds, " s"),
                    concat("a segment takes from ", toSeconds(limits::kShortestSegment), " to ",
                           toSeconds(limits::kLongestSegment), " s"));
    } else {
      return Ticks{std::llround(ticks)};
    }
    return limits::kShortestSegment;
  }

  Graph& graph_;
  Origins& origins_;
  Table<MachineId, std::set<AnimationId>>& animations_;
  Table<AnimationId, std::vector<Ticks>>& lengths_;
  const AnimationLength& lengthOf_;
  Report& report_;
  // By animation, speed, variation and speed parameter.
  std::map<std::tuple<AnimationId, double, double, ParameterId>, action::PlayAnimation> plays_;

  // What is being compiled.
  MachineId machine_;
  std::string subject_;
  Transition enclosing_;  // Blank in a state's sequence.
};

}  // namespace

CompiledGraph compileGraph(const spec::Machine& root, const AnimationLength& lengthOf, Report& report) {
  CompiledGraph compiled;
  if (!declareNames(root, compiled, report)) return {};
  declareParameters(compiled, report);
  compiled.animations.resize(compiled.graph.machines.size());
  StateCompiler compiler(compiled, lengthOf, report);
  for (const StateId state : idsOf(compiled.graph.states)) compiler.compile(state);
  for (const MachineId id : idsOf(compiled.graph.machines))
    compiler.compileWide(id, StateSets(compiled, id, report));
  compiled.graph.ownPlays = compiled.graph.plays.size();
  compiled.graph.ownAnimations = compiled.graph.playables.size();
  reportInstantLoops(compiled, report);
  return compiled;
}

}  // namespace qam::detail
