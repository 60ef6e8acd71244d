#include "build/machine/declare.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/sort.hpp"

namespace qam::detail {
namespace {

class Declarer {
 public:
  Declarer(CompiledGraph& compiled, Report& report)
      : graph_(compiled.graph), origins_(compiled.origins), report_(report) {}

  bool declareMachine(const spec::Machine& source, MachineId parent, std::size_t depth, double parentSpeed) {
    if (!withinLimits(source, depth)) return false;
    const MachineId id = origins_.machines.add(&source);
    nameMachine(source);

    Machine machine;
    machine.parent = parent;
    machine.blend = source.blend;
    if (!parent && source.blend != spec::Blend::Override)
      report_.error(source.where, "only a sub-machine can be additive or in model space");
    machine.carries = !parent || source.rootMotion;
    if (!source.reference.empty() && source.blend != spec::Blend::Additive)
      report_.error(source.where,
                    concat("machine ", quote(source.name), " has a reference, but is not additive"),
                    R"(add blend="additive")");
    const double speed = checkedSpeed(source, parentSpeed);
    machine.rate = toRate(speed);
    machine.modes = declareModes(source.modes, "mode");
    machine.failures = declareModes(source.failures, "failure");
    if (!source.modes.empty()) machine.firstMode = graph_.modeNames.find(source.modes.front().name);
    graph_.machines.add(std::move(machine));
    declareStates(source, id);
    linkStates(source, id);

    for (const spec::Machine& sub : source.subMachines) {
      if (!declareMachine(sub, id, depth + 1, parentSpeed * speed)) return false;
    }
    graph_.machines[id].descendants = idsOf(graph_.machines, id.index() + 1);
    graph_.runOrder.push_back(id);
    return true;
  }

 private:
  bool withinLimits(const spec::Machine& source, std::size_t depth) {
    const std::size_t before = report_.errorCount();
    if (depth > limits::kMachineDepth) {
      report_.error(source.where,
                    concat("machines nest more than ", limits::kMachineDepth, " deep, which is the limit"));
    } else if (graph_.machines.size() == limits::kMachines) {
      report_.error(source.where,
                    concat("the tree has more than ", limits::kMachines, " machines, which is the limit"));
    } else if (graph_.states.size() + source.states.size() > limits::kStates) {
      report_.error(source.where,
                    concat("the tree has more than ", limits::kStates, " states, which is the limit"));
    }
    return report_.errorCount() == before;
  }

  void nameMachine(const spec::Machine& source) {
    std::string name = source.name;
    if (name.empty()) report_.error(source.where, "a machine has no name");
    if (const MachineId twin = graph_.machineNames.find(name); twin && !name.empty()) {
      report_.error(source.where,
                    concat("machine ", quote(name), " is already defined at ",
                           describe(origins_.machines[twin]->where, source.where)),
                    "machine names are unique in a tree", {Diagnostic::Kind::Duplicate, name});
    }
    // A faulty name still takes its place in the table, so that ids stay in step.
    while (graph_.machineNames.find(name)) name += '\'';
    graph_.machineNames.intern(name);
  }

  double checkedSpeed(const spec::Machine& source, double parentSpeed) {
    const std::string subject = concat("machine ", quote(source.name), " has the speed ", source.speed);
    if (source.speed < 0) {
      report_.error(source.where, subject + ", which is negative",
                    "to play backwards, give playAnimation a negative speed");
    } else if (!(source.speed * std::max(parentSpeed, 1.0) <= limits::kSpeed)) {
      report_.error(source.where, subject,
                    concat("with its parents' speeds it must be from 0 to ", limits::kSpeed));
    } else {
      return source.speed;
    }
    return 1;
  }

