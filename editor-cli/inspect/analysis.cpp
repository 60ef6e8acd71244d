#include "inspect/analysis.hpp"

#include <algorithm>
#include <set>

#include "inspect/responses.hpp"
#include "inspection/inspection.hpp"

namespace qam::cli {
namespace {

using namespace detail;
using Step = Exploration::Step;

class Analyst {
 public:
  Analyst(const Subject& subject, const std::vector<Exploration>& explorations, Report& report)
      : subject_(subject), graph_(subject.graph()), all_(explorations), report_(report) {}

  void run() {
    // Only a puppet has blends.
    if (subject_.hasPuppet) warnOfUnusedParameters();
    // A sprite's sub-machines are layers that play on their own.
    const bool isSprite = subject_.asset.sprite().layerCount() > 0;
    for (const Exploration& own : all_) {
      const MachineId parent = graph_.machines[own.machine].parent;
      if (parent && own.entrances.empty()) {
        if (!all_[parent.index()].entrances.empty())
          warn(own.machine, "never starts", "no branch to it can run");
        continue;
      }
      warnOfUnreachableStates(own);
      warnOfFreezes(own);
      warnOfIdleModes(own);
      warnOfChases(own);
      warnOfEndlessWaits(own);
      if (parent && !isSprite && !canStop(own.machine))
        warn(own.machine, "never merges, so it keeps its joints for good", "give it a way to a merge");
      for (std::size_t earlier = 1; earlier < own.machine.index(); ++earlier)
        warnOfRivals(all_[earlier], own);
      warnOfPoseJumps(subject_, own, report_);
    }
  }

 private:
  void warn(MachineId id, std::string_view what, std::string remedy) {
    report_.warning(subject_.origins.machines[id]->where,
                    concat("sub-machine ", quote(graph_.machineNames[id]), " ", what), std::move(remedy));
  }

  void warn(StateId id, std::string_view what, std::string remedy) {
    report_.warning(subject_.origins.states[id]->where, concat("state ", quote(graph_.nameOf(id)), " ", what),
                    std::move(remedy));
  }

  void warnOfUnusedParameters() {
    for (const spec::Machine* machine : subject_.origins.machines) {
      for (const spec::Parameter& parameter : machine->parameters) {
        const ParameterId id = graph_.parameterNames.find(parameter.name);
        if (!landmarksOf(graph_, id).empty() || std::ranges::count(graph_.plays, id, &Play::speed) > 0)
          continue;
        report_.warning(parameter.where,
                        concat("parameter ", quote(parameter.name), " changes nothing in puppet ",
                               quote(subject_.asset.name())),
                        "use it in a <when>, a speedParameter or a <blend> that is played, or remove it");
      }
    }
  }

  /// For each state of the machine, whether a request or a goal can lead to it.
  [[nodiscard]] std::vector<bool> findReachable(const Exploration& own) const {
    const IdRange<StateId> states = graph_.machines[own.machine].states;
    std::vector<bool> entered = own.entered;
    std::vector<StateId> open;
    for (const StateId state : states) {
      if (entered[state.index() - states.first]) open.push_back(state);
    }
    // A transition of weight 0 is there for a goal.
    while (!open.empty()) {
      const StateId state = open.back();
      open.pop_back();
      const auto reach = [&](StateId next) {
        if (!next || entered[next.index() - states.first]) return;
        entered[next.index() - states.first] = true;
        open.push_back(next);
      };
      const bool byGoalOnly = !own.entered[state.index() - states.first];
      if (byGoalOnly) reach(targetOf(graph_, graph_.states[state].sequence, state));
      graph_.forEachInEffect(state, [&](TransitionId id) {
        if (byGoalOnly || graph_.transitions[id].weight == 0)
          reach(targetOf(graph_, graph_.transitions[id].actions, state));
      });
    }
    return entered;
  }

