#include "build/machine/state_sets.hpp"

#include "build/machine/declare.hpp"

namespace qam::detail {

StateSets::StateSets(const CompiledGraph& compiled, MachineId machine, Report& report)
    : compiled_(compiled), id_(machine), report_(report) {
  for (const spec::Group& group : compiled.origins.machines[machine]->groups) {
    const auto [members, isNew] = groups_.try_emplace(group.name);
    if (!isNew || compiled.graph.machines[machine].findState(group.name)) {
      report.error(group.where,
                   concat("group ", quote(group.name), " has the name of a state or of another group"));
    }
    for (const spec::StateRef& member : group.members) {
      const StateId state =
          resolveState(compiled.graph, machine, member.name,
                       concat("group ", quote(group.name), " has the member"), member.where, report);
      if (state) members->second.push_back(state);
    }
  }
}

std::vector<bool> StateSets::statesOf(const spec::Transition& transition, bool isDefault) {
  const IdRange<StateId> all = compiled_.graph.machines[id_].states;
  std::vector<bool> states(all.size(), transition.from.empty());
  mark(transition.from, true, states);
  mark(transition.except, false, states);
  for (const StateId state : all) {
    if (!isDefault && !compiled_.origins.states[state]->interruptible)
      states[state.index() - all.first] = false;
  }
  return states;
}

void StateSets::mark(const std::vector<spec::StateRef>& names, bool value, std::vector<bool>& states) {
  const Machine& machine = compiled_.graph.machines[id_];
  for (const spec::StateRef& ref : names) {
    if (const StateId state = machine.findState(ref.name)) {
      states[state.index() - machine.states.first] = value;
    } else if (const auto group = groups_.find(ref.name); group != groups_.end()) {
      for (const StateId member : group->second) states[member.index() - machine.states.first] = value;
    } else {
      std::vector<std::string_view> valid(machine.stateNames.begin(), machine.stateNames.end());
      for (const auto& [name, members] : groups_) valid.push_back(name);
      report_.error(ref.where, "there is no state or group " + quote(ref.name),
                    report_.nearest(ref.name, valid));
    }
  }
}

}  // namespace qam::detail
