#include "carry_over.hpp"

#include <algorithm>
#include <cmath>

#include "inspection/inspection.hpp"
#include "namesakes.hpp"

namespace qam::viewer {
namespace {

void resume(Puppet& puppet, MachineId machine, StateId state, ModeId mode) {
  if (mode && !inspection::graphOf(puppet.asset()).machines[machine].owns(mode)) mode = {};
  if (!state) {
    if (puppet.status(machine).active) puppet.setMode(mode);  // Leads to the state that stands in for it.
    return;
  }
  // Activation resets the mode, and the state's actions must run with the right one.
  if (!puppet.status(machine).active) puppet.setState(state);
  inspection::forceMode(puppet, machine, mode);
  puppet.setState(state);
}

struct Playhead {
  AnimationId animation;
  float progress = 0;
  Ticks duration{};
};

Playhead playheadOf(const Puppet& puppet, MachineId machine) {
  const SegmentList segments = puppet.segments(machine);
  if (segments.empty() || !puppet.status(machine).active) return {};
  const SegmentStatus& newest = segments[segments.size() - 1];
  return {newest.animation, std::min(newest.progress, 1.0f), newest.duration};
}

/// Skips through a state that has just been entered, if its sequence still has that animation. A segment can
/// only be sought to its last tick, so each skip takes a tick or so of the time that is left until
/// `deadline`.
void skipTo(Puppet& puppet, MachineId machine, AnimationId animation, Ticks deadline) {
  const detail::Graph& graph = inspection::graphOf(puppet.asset());
  const StateId state = puppet.status(machine).state;
  if (!state) return;
  std::vector<AnimationId> played;
  for (const detail::ActionId id : graph.states[state].sequence) {
    if (const auto* const play = std::get_if<detail::action::PlayAnimation>(&graph.actions[id]))
      played.push_back(graph.plays[play->play].animation);
  }
  if (std::ranges::count(played, animation) == 0) return;
  while (playheadOf(puppet, machine).animation != animation && puppet.time() < deadline) {
    if (playheadOf(puppet, machine).progress < 0.5f)
      puppet.seek(playheadOf(puppet, machine).duration, machine);
    puppet.advance(Ticks{1});
  }
}

void seekAlike(const Puppet& from, Puppet& to) {
  for (std::size_t index = 0; index < to.asset().machineCount(); ++index) {
    const MachineId machine(index);
    const Playhead was = playheadOf(from, namesakeOf(machine, to.asset(), from.asset()));
    const Playhead now = playheadOf(to, machine);
    if (now.animation == namesakeOf(was.animation, from.asset(), to.asset()))
      to.seek(Ticks{std::llround(static_cast<double>(now.duration.count()) * was.progress)}, machine);
  }
}

void carryByNames(const Puppet& from, Puppet& to) {
  const PuppetAsset& old = from.asset();
  const Puppet asWritten(old);
  const auto now = [&](auto id) { return namesakeOf(id, old, to.asset()); };
  to.setDirection(to.asset().sprite().findDirection(old.sprite().name(from.direction())));
  for (std::size_t index = 0; index < old.parameterCount(); ++index) {
    const ParameterId id(index);
    if (from.parameter(id) != asWritten.parameter(id)) to.setParameter(now(id), from.parameter(id));
  }
  constexpr Ticks kForSkips{1000};
  to.advance(std::max(from.time() - kForSkips, Ticks{0}));
  for (std::size_t index = 0; index < to.asset().machineCount(); ++index) {
    const MachineId machine(index);
    const MachineId parent = to.asset().parent(machine);
    const MachineId namesake = namesakeOf(machine, to.asset(), old);
    const MachineStatus was = from.status(namesake);
    if (was.speed != asWritten.status(namesake).speed) to.setSpeed(was.speed, machine);
    if (parent && (!to.status(parent).active || (namesake && !was.active))) {
      inspection::resetMachine(to, machine);
    } else if (was.active) {
      resume(to, machine, now(was.state), now(was.mode));
      skipTo(to, machine, now(playheadOf(from, namesake).animation), from.time());
    }
    if (was.goal) to.setGoal(now(was.goal));
  }
  to.advance(from.time() - to.time());
  seekAlike(from, to);
  inspection::copyDraws(from, to);
}

}  // namespace

Puppet carriedOver(const Puppet& from, const PuppetAsset& asset) {
  Puppet to(asset);
  Snapshot exact;
  if (&inspection::graphOf(asset) != &inspection::graphOf(from.asset()) || !from.save(exact) ||
      !to.restore(exact))
    carryByNames(from, to);
  return to;
}

bool standsAlike(const Puppet& a, const Puppet& b) {
  const auto inB = [&](auto id) { return namesakeOf(id, a.asset(), b.asset()); };
  for (std::size_t index = 0; index < a.asset().machineCount(); ++index) {
    const MachineId own(index);
    const MachineId other = inB(own);
    if (!other) continue;
    const Playhead ours = playheadOf(a, own);
    const Playhead theirs = playheadOf(b, other);
    if (inB(a.status(own).state) != b.status(other).state ||
        inB(a.status(own).mode) != b.status(other).mode || inB(ours.animation) != theirs.animation ||
        std::abs(ours.progress - theirs.progress) > 0.01f)
      return false;
  }
  return true;
}

}  // namespace qam::viewer