  /// A state that only lends its transitions is in use if one that extends it is.
  void warnOfUnreachableStates(const Exploration& own) {
    const IdRange<StateId> states = graph_.machines[own.machine].states;
    const std::vector<bool> entered = findReachable(own);
    std::vector<bool> used = entered;
    for (const StateId state : states) {
      if (!entered[state.index() - states.first]) continue;
      for (StateId up = graph_.states[state].extends; up; up = graph_.states[up].extends)
        used[up.index() - states.first] = true;
    }
    for (const StateId state : states) {
      if (!used[state.index() - states.first])
        warn(state, "is unreachable",
             "no request or goal leads to it, so only a host that forces it can enter it");
    }
  }

  /// A transition with no actions says that a hold is meant.
  void warnOfFreezes(const Exploration& own) {
    std::set<StateId> told;
    for (const Step& step : own.steps) {
      if (step.to == Exploration::kStopped) continue;
      const Exploration::Situation& now = own.nodes[step.to].situation;
      const bool wasHolding =
          step.from != Exploration::kStopped && own.nodes[step.from].situation.activity == Activity::Holding;
      if (now.activity != Activity::Holding || wasHolding || (!now.showing && own.machine != kRootMachine))
        continue;
      if (!step.transitions.empty() && graph_.transitions[step.transitions.back()].actions.empty()) continue;
      if (!told.insert(now.state).second) continue;
      const std::string_view mode = graph_.modeNames[now.mode];
      warn(now.state,
           concat("freezes ", own.machine == kRootMachine ? "the character" : "its sub-machine",
                  " when it ends", now.mode ? " in mode " + quote(mode) : ""),
           concat("add a loop or a transition, or an empty <transition",
                  now.mode ? " mode=" + quote(mode) : "", "/> if it is meant to hold"));
    }
  }

  void warnOfIdleModes(const Exploration& own) {
    for (const Response& response : findResponses(graph_, own)) {
      const bool lostEverywhere =
          response.kind == Response::Kind::Lost && !isNamed(response.mode) && !isEverSet(own, response.mode);
      if (response.kind != Response::Kind::Stuck && !lostEverywhere) continue;
      const Step& request = own.steps[response.path.front()];
      const TransitionId held =
          request.to == Exploration::kStopped ? TransitionId() : own.nodes[request.to].situation.held;
      const bool isDropped = held && graph_.transitions[held].mode == response.mode;
      warn(own.nodes[request.from].situation.state,
           concat("accepts the mode ", quote(graph_.modeNames[response.mode]),
                  ", which then never takes effect"),
           isDropped
               ? "a condition can lead to another state first, which drops the transition that was held; "
                 "give that one a tween"
               : "a default transition lets it in, but no state that follows has a transition that names it");
    }
  }

  void warnOfChases(const Exploration& own) {
    std::set<StateId> told;
    for (const Step& step : own.steps) {
      if (!step.chased || told.contains(step.chased) || told.contains(step.chasedFrom)) continue;
      told.insert({step.chased, step.chasedFrom});
      std::string values;
      for (const auto& [id, value] : step.values)
        values += concat(values.empty() ? "" : " and ", graph_.parameterNames[id], " = ",
                         static_cast<float>(value));
      warn(step.chasedFrom,
           concat("and state ", quote(graph_.nameOf(step.chased)), " chase each other when ", values),
           "make the conditions that lead from each to the other exclude one another");
    }
  }

