#include "carry_over.hpp"

#include "inspection/inspection.hpp"

namespace qam::viewer {
namespace {

ModeId findOwnMode(const Puppet& puppet, MachineId machine, std::string_view name) {
  const ModeId mode = puppet.asset().findMode(name);
  return mode && inspection::graphOf(puppet.asset()).machines[machine].owns(mode) ? mode : ModeId();
}

void resume(Puppet& puppet, MachineId machine, std::string_view stateName, std::string_view modeName) {
  const StateId state = puppet.asset().findState(stateName, machine);
  const ModeId mode = findOwnMode(puppet, machine, modeName);
  if (!state) {
    if (puppet.status(machine).active) puppet.setMode(mode);  // Leads to a state that was only renamed.
    return;
  }
  // Activation resets the mode, and the state's actions must run with the right one.
  if (!puppet.status(machine).active) puppet.setState(state);
  inspection::forceMode(puppet, machine, mode);
  puppet.setState(state);
}

}  // namespace

void carryOver(const Puppet& from, Puppet& to) {
  const PuppetAsset& old = from.asset();
  const Puppet asWritten(old);
  to.setDirection(to.asset().sprite().findDirection(old.sprite().name(from.direction())));
  for (std::size_t index = 0; index < old.parameterCount(); ++index) {
    const ParameterId id(index);
    if (from.parameter(id) != asWritten.parameter(id)) to.setParameter(old.name(id), from.parameter(id));
  }
  to.advance(from.time() - to.time());
  for (std::size_t index = 0; index < to.asset().machineCount(); ++index) {
    const MachineId machine(index);
    const MachineId parent = to.asset().parent(machine);
    const MachineId namesake = parent ? old.findMachine(to.asset().name(machine)) : kRootMachine;
    const MachineStatus was = from.status(namesake);
    if (was.speed != asWritten.status(namesake).speed) to.setSpeed(was.speed, machine);
    if (parent && (!to.status(parent).active || (namesake && !was.active))) {
      inspection::resetMachine(to, machine);
    } else if (was.active) {
      resume(to, machine, old.name(was.state), old.name(was.mode));
    }
    if (was.goal) to.setGoal(to.asset().findState(old.name(was.goal), machine));
  }
}

}  // namespace qam::viewer