  std::vector<ModeId> declareModes(const std::vector<spec::Mode>& modes, std::string_view kind) {
    NameTable<ModeId> seen;
    std::vector<ModeId> ids;
    for (const spec::Mode& mode : modes) {
      if (mode.name.empty()) {
        report_.error(mode.where, concat("a ", kind, " has no name"));
      } else if (mode.name == "default") {
        report_.error(mode.where,
                      concat("a ", kind, " cannot be called \"default\", which marks default transitions"));
      } else if (seen.find(mode.name)) {
        report_.error(mode.where, concat(kind, " ", quote(mode.name), " is listed twice"));
      } else {
        seen.intern(mode.name);
        ids.push_back(graph_.modeNames.intern(mode.name));
      }
    }
    sortBy(ids);
    return ids;
  }

  void declareStates(const spec::Machine& source, MachineId id) {
    Machine& machine = graph_.machines[id];
    machine.states = idsOf(graph_.states, graph_.states.size());
    for (const spec::State& state : source.states) {
      if (state.name.empty()) {
        report_.error(state.where, "a state has no name");
      } else if (const StateId twin = machine.findState(state.name)) {
        report_.error(state.where,
                      concat("state ", quote(state.name), " is already defined at ",
                             describe(origins_.states[twin]->where, state.where)),
                      {}, {Diagnostic::Kind::Duplicate, state.name});
      } else {
        machine.stateNames.intern(state.name);
        graph_.states.add({id, {}, {}, {}});
        origins_.states.add(&state);
        ++machine.states.last;
      }
    }
  }

  void linkStates(const spec::Machine& source, MachineId id) {
    Machine& machine = graph_.machines[id];
    if (!source.start.empty()) {
      machine.start =
          resolveState(graph_, id, source.start, concat("machine ", quote(source.name), " starts in"),
                       source.where, report_, Report::kUnfinished);
    }
    for (const StateId state : machine.states) {
      const spec::State& written = *origins_.states[state];
      if (written.extends.empty()) continue;
      graph_.states[state].extends =
          resolveState(graph_, id, written.extends, concat("state ", quote(written.name), " extends"),
                       written.where, report_);
    }
    for (const StateId state : machine.states) checkChain(state);
  }

  /// Cuts a chain that is circular or too long, so that later passes can walk any chain.
  void checkChain(StateId state) {
    std::size_t length = 0;
    StateId up = graph_.states[state].extends;
    for (; up && up != state && length <= limits::kExtendsDepth; up = graph_.states[up].extends) ++length;
    if (!up && length <= limits::kExtendsDepth) return;

    const spec::State& written = *origins_.states[state];
    if (up == state) {
      report_.error(written.where,
                    concat("state ", quote(written.name), " extends itself in a cycle: ", chainOf(state)),
                    "remove one of these extends attributes");
    } else if (leadsIntoCycle(up)) {
      return;  // The cycle's own first state reports it.
    } else {
      report_.error(written.where, concat("state ", quote(written.name), " has a chain of more than ",
                                          limits::kExtendsDepth, " extends, which is the limit"));
    }
    graph_.states[state].extends = {};
  }

  [[nodiscard]] bool leadsIntoCycle(StateId state) const {
    StateId up = state;
    for (std::size_t i = 0; up && i < limits::kExtendsDepth; ++i) {
      up = graph_.states[up].extends;
      if (up == state) return true;
    }
    return false;
  }

  [[nodiscard]] std::string chainOf(StateId state) const {
    std::string chain = quote(graph_.nameOf(state));
    StateId up = state;
    do {
      up = graph_.states[up].extends;
      chain += " -> " + quote(graph_.nameOf(up));
    } while (up != state);
    return chain;
  }

  Graph& graph_;
  Origins& origins_;
  Report& report_;
};

}  // namespace

bool declareNames(const spec::Machine& root, CompiledGraph& compiled, Report& report) {
  return Declarer(compiled, report).declareMachine(root, {}, 1, 1);
}

StateId resolveState(const Graph& graph, MachineId machine, std::string_view name, std::string_view subject,
                     const Location& where, Report& report, Report::Topic topic) {
  const StateId state = graph.machines[machine].findState(name);
  if (!state) {
    report.error(where, concat(subject, " ", quote(name), ", which does not exist"),
                 report.nearest(name, graph.machines[machine].stateNames), topic);
  }
  return state;
}

}  // namespace qam::detail