  /// With no tween it waits for the sequence to run out, and one that leaves its state by itself never does.
  void warnOfEndlessWaits(const Exploration& own) {
    std::set<TransitionId> taken;
    for (const Step& step : own.steps) taken.insert(step.transitions.begin(), step.transitions.end());
    const IdRange<StateId> states = graph_.machines[own.machine].states;
    for (const StateId state : states) {
      const IdRange<ActionId> sequence = graph_.states[state].sequence;
      if (!own.entered[state.index() - states.first] || sequence.empty() ||
          !leavesState(graph_.actions[ActionId(sequence.last - 1)]))
        continue;
      graph_.forEachInEffect(state, [&](TransitionId id) {
        const Transition& transition = graph_.transitions[id];
        if (!transition.isAutomatic() || transition.isImmediate() || transition.weight == 0 ||
            !taken.insert(id).second)
          return;
        report_.warning(subject_.origins.transitions[id]->where,
                        concat("the transition for ", describeConditions(graph_, transition),
                               " never runs, because it waits for the end of a sequence and state ",
                               quote(graph_.nameOf(state)), " leaves by itself"),
                        "give it a tween, or move the state's last action into a default transition");
      });
    }
  }

  [[nodiscard]] bool isNamed(ModeId mode) const {
    return std::ranges::count(graph_.transitions, mode, &Transition::mode) > 0;
  }

  static bool isEverSet(const Exploration& own, ModeId mode) {
    return std::ranges::any_of(own.steps, [&](const Step& step) {
      return step.to != Exploration::kStopped && own.nodes[step.to].situation.mode == mode &&
             (step.changedMode || step.from == Exploration::kStopped);
    });
  }

  [[nodiscard]] bool canStop(MachineId id) const {
    return id != kRootMachine &&
           (std::ranges::count(all_[id.index()].steps, Exploration::kStopped, &Step::to) > 0 ||
            canStop(graph_.machines[id].parent));
  }

  void warnOfRivals(const Exploration& earlier, const Exploration& later) {
    if (graph_.machines[earlier.machine].parent != graph_.machines[later.machine].parent ||
        earlier.entrances.empty())
      return;
    for (const Exploration* const one : {&earlier, &later}) {
      if (graph_.machines[one->machine].blend == spec::Blend::Additive) return;
    }
    const auto keepsOut = [&](const Exploration& active, const Exploration& other) {
      return std::ranges::all_of(other.triggers,
                                 [&](ModeId mode) { return graph_.machines[active.machine].fails(mode); });
    };
    const std::vector<std::string> shared = sharedJoints(earlier.machine, later.machine);
    if (shared.empty() || (keepsOut(earlier, later) && keepsOut(later, earlier))) return;
    warn(later.machine,
         concat("can be active with its sibling ", quote(graph_.machineNames[earlier.machine]),
                ", and both control ", quoteAll(shared)),
         "subtract those from one binding, or have each list the other's mode as a failure");
  }

  /// With no model, only a markup that both keep whole is known to be shared.
  [[nodiscard]] std::vector<std::string> sharedJoints(MachineId a, MachineId b) const {
    std::vector<std::string> names;
    const std::span<const Joint> joints = subject_.asset.model().joints();
    for (std::size_t i = 0; i < joints.size(); ++i) {
      if (inspection::bindingOf(subject_.asset, a)[i] > 0 && inspection::bindingOf(subject_.asset, b)[i] > 0)
        names.push_back(joints[i].name);
    }
    if (joints.empty())
      std::ranges::set_intersection(plainMarkups(a), plainMarkups(b), std::back_inserter(names));
    return names;
  }

  [[nodiscard]] std::set<std::string> plainMarkups(MachineId id) const {
    const std::optional<spec::Binding>& binding = subject_.origins.machines[id]->binding;
    if (!binding) return {"root"};
    std::set<std::string> markups;
    for (const spec::BindingStep& step : binding->steps) {
      if (step.operation == spec::BindingStep::Operation::Subtract) markups.clear();
      if (step.operation == spec::BindingStep::Operation::Add) markups.insert(step.markup);
    }
    return markups;
  }

  const Subject& subject_;
  const Graph& graph_;
  const std::vector<Exploration>& all_;
  Report& report_;
};

}  // namespace

void analyse(const Subject& subject, const std::vector<Exploration>& explorations, Report& report) {
  Analyst(subject, explorations, report).run();
}

}  // namespace qam::cli
